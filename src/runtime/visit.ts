import { isRecord } from '../core/bookmark.js';
import type { Download, PageContext } from '../core/component.js';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { hasName, type CompiledExpression, type Scope } from '../el/expression.js';
import type { Translator } from '../i18n/bundles.js';
import { Pool } from '../state/param-pool.js';
import { assertPlain } from '../state/plain.js';
import type { RequestScope, ViewRecord } from '../state/records.js';
import type { Session } from '../state/session.js';
import type { View } from '../state/view.js';
import { Beans } from './beans.js';
import type { Context } from '../core/context.js';
import { createContext } from './create-context.js';
import { OpenComponents } from './open-components.js';
import type { Page, MountedSite } from './site.js';
import { linkWithTab, prefixAt, queryOf, withTab } from './urls.js';

/** What the application says of the user, asked anew in each request. */
export interface User {
  locale: string;
  timeZone: string;
  roles: ReadonlySet<string>;
  /** Stored with what is offered, to see later whether the roles have changed. Only if the application has roles. */
  rolesHash?: string;
}

export interface Arrival {
  site: MountedSite;
  page: Page;
  request: FastifyRequest;
  reply: FastifyReply;
  user: User;
  session: Session;
}

const NO_MARKS = new Set<string>();

const visits = new WeakMap<FastifyRequest, Visit>();

/** The visit behind any context that an application was given. */
export const visitOf = ({ request }: Pick<Context, 'request'>): Visit => visits.get(request)!;

/** One request to one view. `context` is the part of it that applications see. */
export class Visit {
  readonly site: MountedSite;
  readonly page: Page;
  readonly session: Session;
  readonly view: View;
  readonly user: User;
  /** The mount prefix as the browser knows it, with no trailing slash. */
  readonly prefix: string;
  /** The request carries an event, and ends in a redirect. */
  readonly submitted: boolean;
  readonly translator: Translator;
  readonly context: Context;
  readonly beans: Beans = new Beans(this);
  readonly components: OpenComponents = new OpenComponents(this);
  readonly scope: RequestScope;
  /** What has come of the event so far. */
  outcome: ViewRecord['outcome'];
  /** Where the redirect goes, if not back to the page. */
  forwardTo: string | undefined;
  /** Sent in place of the redirect. */
  download: Download | undefined;
  /** Run once the page is rendered, before the state is saved. */
  readonly stepsAfterRender: (() => void)[] = [];
  /** A reload of this page must come back to the same tab. */
  needsTabInUrl = false;
  /** The script asked, and will patch the page that it shows. */
  isUpdate = false;
  /** What an expired page says that it showed. */
  marks: ReadonlySet<string> = NO_MARKS;
  #undo: (() => void)[] = [];
  #pageContext: PageContext | undefined;
  #pool: Pool | undefined;

  constructor(arrival: Arrival, view: View, submitted: boolean) {
    const { site } = arrival;
    this.site = site;
    this.page = arrival.page.variantFor?.(queryOf(view.record.url)) ?? arrival.page;
    this.session = arrival.session;
    this.view = view;
    this.user = arrival.user;
    this.prefix = prefixAt(site, view.record.url);
    this.submitted = submitted;
    this.translator = site.bundles.translator(arrival.user.locale);
    this.scope = (!this.submitted && view.tab.flash) || { attributes: {}, renderParams: {} };
    view.tab.flash = undefined;
    this.context = createContext(this, arrival);
    const { session } = arrival;
    if (session.replacesUnreadable) this.context.notify(this.translator.say('wcf.page.setAside'), 'error');
    if (session.record.unfinished)
      this.context.notify(this.translator.say('wcf.page.unknownOutcome'), 'error');
    session.record.unfinished = undefined;
    visits.set(arrival.request, this);
  }

  get pageContext(): PageContext {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    const visit = this;
    const { components, page, view } = this;
    return (this.#pageContext ??= {
      path: page.path,
      prefix: this.prefix,
      context: this.context,
      components: page.components,
      actions: page.actions,
      beans: this.beans,
      get marks() {
        return visit.marks;
      },
      lastOutcome: view.record.outcome,
      get outcome() {
        return visit.outcome;
      },
      set outcome(value) {
        visit.outcome = value;
      },
      get forwardTo() {
        return visit.forwardTo;
      },
      set forwardTo(value) {
        visit.forwardTo = value;
      },
      get download() {
        return visit.download;
      },
      set download(value) {
        visit.download = value;
      },
      instance: (id) => components.open(components.definition(id)),
      isAllowed: (it) => components.isAllowed(typeof it === 'string' ? components.definition(it) : it),
      isSwitchedOn: (component) => components.isSwitchedOn(component),
      setVisible: (id, visible) => components.setVisible(id, visible),
      connectedTo: (id) => components.connectedTo(id),
      revert: (id) => components.revert(id),
      guardState: (id) => this.guardState(id),
      takeNotices(keep) {
        const { notices = [] } = view.tab;
        view.tab.notices =
          keep && notices.length > 0 ? notices.map((notice) => ({ ...notice, seen: true })) : undefined;
        return notices;
      },
      renderParams: () => this.renderParams(),
      scopeFor: (...args) => this.scopeFor(...args),
      afterRender: (step) => void this.stepsAfterRender.push(step),
    });
  }

  guardState(id: string): void {
    const state = this.view.record.states[id];
    if (!isRecord(state)) return;
    const before = JSON.stringify(state);
    this.onRollback(() => {
      for (const name of Object.keys(state)) delete state[name];
      Object.assign(state, JSON.parse(before));
    });
  }

  get pool(): Pool {
    return (this.#pool ??= new Pool(this.view.tab, (undo) => this.onRollback(undo)));
  }

  onRollback(undo: () => void): void {
    this.#undo.push(undo);
  }

  /** Takes back what the event has done so far. */
  rollback(): void {
    for (const undo of this.#undo.splice(0).reverse()) {
      try {
        undo();
      } catch (err) {
        this.context.request.log.error({ err }, 'A property could not be restored after a failed submit');
      }
    }
    this.outcome = 'refused';
    this.forwardTo = undefined;
    this.download = undefined;
  }

  /** Keeps the request scope of an event for the page that follows it. */
  passOnScope(): void {
    const { attributes, renderParams } = this.scope;
    assertPlain(attributes, 'attributes');
    if (Object.keys(attributes).length + Object.keys(renderParams).length > 0)
      this.view.tab.flash = this.scope;
  }

  /** Render parameters of all scopes; the narrower scope wins. */
  renderParams(): Record<string, unknown> {
    return Object.assign(
      {},
      this.site.renderParams,
      this.session.record.renderParams,
      this.scope.renderParams,
    );
  }

  /**
   * Makes the beans that an expression names, so that it can then run without waiting.
   * The properties of `objects`, and `variables`, hide beans of the same name.
   */
  async scopeFor(
    { names }: Pick<CompiledExpression, 'names'>,
    objects: readonly unknown[] = [],
    variables?: ReadonlyMap<string, unknown>,
  ): Promise<Scope> {
    const { site, page } = this;
    const { attributes } = this.scope;
    const found = new Map(variables);
    for (const name of names) {
      if (found.has(name) || hasName(objects, name)) continue;
      if (this.beans.has(name)) found.set(name, await this.beans.get(name));
      else if (page.components.has(name)) found.set(name, await this.components.load(name));
      else if (Object.hasOwn(attributes, name)) found.set(name, await attributes[name]);
      else if (name === 'paramPool') found.set(name, this.pool.params);
      else if (site.attributeNames.has(name)) found.set(name, undefined);
    }
    return {
      objects,
      variables: found,
      locale: this.context.locale,
      timeZone: this.context.timeZone,
      parameter: (name) => this.pool.read(name),
      otherNames: () => [...page.beans.keys(), ...site.beans.keys(), ...page.components.keys()],
    };
  }

  /** Where the browser goes after an event. */
  location(): string {
    const { view, forwardTo } = this;
    // A redirect keeps the old page's fragment, which a link of the summary sets and which turns autofocus off.
    // Browsers send this header only when they load a page.
    const dropsFragment =
      this.outcome === 'refused' && 'upgrade-insecure-requests' in this.context.request.headers;
    return forwardTo === undefined
      ? withTab(view.record.url, view.tabId) + (dropsFragment ? '#' : '')
      : linkWithTab(this.site, view.record.url, forwardTo, view.tabHoldsData ? view.tabId : undefined);
  }
}
