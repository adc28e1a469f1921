import type { FastifyRequest } from 'fastify';
import type { Component, ComponentInstance, PageContext } from '../core/component.js';
import type { ComponentHandle, Context, Dynamic, HasApi } from '../core/context.js';
import {
  compileExpression,
  hasName,
  isExpression,
  type CompiledExpression,
  type Scope,
} from '../el/expression.js';
import { COPY_OF } from '../state/token.js';
import type { View } from '../state/view.js';
import { Beans } from './beans.js';
import { bookmarkUrl } from './bookmark-url.js';
import { collectBookmark, restoreBookmark } from './bookmarks.js';
import { OpenComponents } from './open-components.js';
import { hasRole, type PageRequest } from './page-request.js';
import { PageState } from './page-state.js';
import { linkWithTab, queryOf } from './urls.js';

const NO_MARKS = new Set<string>();

const byRequest = new WeakMap<FastifyRequest, OpenPage>();

/** The page behind any context that an application was given. */
export const openPageOf = ({ request }: Pick<Context, 'request'>): OpenPage => byRequest.get(request)!;

/** A page in one view, with the beans and components that this request has opened. Components see it as `PageContext`, and applications see its `context`. */
export class OpenPage extends PageState implements PageContext {
  readonly context: Context;
  readonly beans: Beans = new Beans(this);
  readonly opened: OpenComponents = new OpenComponents(this);
  readonly path: string = this.definition.path;
  readonly components: PageContext['components'] = this.definition.components;
  readonly actions: PageContext['actions'] = this.definition.actions;
  readonly lastOutcome: PageContext['outcome'] = this.view.record.outcome;
  readonly stepsAfterRender: (() => void)[] = [];
  /** A reload of this page must come back to the same tab. */
  needsTabInUrl = false;
  /** The script asked, and will patch the page that it shows. */
  isUpdate = false;
  marks: ReadonlySet<string> = NO_MARKS;

  constructor(pageRequest: PageRequest, view: View, submitted: boolean) {
    super(pageRequest, view, submitted);
    const { site, request, reply, user } = pageRequest;
    const { url } = view.record;
    this.context = {
      request,
      reply,
      params: request.params as Record<string, string>,
      query: queryOf(url),
      locale: user.locale,
      timeZone: user.timeZone,
      attributes: this.scope.attributes,
      hasRole: (role) => hasRole(user, role),
      bean: <T>(name: string) => this.beans.get(name) as Promise<T>,
      component: <Api>(component: string | HasApi<Api>) =>
        this.opened.handle(typeof component === 'string' ? component : component.id) as ComponentHandle & Api,
      resolve: (value) => this.#resolve(value),
      text: (key, ...args) => {
        const text = this.translator.lookup(key, undefined, args.length > 0 ? args : undefined);
        if (text === undefined) site.warn(`The default bundle has no key "${key}"`);
        return text ?? key;
      },
      notify: (text, kind = 'info') => this.notify(text, kind),
      forward: (target) => void (this.forwardTo = target),
      url: (target) => linkWithTab(site, url, target, COPY_OF + view.tabId),
      renderParam: (name) => this.renderParams()[name],
      setRenderParam: (name, value, scope = 'request') => this.setRenderParam(name, value, scope),
      bookmark: () => collectBookmark(this),
      bookmarkUrl: async () => bookmarkUrl(site, url, await collectBookmark(this)),
      restoreBookmark: (data) => restoreBookmark(this, data),
      clearToken: () => void (view.tab.tokenCleared = true),
    };
    byRequest.set(request, this);
  }

  instance(id: string): ComponentInstance {
    return this.opened.open(this.opened.definition(id));
  }

  async isAllowed({ id, role, visible }: Component): Promise<boolean> {
    if (role && !hasRole(this.user, role)) return false;
    if (visible === undefined || typeof visible === 'boolean' || (await this.#resolve(visible))) return true;
    // If the user had closed it, it shows again when its condition next comes true.
    delete this.view.record.visible[id];
    return false;
  }

  async revert(id: string): Promise<void> {
    for (const other of this.connectedTo(id)) await this.instance(other).revert?.();
  }

  afterRender(step: () => void): void {
    this.stepsAfterRender.push(step);
  }

  async scopeFor(
    { names }: Pick<CompiledExpression, 'names'>,
    objects: readonly unknown[] = [],
    variables?: ReadonlyMap<string, unknown>,
  ): Promise<Scope> {
    const { site, definition: page } = this;
    const { attributes } = this.scope;
    const found = new Map(variables);
    for (const name of names) {
      if (found.has(name) || hasName(objects, name)) continue;
      if (this.beans.has(name)) found.set(name, await this.beans.get(name));
      else if (page.components.has(name)) found.set(name, await this.opened.load(name));
      else if (Object.hasOwn(attributes, name)) found.set(name, await attributes[name]);
      else if (name === 'param') found.set(name, new Map(Object.entries(this.context.query)));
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

  async #resolve<T>(value: Dynamic<T>): Promise<T> {
    if (typeof value === 'function') return (value as (context: Context) => T)(this.context);
    if (!isExpression(value)) return value as T;
    const expression = compileExpression(value, { functions: this.site.functions });
    // An option whose expression gives nothing counts as left out.
    return (expression.evaluate(await this.scopeFor(expression)) ?? undefined) as T;
  }
}
