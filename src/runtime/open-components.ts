import { WcfError } from '../errors.js';
import type { Component, ComponentContext, ComponentInstance } from '../core/component.js';
import type { ComponentHandle } from '../core/context.js';
import type { Visit } from './visit.js';

interface Opened {
  component: Component;
  instance: ComponentInstance;
  state: unknown;
  /** What it would have a new view remember, as it was opened. */
  remembered: string | undefined;
}

/** The components that one request has opened, with their state from the view. */
export class OpenComponents {
  readonly #visit: Visit;
  readonly #opened = new Map<string, Opened>();

  constructor(visit: Visit) {
    this.#visit = visit;
  }

  definition(id: string): Component {
    const { components, path } = this.#visit.page;
    const component =
      components.get(id) ??
      this.#opened.get(id)?.component ??
      [...components.values()].flatMap(({ parts = [] }) => parts).find((part) => part.id === id);
    if (component) return component;
    const known = [...components.keys()].join(', ') || 'none';
    throw new WcfError(
      'WCF_COMPONENT_UNKNOWN',
      `The page ${path} has no component "${id}". It has: ${known}`,
    );
  }

  open(component: Component): ComponentInstance {
    const { id } = component;
    const opened = this.#opened.get(id);
    if (opened) return opened.instance;
    const visit = this.#visit;
    const state = this.#stateOf(component);
    const base = visit.context;
    // Written out, as a spread here took a tenth of the time for a small form.
    const context: ComponentContext = {
      request: base.request,
      reply: base.reply,
      params: base.params,
      query: base.query,
      locale: base.locale,
      timeZone: base.timeZone,
      attributes: base.attributes,
      hasRole: base.hasRole,
      bean: base.bean,
      component: base.component,
      resolve: base.resolve,
      text: base.text,
      notify: base.notify,
      forward: base.forward,
      url: base.url,
      renderParam: base.renderParam,
      setRenderParam: base.setRenderParam,
      bookmark: base.bookmark,
      bookmarkUrl: base.bookmarkUrl,
      restoreBookmark: base.restoreBookmark,
      clearToken: base.clearToken,
      id,
      state,
      visit,
      site: visit.site,
      page: visit.pageContext,
      translator: visit.translator,
      open: <Api extends object>(child: Component) => this.open(child) as ComponentInstance<Api>,
      revert: () => this.revert(id),
      onRollback: (undo) => visit.onRollback(undo),
    };
    const remembered =
      visit.submitted && component.remember ? JSON.stringify(component.remember(state)) : undefined;
    const instance = component.open(context);
    this.#opened.set(id, { component, instance, state, remembered });
    return instance;
  }

  handle(id: string): ComponentHandle {
    const component = this.definition(id);
    return Object.create(this.open(component).api ?? Object.prototype, {
      id: { value: id, enumerable: true },
      visible: {
        enumerable: true,
        get: () => this.isSwitchedOn(component),
        set: (visible: boolean) => this.setVisible(id, visible),
      },
    }) as ComponentHandle;
  }

  /** The handle, with an `api` that is up to date. */
  async load(id: string): Promise<ComponentHandle> {
    await this.open(this.definition(id)).load?.();
    return this.handle(id);
  }

  async preload(): Promise<void> {
    const { page, context } = this.#visit;
    for (const { id, preloads, role } of page.components.values()) {
      if (preloads && (!role || context.hasRole(role))) await this.load(id);
    }
  }

  setVisible(id: string, visible: boolean): void {
    const flags = this.#visit.view.record.visible;
    const before = flags[id];
    flags[id] = Boolean(visible);
    this.#visit.onRollback(() => (before === undefined ? delete flags[id] : (flags[id] = before)));
  }

  /** Whether `hide` or code has left it visible. */
  isSwitchedOn({ id, visible }: Component): boolean {
    const flags = this.#visit.view.record.visible;
    return Object.hasOwn(flags, id) ? flags[id]! : visible !== false;
  }

  /** Whether the user's roles and the application's data allow it now. */
  async isAllowed({ id, role, visible }: Component): Promise<boolean> {
    const { context, view } = this.#visit;
    if (role && !context.hasRole(role)) return false;
    if (visible === undefined || typeof visible === 'boolean' || (await context.resolve(visible)))
      return true;
    // What was closed shows again when its condition next comes true.
    delete view.record.visible[id];
    return false;
  }

  /** The id, and those connected to it, directly or through others. */
  connectedTo(id: string): string[] {
    const found = new Set([id]);
    for (const member of found) {
      for (const group of this.#visit.page.connections) {
        if (group.includes(member)) group.forEach((other) => found.add(other));
      }
    }
    return [...found];
  }

  async revert(id: string): Promise<void> {
    for (const other of this.connectedTo(id)) await this.open(this.definition(other)).revert?.();
  }

  /** Lets the session remember what this request changed, for new views of the URL. */
  remember(): void {
    const { session, view } = this.#visit;
    for (const [id, { component, state, remembered }] of this.#opened) {
      if (remembered === undefined) continue;
      const part = component.remember?.(state);
      if (JSON.stringify(part) !== remembered) session.remember(view.record.url, { [id]: part });
    }
  }

  #stateOf(component: Component): unknown {
    const { session, view } = this.#visit;
    const { states, url } = view.record;
    const { id } = component;
    if (Object.hasOwn(states, id)) return states[id];
    const state = component.initialState ? component.initialState() : {};
    const remembered = component.remember && session.remembered(url)?.[id];
    if (remembered) Object.assign(state as object, JSON.parse(JSON.stringify(remembered)));
    return (states[id] = state);
  }
}
