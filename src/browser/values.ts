export type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** What a control holds and what the server gave it, both in a form that can be compared. */
export interface Value {
  now: string;
  given: string;
  files?: FileList | null;
}

/** By a key that outlasts the element. */
export type Values = Map<string, Value>;

export const isSelect = (control: Control): control is HTMLSelectElement => 'options' in control;
export const isBox = (control: Control): boolean => /checkbox|radio/.test(control.type);

export const isControl = (node: unknown): node is Control =>
  node instanceof Element &&
  node.matches('input,textarea,select') &&
  !/hidden|submit|image|button|reset/.test((node as Control).type);

/** An option's value may be its position, which means another item once the list has changed. */
const optionKey = ({ value, text }: HTMLOptionElement): string => `${value} ${text}`;

export function valueOf(control: Control): Value {
  if (isSelect(control)) {
    const all = [...control.options];
    const given = all.filter((option) => option.defaultSelected);
    const keys = (options: HTMLOptionElement[]): string => JSON.stringify(options.map(optionKey));
    const isDropDown = !control.multiple && control.size < 2;
    return {
      now: keys([...control.selectedOptions]),
      given: keys(given.length || !isDropDown ? given : all.slice(0, 1)),
    };
  }
  const { checked, defaultChecked, value, defaultValue, files } = control as HTMLInputElement;
  return isBox(control)
    ? { now: `${checked}`, given: `${defaultChecked}` }
    : { now: value, given: defaultValue, files };
}

function put(control: Control, now: string, files?: FileList | null): void {
  if (valueOf(control).now === now) return;
  if (isSelect(control)) {
    const keys = JSON.parse(now) as string[];
    for (const option of control.options) option.selected = keys.includes(optionKey(option));
  } else if (isBox(control)) (control as HTMLInputElement).checked = now === 'true';
  else if (files?.length) (control as HTMLInputElement).files = files;
  else control.value = now;
}

export function controlsByKey(): Map<string, Control> {
  const controls = new Map<string, Control>();
  for (const control of document.querySelectorAll('input,textarea,select')) {
    if (!isControl(control)) continue;
    let key = `${control.name || control.id} ${isBox(control) ? control.value : ''}`;
    while (controls.has(key)) key += '+';
    controls.set(key, control);
  }
  return controls;
}

export const readValues = (): Values =>
  new Map([...controlsByKey()].map(([key, control]) => [key, valueOf(control)]));

/** Whether the server cannot have known what the control holds, or cannot have shown it. */
export type IsUnseen = (control: Control) => boolean;

/**
 * Gives each control the server's value, unless the user has changed it since it was `sent`,
 * or has changed it at all where the server's answer could not say so.
 */
export function settleValues(sent: Values, before: Values, isUnseen: IsUnseen): void {
  for (const [key, control] of controlsByKey()) {
    const old = before.get(key);
    if (!old || control.closest('[data-wcf-keep]')) continue;
    const { given } = valueOf(control);
    const isTypedSince = old.now !== (sent.get(key)?.now ?? old.given);
    const isKept = isTypedSince || (old.now !== old.given && old.given === given && isUnseen(control));
    if (isKept) put(control, old.now, old.files);
    const isGone = isSelect(control) && valueOf(control).now !== old.now;
    if (!isKept || isGone) put(control, given);
  }
}
