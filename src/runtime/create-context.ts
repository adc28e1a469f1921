import { compileExpression, isExpression } from '../el/expression.js';
import { assertPlain } from '../state/plain.js';
import { COPY_OF } from '../state/token.js';
import { bookmarkUrl } from './bookmark-url.js';
import { collectBookmark, restoreBookmark } from './bookmarks.js';
import type { ComponentHandle } from '../core/context.js';
import type { Context, Dynamic, HasApi, RenderParamScope } from '../core/context.js';
import { linkWithTab, queryOf } from './urls.js';
import type { Arrival, Visit } from './visit.js';

export function hasRole(roles: ReadonlySet<string>, role: string): boolean {
  const name = role.trim();
  return name.startsWith('!') ? !roles.has(name.slice(1).trim()) : roles.has(name);
}

async function resolve<T>(visit: Visit, value: Dynamic<T>): Promise<T> {
  if (typeof value === 'function') return (value as (context: Context) => T)(visit.context);
  if (!isExpression(value)) return value as T;
  const expression = compileExpression(value, { functions: visit.site.functions });
  // An option whose expression gives nothing counts as left out.
  return (expression.evaluate(await visit.scopeFor(expression)) ?? undefined) as T;
}

function setRenderParam(visit: Visit, name: string, value: unknown, scope: RenderParamScope): void {
  if (scope !== 'application') assertPlain(value, name);
  const params =
    scope === 'application'
      ? visit.site.renderParams
      : scope === 'session'
        ? (visit.session.record.renderParams ??= {})
        : visit.scope.renderParams;
  if (value === undefined) delete params[name];
  else params[name] = value;
}

function notify(visit: Visit, text: string, kind: 'info' | 'error'): void {
  const { tab } = visit.view;
  const notice = { kind, text: String(text) };
  const waiting = (tab.notices ?? []).filter((other) => !other.seen && other.text !== notice.text);
  tab.notices = [...waiting.slice(-9), notice];
  // "Saved" must not be shown when a later step fails.
  if (kind === 'info')
    visit.onRollback(() => (tab.notices = tab.notices?.filter((other) => other !== notice)));
}

/** The part of a visit that applications see. */
export function createContext(visit: Visit, { request, reply, user }: Arrival): Context {
  const { view } = visit;
  return {
    request,
    reply,
    params: request.params as Record<string, string>,
    query: queryOf(view.record.url),
    locale: user.locale,
    timeZone: user.timeZone,
    attributes: visit.scope.attributes,
    hasRole: (role) => hasRole(user.roles, role),
    bean: <T>(name: string) => visit.beans.get(name) as Promise<T>,
    component: <Api>(component: string | HasApi<Api>) =>
      visit.components.handle(typeof component === 'string' ? component : component.id) as ComponentHandle &
        Api,
    resolve: (value) => resolve(visit, value),
    text: (key, ...args) => {
      const text = visit.translator.lookup(key, undefined, args.length > 0 ? args : undefined);
      if (text === undefined) visit.site.warn(`The default bundle has no key "${key}"`);
      return text ?? key;
    },
    notify: (text, kind = 'info') => notify(visit, text, kind),
    forward: (url) => void (visit.forwardTo = url),
    url: (url) => linkWithTab(visit.site, view.record.url, url, COPY_OF + view.tabId),
    renderParam: (name) => visit.renderParams()[name],
    setRenderParam: (name, value, scope = 'request') => setRenderParam(visit, name, value, scope),
    bookmark: () => collectBookmark(visit),
    bookmarkUrl: async () => bookmarkUrl(visit.site, view.record.url, await collectBookmark(visit)),
    restoreBookmark: (data) => restoreBookmark(visit, data),
    clearToken: () => void (view.tab.tokenCleared = true),
  };
}
