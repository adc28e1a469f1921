import type { Component, RenderOptions } from '../dispatch/component.js';
import type { Visit } from '../dispatch/visit.js';
import { WcfError } from '../errors.js';
import { directionOf } from '../i18n/locale.js';
import type { Notice, Rendering } from '../state/records.js';
import { ENTER_PARAMETER, TOKEN_PARAMETER } from '../state/token.js';
import { Document, type Element } from '../xml/dom.js';
import { serializeXml } from '../xml/serialize.js';
import { buildDom } from './build-dom.js';
import { headHtml, noticeHtml, scriptHtml } from './html.js';
import { PageIds } from './page-ids.js';
import { applyParams } from './params.js';
import { titleOf } from './title.js';

/** What a page's `template` builds the page from. */
export interface PageParts {
  readonly lang: string;
  readonly dir: 'ltr' | 'rtl';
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

/** Where the notices go if the page's status line turns out not to be rendered. */
const NOTICES_PLACE = '<!--wcf-notices-->';

interface Built {
  root: Element;
  params: Record<string, unknown>;
}

/** An engine would copy an element that has no document of its own. */
const documentOf = (root: Element): Document | Element => (root.parentNode ? root : new Document().add(root));

/** Renders the components of one page, and gathers what they offer under its token. */
export class PageRenderer implements PageParts {
  readonly lang: string;
  readonly dir: 'ltr' | 'rtl';
  readonly head: string;
  readonly renderings: Rendering[] = [];
  /** The first title that a component gave. */
  title: string | undefined;
  readonly #visit: Visit;
  readonly #token: string;
  readonly #ids = new PageIds();
  readonly #roots: Element[] = [];
  #usedToken = false;

  constructor(visit: Visit) {
    this.#visit = visit;
    this.#token = visit.view.nextToken;
    this.lang = visit.context.locale;
    this.dir = directionOf(this.lang);
    this.head = headHtml(visit.site.context) + (visit.site.script ? scriptHtml(visit.site.context) : '');
  }

  get visit(): Visit {
    return this.#visit;
  }

  /** Whether anything can come back from this page. */
  get isInteractive(): boolean {
    return this.#usedToken || this.renderings.length > 0;
  }

  get hiddenFields(): string {
    this.#usedToken = true;
    return (
      `<button class="wcf-enter" type="submit" name="${ENTER_PARAMETER}" value="x" tabindex="-1" aria-hidden="true"></button>` +
      `<input type="hidden" name="${TOKEN_PARAMETER}" value="${this.#token}">`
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
    const { site, context } = this.#visit;
    const uri = options.xslUri ?? component.xslUri;
    const skin = await site.skins.get(uri, context.locale, options.xslCache ?? component.xslCache);
    const text = skin.transform(documentOf(built.root), built.params);
    return skin.method === 'text' || component.showsNotices ? text : this.noticesOrPlace() + text;
  };

  readonly xml = async (target: string | Component, options: RenderOptions = {}): Promise<string> => {
    const built = await this.#build(this.#definition(target), options);
    return built ? serializeXml(built.root) : '';
  };

  readonly compose = async (master: string, blocks: Record<string, string> = {}): Promise<string> => {
    const { compose } = this.#visit.site;
    if (compose) return compose(this, master, blocks);
    throw new WcfError(
      'WCF_MC_UNKNOWN_MASTER',
      `The master "${master}" needs the plugin's option "definitions"`,
    );
  };

  readonly notices = (): string => this.takeNotices().map(noticeHtml).join('');

  takeNotices(): Notice[] {
    const { tab } = this.#visit.view;
    const { notices = [] } = tab;
    const kept = notices.filter(({ seen }) => seen);
    tab.notices = kept.length > 0 ? kept : undefined;
    return notices.filter(({ seen }) => !seen);
  }

  noticesOrPlace(): string {
    for (const { showsNotices } of this.#visit.page.components.values())
      if (showsNotices) return NOTICES_PLACE;
    return this.notices();
  }

  /** Puts the notices that no status line has shown into the finished page. */
  finish(text: string): string {
    return text.replaceAll(NOTICES_PLACE, this.notices);
  }

  #definition(target: string | Component): Component {
    return this.#visit.components.definition(typeof target === 'string' ? target : target.id);
  }

  async #build(component: Component, options: RenderOptions): Promise<Built | undefined> {
    const { components, context, site } = this.#visit;
    if (!(await components.isAllowed(component)) || !components.isSwitchedOn(component)) return undefined;
    const token = `${TOKEN_PARAMETER}=${this.#token}`;
    const params = this.#visit.renderParams();
    for (const [name, value] of Object.entries({ ...component.renderParams, ...options.renderParams })) {
      params[name] = await context.resolve(value);
    }
    const renderId = options.renderId ?? component.renderId;
    params.context = site.context;
    params.renderId = renderId ?? component.id;
    params.token = token;

    const linkStart = `?${token}&`;
    const renderings: Rendering[] = [];
    const root = await buildDom(components.open(component), [component.id], {
      renderParams: params,
      linkStart,
      renderings,
    });
    if (!component.appliesParams) applyParams(root, params);
    const prefix = this.#ids.claim(root, component.id, linkStart);
    for (const rendering of renderings) this.renderings.push(prefix ? { ...rendering, prefix } : rendering);
    if (prefix && renderId === undefined) params.renderId = prefix + component.id;
    this.#roots.push(root);
    this.title ??= titleOf(root);
    return { root, params };
  }
}
