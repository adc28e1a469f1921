import type { Component, RenderOptions } from '../core/component.js';
import type { OpenPage } from '../runtime/open-page.js';
import type { Awaitable, Context } from '../core/context.js';
import { WcfError } from '../errors.js';
import { directionOf } from '../i18n/locale.js';
import type { Notice, Rendering } from '../state/records.js';
import { ENTER_PARAMETER, MARKS_PARAMETER, TOKEN_PARAMETER } from '../state/token.js';
import { Document, type Element } from '../xml/dom.js';
import { serializeXml } from '../xml/serialize.js';
import { buildDom } from './build-dom.js';
import { headHtml, noticeHtml, scriptHtml } from './html.js';
import { addPrefix, PageIds } from './page-ids.js';
import { applyParams } from './params.js';
import { layOut, MARKS_KEY, type Layout, type Rendered } from './regions.js';
import type { Skins } from './skins.js';
import { headingOf, titleOf } from './title.js';
import type { Traits } from '../core/traits.js';

/** What a page's `template` builds the page from. The plugin gives `Required<PageParts>`. */
export interface PageParts {
  readonly lang: string;
  readonly dir: 'ltr' | 'rtl';
  /** The page's `title`, as text. Without that option, it is the title of the first component that was rendered, else the path. */
  readonly title?: string;
  /** The page's components, in their order. */
  readonly components?: readonly Component[];
  /** HTML for the `<head>`: the default skin's style sheet, and the script unless it is switched off. */
  readonly head: string;
  /** HTML that must come first inside your `<form method="post">`. */
  readonly hiddenFields: string;
  /** The `enctype` of that form. Read it after the components are rendered. */
  readonly enctype: string;
  /** A component's HTML, or whatever text its skin gives. It is empty for one that the user may not see. */
  render(component: string | Component, options?: RenderOptions): Promise<string>;
  /** The XML that the skin would receive. */
  xml(component: string | Component, options?: RenderOptions): Promise<string>;
  /** The HTML of a master from the `definitions`, with your HTML at positions such as `body` or `body.center`. */
  compose(master: string, blocks?: Record<string, string>): Promise<string>;
  /** The messages for the user, as HTML. Unless you ask for them first, they go to the status line, or before the first component. */
  notices(): string;
}

/** What all pages of a site are rendered with. */
export interface RenderSetup {
  readonly skins: Skins;
  /** Writes a master with HTML at its positions. It is set once the definitions are loaded. */
  compose?(renderer: PageRenderer, master: string, blocks: Record<string, string>): Promise<string>;
}

/** Where the notices go if the page's status line turns out not to be rendered. */
const NOTICES_PLACE = '<!--wcf-notices-->';

/** Where the marks go, which are known only once all forms are rendered. */
const MARKS_PLACE = /<!--wcf-marks-\d+-->/g;

interface Built {
  root: Element;
  params: Record<string, unknown>;
  traits: Traits;
}

const isSimple = (value: unknown): boolean => value == null || /^(string|number|boolean)$/.test(typeof value);

/** An engine would copy an element that has no document of its own. */
const documentOf = (root: Element): Document | Element => (root.parentNode ? root : new Document().add(root));

/** Renders the components of one page, and gathers what they offer under its token. */
export class PageRenderer implements Required<PageParts> {
  readonly lang: string;
  readonly dir: 'ltr' | 'rtl';
  readonly head: string;
  readonly renderings: Rendering[] = [];
  readonly rendered: Rendered[] = [];
  readonly marks: string[] = [];
  /** The first title that a component gave. */
  #firstTitle: string | undefined;
  #heading: (() => string) | undefined;
  readonly setup: RenderSetup;
  readonly #openPage: OpenPage;
  readonly #token: string;
  readonly #ids = new PageIds();
  readonly #roots: Element[] = [];
  readonly #counts = new Map<string, number>();
  #usedToken = false;

  constructor(openPage: OpenPage, setup: RenderSetup) {
    this.setup = setup;
    this.#openPage = openPage;
    this.#token = openPage.view.nextToken;
    this.lang = openPage.context.locale;
    this.dir = directionOf(this.lang);
    this.head = headHtml(openPage.prefix) + (openPage.site.script ? scriptHtml(openPage.prefix) : '');
  }

  get openPage(): OpenPage {
    return this.#openPage;
  }

  get components(): Component[] {
    return [...this.#openPage.components.values()];
  }

  /** The page's own title, if it has one. */
  get heading(): string | undefined {
    return this.#heading?.();
  }

  get title(): string {
    return this.titleFor(this.rendered.map(({ html }) => html).join(''));
  }

  titleFor(body: string): string {
    return this.heading ?? this.#firstTitle ?? headingOf(body) ?? this.#openPage.path;
  }

  /** A failure waits until the title is read: by then, a form whose record is missing has given its 404. */
  async findHeading(title: string | ((context: Context) => Awaitable<string>)): Promise<void> {
    try {
      const text = typeof title === 'function' ? await title(this.#openPage.context) : title;
      this.#heading = () => text;
    } catch (error) {
      this.#heading = () => {
        throw error;
      };
    }
  }

  /** Whether anything can come back from this page. */
  get isInteractive(): boolean {
    return this.#usedToken || this.renderings.length > 0;
  }

  get hiddenFields(): string {
    this.#usedToken = true;
    const place = `<!--wcf-marks-${this.rendered.length}-->`;
    this.rendered.push({ key: MARKS_KEY, notices: undefined, html: place });
    return (
      `<button class="wcf-enter" type="submit" name="${ENTER_PARAMETER}" value="x" tabindex="-1" aria-hidden="true"></button>` +
      `<input type="hidden" name="${TOKEN_PARAMETER}" value="${this.#token}">${place}`
    );
  }

  get enctype(): string {
    return this.#roots.some((root) => root.getAttribute('enctype') === 'multipart/form-data')
      ? 'multipart/form-data'
      : 'application/x-www-form-urlencoded';
  }

  readonly render = async (target: string | Component, options: RenderOptions = {}): Promise<string> => {
    const component = this.#definition(target);
    const built = await this.#build(component, options);
    if (!built) return '';
    const skin = await this.#skin(component, options);
    const html = skin.transform(documentOf(built.root), built.params, this.#openPage.context);
    if (skin.method === 'text') return html;
    // Bare text may stand where a comment cannot, as in an attribute. The test also joins the string's many pieces, once.
    const isMarkup = /^\s*</.test(html);
    const notices = component.showsNotices ? undefined : this.noticesOrPlace();
    const key = this.#nextKey(component);
    if (isMarkup) this.rendered.push({ key, notices, html, traits: built.traits });
    return (notices ?? '') + html;
  };

  /** Renders a component as an earlier page had it, with the same ids, and adds it to `rendered`. */
  async renderAgain(component: Component, earlier: Rendering): Promise<void> {
    const { renderParams = {}, ...options } = earlier.options ?? {};
    Object.assign(this.#openPage.scope.renderParams, renderParams);
    const built = await this.#build(component, options, earlier);
    if (!built) return;
    const html = (await this.#skin(component, options)).transform(
      documentOf(built.root),
      built.params,
      this.#openPage.context,
    );
    this.rendered.push({ key: this.#nextKey(component), notices: undefined, html, traits: built.traits });
  }

  /** Makes one region of the author's HTML and the components in it, which are those of `rendered` from `start` on. */
  join(id: string, start: number, notices: string, html: string): void {
    // A form must stay a region of its own to be checked.
    const parts = this.rendered.slice(start);
    if (!/^\s*</.test(html) || parts.some(({ key, traits }) => traits?.form || key === MARKS_KEY)) return;
    const traits = { repeatable: parts.flatMap((part) => part.traits?.repeatable ?? []) };
    this.rendered.splice(start, Infinity, { key: this.#nextKey({ id }), notices, html, traits });
  }

  readonly xml = async (target: string | Component, options: RenderOptions = {}): Promise<string> => {
    const built = await this.#build(this.#definition(target), options);
    return built ? serializeXml(built.root) : '';
  };

  readonly compose = async (master: string, blocks: Record<string, string> = {}): Promise<string> => {
    const { compose } = this.setup;
    if (compose) return compose(this, master, blocks);
    throw new WcfError(
      'WCF_MC_UNKNOWN_MASTER',
      `The master "${master}" needs the plugin's option "definitions"`,
    );
  };

  readonly notices = (): string => this.takeNotices().map(noticeHtml).join('');

  takeNotices(): Notice[] {
    const { tab } = this.#openPage.view;
    const { notices = [] } = tab;
    const kept = notices.filter(({ seen }) => seen);
    tab.notices = kept.length > 0 ? kept : undefined;
    return notices.filter(({ seen }) => !seen);
  }

  noticesOrPlace(): string {
    for (const { showsNotices } of this.#openPage.components.values()) if (showsNotices) return NOTICES_PLACE;
    return this.notices();
  }

  /** Puts the marks, and the notices that no status line has shown, into the finished page. */
  finish(text: string): string {
    if (!text.includes('!--wcf-')) return text;
    return text.replaceAll(NOTICES_PLACE, this.notices).replace(MARKS_PLACE, () => this.marksHtml());
  }

  marksHtml(): string {
    const value = this.marks.join('');
    return value && `<input type="hidden" name="${MARKS_PARAMETER}" value="${value}">`;
  }

  /** The finished page, with the comments by which the script finds its regions. */
  layOut(text: string): Layout {
    return layOut(text, this.rendered, this.#token, (part) => this.finish(part));
  }

  #nextKey({ id }: Pick<Component, 'id'>): string {
    const count = this.#counts.get(id) ?? 0;
    this.#counts.set(id, count + 1);
    return `${id}:${count}`;
  }

  #skin({ xslUri, xslCache }: Component, options: RenderOptions): ReturnType<Skins['get']> {
    return this.setup.skins.get(options.xslUri ?? xslUri, this.lang, options.xslCache ?? xslCache);
  }

  #definition(target: string | Component): Component {
    return this.#openPage.opened.definition(typeof target === 'string' ? target : target.id);
  }

  async #build(
    component: Component,
    options: RenderOptions,
    earlier?: Rendering,
  ): Promise<Built | undefined> {
    const { opened, context } = this.#openPage;
    if (!(await this.#openPage.isAllowed(component)) || !this.#openPage.isSwitchedOn(component))
      return undefined;
    const token = `${TOKEN_PARAMETER}=${this.#token}`;
    const params = this.#openPage.renderParams();
    for (const [name, value] of Object.entries({ ...component.renderParams, ...options.renderParams })) {
      params[name] = await context.resolve(value);
    }
    Object.assign(params, earlier?.options?.renderParams);
    const renderId = options.renderId ?? component.renderId;
    params.context = this.#openPage.prefix;
    params.renderId = renderId ?? component.id;
    params.token = token;

    const linkStart = `?${token}&`;
    const renderings: Rendering[] = [];
    const traits: Traits = {};
    const instance = opened.open(component);
    const root = await buildDom(instance, [component.id], {
      renderParams: params,
      linkStart,
      renderings,
      marks: this.marks,
      traits,
    });
    if (!component.appliesParams) applyParams(root, params);
    const prefix = earlier
      ? earlier.prefix && addPrefix(root, earlier.prefix, linkStart)
      : this.#ids.claim(root, component.id, linkStart);
    if (instance.review && this.#noteOptions(renderings[0]!, options, params)) traits.checks = true;
    if (prefix) traits.repeatable &&= traits.repeatable.map((name) => prefix + name);
    for (const rendering of renderings) this.renderings.push(prefix ? { ...rendering, prefix } : rendering);
    if (prefix && renderId === undefined) params.renderId = prefix + component.id;
    this.#roots.push(root);
    this.#firstTitle ??= titleOf(root);
    return { root, params, traits };
  }

  /** Stores what only this request knows of how to render a component. Gives whether that could be stored. */
  #noteOptions(rendering: Rendering, options: RenderOptions, params: Record<string, unknown>): boolean {
    const { xslUri, renderId } = options;
    const names = Object.keys({ ...this.#openPage.scope.renderParams, ...options.renderParams });
    if (!names.every((name) => isSimple(params[name]))) return false;
    if (names.length === 0 && xslUri === undefined && renderId === undefined) return true;
    const renderParams = Object.fromEntries(
      names.map((name) => [name, (params[name] ?? null) as string | null]),
    );
    rendering.options = { xslUri, renderId, renderParams };
    return true;
  }
}
