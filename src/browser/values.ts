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
export type IsUnseen = (control: Control, isFormAsBefore: boolean) => boolean;

/**
 * Gives each control the server's value, unless the user has changed it since it was `sent`,
 * or has changed it at all where the server's answer could not say so.
 */
export function settleValues(sent: Values, before: Values, isUnseen: IsUnseen): void {
  const controls = [...controlsByKey()].filter(([, control]) => !control.closest('[data-wcf-keep]'));
  const changedForms = new Set(
    controls.map(([key, control]) => before.get(key)?.given !== valueOf(control).given && control.form),
  );
  for (const [key, control] of controls) {
    const old = before.get(key);
    const { given } = valueOf(control);
    // A new control may be the element of an old one, and still hold what was entered there.
    const isKept =
      old &&
      (old.now !== (sent.get(key)?.now ?? old.given) ||
        (old.now !== old.given && old.given === given && isUnseen(control, !changedForms.has(control.form))));
    if (isKept) put(control, old.now, old.files);
    if (!isKept || (isSelect(control) && valueOf(control).now !== old.now)) put(control, given);
  }
}

/**
 * A check sends the user's text back as if it were the server's, which does not keep it. It must go on
 * counting as changed, for `settleValues` and for the browser, which restores only such text after Back.
 */
export function keepDefaults(before: Values): void {
  const settled = [...controlsByKey()].map(
    ([key, control]) => [control, valueOf(control).now, before.get(key)] as const,
  );
  for (const [control, now, old] of settled) {
    if (old?.now !== now || old.given === now) continue;
    if (isSelect(control)) {
      const keys = JSON.parse(old.given) as string[];
      for (const option of control.options) option.defaultSelected = keys.includes(optionKey(option));
    } else if (isBox(control)) (control as HTMLInputElement).defaultChecked = old.given === 'true';
    else control.defaultValue = old.given;
  }
  // A default changes a control that was never touched, and the others of a radio group.
  for (const [control, now] of settled) put(control, now);
}

/** After Back, a browser restores each choice that was ever edited. One that is saved would hide a later change to the model. */
export function forgetSavedChoices({ persisted }: PageTransitionEvent): void {
  const controls = persisted ? [] : [...controlsByKey().values()];
  // A radio group is restored whole or not at all.
  const changed = new Set(
    controls.map((control) => valueOf(control).now !== valueOf(control).given && control.name),
  );
  for (const control of controls) if (!changed.has(control.name)) control.autocomplete = 'off';
}
