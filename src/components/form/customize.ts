import type { ComponentContext } from '../../core/component.js';
import { applyParam } from '../../render/params.js';
import type { Element } from '../../xml/dom.js';
import { eachElement, isElement } from './elements.js';
import { setItems } from './handlers.js';
import { type Handler } from '../../core/handler.js';
import { assignIds } from './ids.js';
import { unknownHandler } from './lint.js';

export interface Customization {
  context: ComponentContext;
  model: unknown;
  params: Readonly<Record<string, unknown>>;
  handlers: ReadonlyMap<string, Handler>;
}

/** Fits a copy of a form to one request: parameters, then roles, then handlers. Gives the parameters that it used. */
export async function customize(root: Element, given: Customization): Promise<Record<string, string>> {
  const { context, model, params, handlers } = given;
  const { site } = context;
  const used: Record<string, string> = {};
  const handled = new Set<Element>();
  let waiting: Element[] = [];

  const prepare = (element: Element, resolveParams: boolean): void => {
    const children = element.nodes.filter(isElement);
    for (const child of resolveParams ? children : []) {
      const name = child.nodeName === 'param' && applyParam(child, params);
      if (name && (params[name] ?? null) !== null) used[name] = String(params[name]);
    }
    const role = element.getAttribute('role');
    if (role && !context.hasRole(role)) return remove(element, root);
    if (element.hasAttribute('handler') && !handled.has(element)) waiting.push(element);
    for (const child of children) prepare(child, resolveParams);
  };

  prepare(root, true);
  let changed = false;
  while (waiting.length > 0) {
    const batch = waiting;
    let ran = false;
    for (const element of batch) {
      handled.add(element);
      const handler = handlers.get(element.getAttribute('handler') ?? '');
      const fault = !handler && unknownHandler(element, { ...site, handlers });
      if (fault && !site.preview) throw fault;
      const render = typeof handler === 'function' ? handler : handler?.render?.bind(handler);
      if (!render) continue;
      await render(element, {
        ...context.page.context,
        model,
        setItems: (items) => setItems(element, site.controls.get(element.nodeName)?.item, items),
      });
      changed = ran = true;
    }
    waiting = [];
    // What a handler added may have roles and handlers of its own.
    if (ran) prepare(root, false);
  }
  if (!changed) return used;
  assignIds(root, context.id, site.controls);
  eachElement(root, (element) => {
    if (site.controls.get(element.nodeName)?.secret) site.declareSecret(element.getAttribute('id')!);
  });
  return used;
}

function remove(element: Element, root: Element): void {
  if (element !== root) return element.remove();
  root.textContent = '';
  root.setAttribute('hidden', 'true');
}
