import { isRecord } from '../core/bookmark.js';
import type { Component, Download } from '../core/component.js';
import type { Context, RenderParamScope } from '../core/context.js';
import type { Translator } from '../i18n/bundles.js';
import { Pool } from '../state/param-pool.js';
import { assertPlain } from '../state/plain.js';
import type { Notice, RequestScope, ViewRecord } from '../state/records.js';
import type { Session } from '../state/session.js';
import type { View } from '../state/view.js';
import type { PageRequest, User } from './page-request.js';
import type { MountedSite, Page } from './site.js';
import { linkWithTab, prefixAt, queryOf, withTab } from './urls.js';

const MAX_NOTICES = 10;

/** What a request has changed in a page so far, and how to take it back. */
export abstract class PageState {
  readonly site: MountedSite;
  readonly definition: Page;
  readonly session: Session;
  readonly view: View;
  readonly user: User;
  /** The mount prefix as the browser knows it, with no trailing slash. */
  readonly prefix: string;
  /** The request carries an event, and ends in a redirect. */
  readonly submitted: boolean;
  readonly translator: Translator;
  readonly scope: RequestScope;
  abstract readonly context: Context;
  outcome: ViewRecord['outcome'];
  forwardTo: string | undefined;
  download: Download | undefined;
  #undo: (() => void)[] = [];
  #pool: Pool | undefined;

  constructor({ site, page, session, user }: PageRequest, view: View, submitted: boolean) {
    this.site = site;
    this.definition = page.variantFor?.(queryOf(view.record.url)) ?? page;
    this.session = session;
    this.view = view;
    this.user = user;
    this.prefix = prefixAt(site, view.record.url);
    this.submitted = submitted;
    this.translator = site.translator(user.locale);
    this.scope = (!submitted && view.tab.flash) || { attributes: {}, renderParams: {} };
    view.tab.flash = undefined;
    if (session.replacesUnreadable) this.sayError('wcf.page.setAside');
    if (session.record.unfinished) this.sayError('wcf.page.unknownOutcome');
    session.record.unfinished = undefined;
  }

  get pool(): Pool {
    return (this.#pool ??= new Pool(this.view.tab, (undo) => this.onRollback(undo)));
  }

  onRollback(undo: () => void): void {
    this.#undo.push(undo);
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

  notify(text: string, kind: Notice['kind']): void {
    const { tab } = this.view;
    const notice = { kind, text: String(text) };
    const waiting = (tab.notices ?? []).filter((other) => !other.seen && other.text !== notice.text);
    tab.notices = [...waiting, notice].slice(-MAX_NOTICES);
    // "Saved" must not be shown when a later step fails.
    if (kind === 'info')
      this.onRollback(() => (tab.notices = tab.notices?.filter((other) => other !== notice)));
  }

  sayError(key: string, ...args: string[]): void {
    this.notify(this.translator.say(key, ...args), 'error');
  }

  takeNotices(keep: boolean): Notice[] {
    const { tab } = this.view;
    const { notices = [] } = tab;
    tab.notices =
      keep && notices.length > 0 ? notices.map((notice) => ({ ...notice, seen: true })) : undefined;
    return notices;
  }

  setVisible(id: string, visible: boolean): void {
    const flags = this.view.record.visible;
    const before = flags[id];
    flags[id] = Boolean(visible);
    this.onRollback(() => (before === undefined ? delete flags[id] : (flags[id] = before)));
  }

  isSwitchedOn({ id, visible }: Component): boolean {
    const flags = this.view.record.visible;
    return Object.hasOwn(flags, id) ? flags[id]! : visible !== false;
  }

  connectedTo(id: string): string[] {
    const found = new Set([id]);
    for (const member of found) {
      for (const group of this.definition.connections) {
        if (group.includes(member)) group.forEach((other) => found.add(other));
      }
    }
    return [...found];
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

  setRenderParam(name: string, value: unknown, scope: RenderParamScope): void {
    if (scope !== 'application') assertPlain(value, name);
    const owner =
      { application: this.site, session: this.session.record, request: this.scope }[scope] ?? this.scope;
    const params = ((owner as Partial<RequestScope>).renderParams ??= {});
    if (value === undefined) delete params[name];
    else params[name] = value;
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
