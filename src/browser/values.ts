import { readLayout, type Region } from './regions.js';
import { UNREADABLE, type Entries } from './protocol.js';

export type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** One control at one moment. `now` and `given` are in a form that can be compared. */
export interface Value {
  /** What it holds. */
  now: string;
  /** What the server gave it. */
  given: string;
  /** How often the user has begun its text anew, by typing into the empty box or over all of it. */
  starts: number;
  type: string;
  files?: FileList | null;
  /** It is a lookup that takes several choices. */
  hasMany?: boolean;
  region?: Region;
  /** The index of its `<form>` in the document. */
  form: number;
  /** Only for a control that the user has touched. */
  label?: string;
}

/** All controls of the page at one moment, by a key that outlasts the element. */
export type Values = Map<string, Value>;

export const isSelect = (control: Control): control is HTMLSelectElement => 'options' in control;
export const isBox = ({ type }: { type: string }): boolean => /checkbox|radio/.test(type);
export const isText = ({ type }: { type: string }): boolean => !/checkbox|radio|select|file/.test(type);

export const isControl = (node: unknown): node is Control =>
  node instanceof Element &&
  node.matches('input,textarea,select') &&
  !/hidden|submit|image|button|reset/.test((node as Control).type);

export const LOOKUP = 'input[data-wcf-lookup]';

/**
 * A lookup's choices stand in a hidden field after its box. They are the first line of the box's value, so they go
 * wherever its text goes, and nowhere else.
 */
export const choicesBeside = (control: Control): HTMLInputElement | undefined =>
  control.matches(LOOKUP) ? (control.nextElementSibling as HTMLInputElement) : undefined;

export const withChoices = (choices: string | undefined, text: string): string =>
  choices ? `${choices}\n${text}` : text;

export const splitChoices = (now: string): [choices: string, text: string] => [
  now.slice(0, Math.max(0, now.indexOf('\n'))),
  now.slice(now.indexOf('\n') + 1),
];

export const choicesIn = (choices: string): [value: string, label: string][] =>
  JSON.parse(choices || '[]') as [string, string][];

/** By the name of each control that the user has touched. */
const starts = new Map<string, number>();

export function watchStarts(): void {
  const count = ({ target, type }: Event): void => {
    if (!isControl(target)) return;
    const { name, value, selectionStart, selectionEnd } = target as HTMLInputElement;
    const isStart = type === 'beforeinput' && selectionEnd! - selectionStart! === value.length;
    starts.set(name, (starts.get(name) ?? 0) + Number(isStart));
  };
  for (const type of ['beforeinput', 'input']) addEventListener(type, count, true);
}

/** An option's value may be its position, which means another item once the list has changed. */
const optionKey = ({ value, text }: HTMLOptionElement): string => `${value}\n${text}`;

const optionsIn = (now: string): string[] => JSON.parse(now) as string[];

/** A browser holds some text in its own way, as a time without its zero seconds. That is no change by the user. */
function givenText(control: HTMLInputElement | HTMLTextAreaElement): string {
  const { value, defaultValue } = control;
  return value === defaultValue ? value : Object.assign(control.cloneNode(), { value: defaultValue }).value;
}

export function valueOf(control: Control): Pick<Value, 'now' | 'given' | 'files' | 'hasMany'> {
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
  const { checked, defaultChecked, value, defaultValue, files, validity } = control as HTMLInputElement;
  if (isBox(control)) return { now: `${checked}`, given: `${defaultChecked}` };
  const choices = choicesBeside(control);
  if (choices)
    return {
      now: withChoices(choices.value, value),
      given: withChoices(control.dataset.wcfLookup, defaultValue),
      hasMany: !!control.parentNode!.querySelector('.wcf-lookup-chosen'),
    };
  // A date box that holds February 30 says that it is empty.
  return { now: validity.badInput ? UNREADABLE : value, given: files ? '' : givenText(control), files };
}

/** The value as a person would say it. */
export function wordsFor({ now, type, hasMany }: Value): string {
  if (isBox({ type })) return now === 'true' ? '☑' : '☐';
  if (/select/.test(type)) return String(optionsIn(now).map((key) => key.split('\n')[1]));
  if (type !== 'text') return type === 'file' ? now.replace(/.*\\/, '') : now;
  const [choices, text] = splitChoices(now);
  const labels = hasMany || !text ? choicesIn(choices).map(([, label]) => label) : [];
  return [...labels, text].filter(Boolean).join(', ');
}

export function put(control: Control, now: string, files?: FileList | null): void {
  if (valueOf(control).now === now) return;
  if (isSelect(control)) {
    const keys = optionsIn(now);
    for (const option of control.options) option.selected = keys.includes(optionKey(option));
  } else if (isBox(control)) (control as HTMLInputElement).checked = now === 'true';
  else if (choicesBeside(control)) [choicesBeside(control)!.value, control.value] = splitChoices(now);
  else if (files?.length) (control as HTMLInputElement).files = files;
  else control.value = control.type === 'file' ? '' : now;
}

export function putGiven(control: Control, given: string): void {
  if (isSelect(control)) {
    const keys = optionsIn(given);
    for (const option of control.options) option.defaultSelected = keys.includes(optionKey(option));
  } else if (isBox(control)) (control as HTMLInputElement).defaultChecked = given === 'true';
  else if (choicesBeside(control)) [control.dataset.wcfLookup, control.defaultValue] = splitChoices(given);
  else control.defaultValue = given;
}

/** What a browser would send for the control if it held this value. */
export function entriesFor(control: Control, { now, files }: Value): Entries {
  const beside = choicesBeside(control);
  if (beside) return splitChoices(now).map((part, at) => [(at ? control : beside).name, part]);
  const texts = isSelect(control)
    ? optionsIn(now).map((key) => key.split('\n')[0]!)
    : isBox(control)
      ? [control.value].filter(() => now === 'true')
      : [now];
  return (files ? [...files] : texts).map((value) => [control.name, value]);
}

export function controlsByKey(): Map<string, Control> {
  const controls = new Map<string, Control>();
  for (const control of document.querySelectorAll('input,textarea,select')) {
    if (!isControl(control) || control.closest('[data-wcf-keep]')) continue;
    let key = `${control.name || control.id} ${isBox(control) ? control.value : ''}`;
    while (controls.has(key)) key += '+';
    controls.set(key, control);
  }
  return controls;
}

export const keyOf = (element: Element | null): string | undefined =>
  [...controlsByKey()].find(([, control]) => control === element)?.[0];

const labelOf = ({ labels, ariaLabel, name }: Control): string =>
  (labels?.[0]?.textContent || ariaLabel || name).trim();

export function readValues(): Values {
  const regionOf = new Map<Element, Region>();
  for (const region of readLayout().regions) {
    for (let node = region.start.nextSibling; node && node !== region.end; node = node.nextSibling) {
      if (!(node instanceof Element)) continue;
      for (const element of [node, ...node.querySelectorAll('input,textarea,select')])
        regionOf.set(element, region);
    }
  }
  const forms = [...document.forms];
  const values: Values = new Map();
  for (const [key, control] of controlsByKey()) {
    const value = valueOf(control);
    const { name, type, form } = control;
    values.set(key, {
      ...value,
      type,
      starts: starts.get(name) ?? 0,
      region: regionOf.get(control),
      form: forms.indexOf(form!),
      label: starts.has(name) || value.now !== value.given ? labelOf(control) : undefined,
    });
  }
  return values;
}
