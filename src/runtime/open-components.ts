import { WcfError } from '../errors.js';
import type { Component, ComponentContext, ComponentInstance, PageContext } from '../core/component.js';
import type { ComponentHandle } from '../core/context.js';
import type { PageState } from './page-state.js';

interface Opened {
  component: Component;
  instance: ComponentInstance;
  state: unknown;
  /** What it would have a new view remember, as it was opened. */
  remembered: string | undefined;
}

/** The components that one request has opened, with their state from the view. */
export class OpenComponents {
  readonly #owner: PageState & PageContext;
  readonly #opened = new Map<string, Opened>();

  constructor(owner: PageState & PageContext) {
    this.#owner = owner;
  }

  definition(id: string): Component {
    const { components, path } = this.#owner.definition;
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
    const owner = this.#owner;
    const state = this.#stateOf(component);
    const base = owner.context;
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
      site: owner.site,
      page: owner,
      translator: owner.translator,
      open: <Api extends object>(child: Component) => this.open(child) as ComponentInstance<Api>,
      revert: () => owner.revert(id),
      onRollback: (undo) => owner.onRollback(undo),
    };
    const remembered = component.remember && JSON.stringify(component.remember(state));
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
        get: () => this.#owner.isSwitchedOn(component),
        set: (visible: boolean) => this.#owner.setVisible(id, visible),
      },
    }) as ComponentHandle;
  }

  /** The handle, with an `api` that is up to date. */
  async load(id: string): Promise<ComponentHandle> {
    await this.open(this.definition(id)).load?.();
    return this.handle(id);
  }

  async preload(): Promise<void> {
    const { definition: page, context } = this.#owner;
    for (const { id, preloads, role } of page.components.values()) {
      if (preloads && (!role || context.hasRole(role))) await this.load(id);
    }
  }

  /** Lets the session remember what this request changed, for new views of the URL. */
  remember(): void {
    const { session, view } = this.#owner;
    for (const [id, { component, state, remembered }] of this.#opened) {
      if (remembered === undefined) continue;
      const part = component.remember?.(state);
      if (JSON.stringify(part) !== remembered) session.remember(view.record.url, { [id]: part });
    }
  }

  #stateOf(component: Component): unknown {
    const { session, view } = this.#owner;
    const { states, url } = view.record;
    const { id } = component;
    if (Object.hasOwn(states, id)) return states[id];
    const state = component.initialState ? component.initialState() : {};
    const remembered = component.remember && session.remembered(url)?.[id];
    if (remembered) Object.assign(state as object, JSON.parse(JSON.stringify(remembered)));
    return (states[id] = state);
  }
}
