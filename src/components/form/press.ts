import type { ComponentContext } from '../../core/component.js';
import type { Action, ActionContext } from '../../core/context.js';
import { findMethod, parsePath } from '../../el/path.js';
import { WcfError } from '../../errors.js';
import type { Element, Node } from '../../xml/dom.js';
import type { BoundForm } from './bind.js';
import { faultAt, isElement, isSet } from './elements.js';
import { findField } from './errors.js';
import type { Field } from './field.js';
import type { Handler, RenderHandler } from '../../core/handler.js';
import { loadFields } from './load.js';
import type { OpenForm } from './open-form.js';
import { transactionIn } from './records/open-record.js';
import { currentValue, type Change } from './validate.js';

function actionNameOf(button: Element): string | undefined {
  const name = button.getAttribute('actionReference');
  return name && name !== 'none' ? name : undefined;
}

/** The model's method of that name, else the page's action. */
function findAction(name: string, model: unknown, { page }: ComponentContext): Action | undefined {
  return findMethod(model, parsePath(name)) ?? page.actions.get(name);
}

export function lacksAction({ host, context }: OpenForm, button: Element, { model }: BoundForm): boolean {
  const name = actionNameOf(button);
  return name !== undefined && !host?.isOptional?.(name) && !findAction(name, model, context);
}

export function unknownAction(button: Element): WcfError {
  const reason = `The action "${actionNameOf(button)}" is neither a method of the model nor one of the page's "actions"`;
  return faultAt(button, 'WCF_ACTION_UNKNOWN', reason);
}

/** The button, or the nearest element around it, whose handler takes events; and that handler. */
function handlerOf(
  button: Element,
  handlers: ReadonlyMap<string, Handler>,
): [Element, Exclude<Handler, RenderHandler>] | undefined {
  for (let node: Node | null = button; node && isElement(node); node = node.parentNode) {
    const handler = handlers.get(node.getAttribute('handler') ?? '');
    if (typeof handler === 'object' && handler.handle) return [node, handler];
  }
  return undefined;
}

async function callHandler(
  button: Element,
  handlers: ReadonlyMap<string, Handler>,
  context: ActionContext,
): Promise<void> {
  const [element, handler] = handlerOf(button, handlers) ?? [];
  await handler?.handle!(element!, context);
}

/** Whether the button has a handler or an action. */
export function runsCode(button: Element, model: unknown, context: ComponentContext): boolean {
  const name = actionNameOf(button);
  return Boolean(handlerOf(button, context.site.handlers) ?? (name && findAction(name, model, context)));
}

/** What a button does once all else has succeeded. */
function finishPress(button: Element, context: ComponentContext, hide: () => void): void {
  const { site, page } = context;
  const successAttr = button.getAttribute('successAttr');
  if (successAttr) context.attributes[successAttr] = true;
  const forward = button.getAttribute('forward');
  if (site.preview) {
    if (isSet(button, 'hide')) context.notify('In an application, this button hides the form.');
    if (forward) context.notify(`In an application, this button forwards to ${forward}.`);
    return;
  }
  if (isSet(button, 'hide')) hide();
  // The action knows more than the form, so its own forward wins.
  if (forward) page.forwardTo ??= forward;
}

/** The element of the nearest `repeat` that the button stands in. */
function itemAround(button: Element, { lists }: BoundForm): unknown {
  let item = button.parentElement;
  while (item && item.nodeName !== 'repeat-item') item = item.parentElement;
  return item
    ? lists.find(({ element }) => element === item.parentNode)?.elements[item.parentNode!.nodes.indexOf(item)]
    : undefined;
}

/** Runs the button's handler and action, and tells whether they left no error. `changes` were just written. */
export async function runButton(
  open: OpenForm,
  id: string,
  changes: readonly Change[],
  setError: ActionContext['setError'],
): Promise<boolean> {
  const { context, drafts, errors, host } = open;
  const { site, page } = context;
  const form = await open.current();
  const button = form.buttons.get(id)!;
  // An action may ask for a field's value. Before a transaction, the fields have been loaded already.
  if (
    !/^(validate|delete)$/.test(button.getAttribute('action') ?? '') &&
    runsCode(button, form.model, context)
  )
    await loadFields(form, drafts, context);
  const usedPasswords: Field[] = [];
  const actionContext: ActionContext = {
    ...page.context,
    model: form.model,
    transaction: open.record?.transaction ?? transactionIn(page),
    button: id,
    item: itemAround(button, form),
    setError,
    value(name) {
      const field = findField(form, context.id, name);
      if (!field)
        throw new WcfError('WCF_FORM_UNKNOWN_FIELD', `The form "${context.id}" has no field "${name}"`);
      if (field.control.secret && !field.path) usedPasswords.push(field);
      const change = changes.find((candidate) => candidate.field === field);
      return change ? change.value : currentValue(field, drafts);
    },
  };
  errors.clear();
  await callHandler(button, site.handlers, actionContext);
  const action = actionNameOf(button);
  if (action) await findAction(action, form.model, context)?.(actionContext);
  if (errors.any) page.forwardTo = undefined;
  else finishPress(button, context, () => page.setVisible(host?.id ?? context.id, false));
  if (!errors.any) for (const field of usedPasswords) drafts.drop(field);
  return !errors.any;
}
