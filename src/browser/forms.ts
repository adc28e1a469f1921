import { TAB, TOKEN, type Entries } from './protocol.js';
import { readLayout } from './regions.js';
import { isFile } from './send.js';
import { choicesBeside, controlsByKey, entriesFor, valueOf, type Control, type Values } from './values.js';

/** The address of a page, whichever browser tab it is for. */
export function pageOf(address: string): string {
  const url = new URL(address, document.baseURI);
  url.searchParams.delete(TAB);
  return url.origin + url.pathname + url.search;
}

/** A form gives a field in place of its own member of that name. We and Idiomorph cannot do without these. */
const hidesMember = (name: string): boolean =>
  /[A-Z]|^(attributes|closest|contains|matches)$/.test(name) && name in Element.prototype;

const isPatchable = (): boolean =>
  [...document.querySelectorAll('form [name]')].every(
    (field) => !hidesMember(field.id) && !hidesMember(field.getAttribute('name')!),
  );

/** Where the form posts, if it is one of ours and leads back to this page. */
export function targetOf(
  form: HTMLFormElement | null | undefined,
  button?: HTMLElement | null,
): string | undefined {
  // A field may be named `action` or `method`, and then hides the property.
  const setting = (name: string): string =>
    button?.getAttribute(`form${name}`) ?? form!.getAttribute(name) ?? '';
  if (!form || !isPatchable() || !form.querySelector(`input[name=${TOKEN}]`) || !readLayout().page)
    return undefined;
  if ((button ?? form).closest('[data-wcf-load]') || form.closest('[data-wcf-load]')) return undefined;
  const url = new URL(setting('action') || location.href, document.baseURI);
  const isHere = url.origin === location.origin && url.pathname === location.pathname;
  return isHere && /^post$/i.test(setting('method')) && /^(_self)?$/.test(setting('target'))
    ? url.href
    : undefined;
}

/** What the form would send if its controls held these values. */
export function entriesOf(form: HTMLFormElement, values: Values): Entries {
  const controls = [...controlsByKey()].filter(([key, control]) => control.form === form && values.has(key));
  const isAsShown = ([key, control]: [string, Control]): boolean =>
    values.get(key)!.now === valueOf(control).now && !control.validity.badInput;
  const others = controls.filter((one) => !isAsShown(one));
  const names = new Set(others.flatMap(([, control]) => [control.name, choicesBeside(control)?.name]));
  return [
    ...[...new FormData(form)].filter(([name, value]) => !names.has(name) && (!isFile(value) || value.name)),
    ...controls
      .filter(([, control]) => names.has(control.name) && control.matches(':enabled'))
      .flatMap(([key, control]) => entriesFor(control, values.get(key)!)),
  ];
}
