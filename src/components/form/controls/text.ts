import type { CompleteControl, Control, ControlField } from '../../../core/control.js';
import { UNREADABLE } from '../../../core/input.js';
import { formatValue, toLiteral } from '../../../format/index.js';
import type { Element } from '../../../xml/dom.js';
import { Refusal } from '../refusal.js';

/** What HTML cannot carry comes back from a browser as U+FFFD. */
const asSent = (text: string): string =>
  /[\0\ud800-\udfff]/.test(text) ? text.replace(/\0|\p{Surrogate}/gu, '\ufffd') : text;

const toLineFeeds = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

const PICKERS = new Map<string | null, string>([
  ['date', 'date'],
  ['dateTime', 'datetime-local'],
  ['localDateTime', 'datetime-local'],
]);
const PICKER_VALUES: Record<string, RegExp> = {
  date: /^(\d{4}-\d\d-\d\d)?$/,
  'datetime-local': /^(\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d)?)?$/,
};

const pickerOf = ({ declared }: ControlField): string | undefined => declared.cache as string | undefined;

const isoOf = (field: ControlField): string => toLiteral(field.type, field.value, field.format);

/** A browser's picker leaves out seconds that are zero. */
const withoutZeroSeconds = (iso: string): string => iso.replace(/(T\d\d:\d\d):00$/, '$1');

/** Some phones' number pads have no minus key, so they are asked for only where none is needed. */
function inputModeOf(element: Element, inputMode: string | undefined): string | undefined {
  if (!inputMode || element.hasAttribute('inputmode')) return undefined;
  if (inputMode !== 'numeric' && inputMode !== 'decimal') return inputMode;
  return element.getAttribute('type') === 'posint' || /^\d/.test(element.getAttribute('min') ?? '')
    ? inputMode
    : undefined;
}

/**
 * Refuses NUL and half of a surrogate pair. Browsers put U+FFFD in the place of both, so that is refused too,
 * unless the field already showed one.
 */
function checkCharacters(field: ControlField, entry: string): void {
  if (!/[\0\ufffd\p{Surrogate}]/u.test(entry)) return;
  if (entry === UNREADABLE)
    throw new Refusal(field.control.secret ? 'wcf.form.passwordAgain' : 'wcf.form.unreadable');
  if (asSent(entry) !== entry || !asSent(field.control.entryOf(field)).includes('\ufffd'))
    throw new Refusal('wcf.form.brokenText');
}

const shownText = (entry: string, typed: boolean): string => (typed && entry === UNREADABLE ? '' : entry);

export const anyText: CompleteControl = {
  kind: 'text',
  attributes: {
    min: ['text', 'The least value, as 1234.5 or 2024-03-01'],
    max: ['text', 'The greatest value, as 1234.5 or 2024-03-01'],
    minlength: ['count', 'The fewest characters'],
    maxlength: ['count', 'The most characters'],
    pattern: ['text', 'A regular expression that the whole text must match'],
    placeholder: ['text', 'An example, shown while the field is empty'],
    autocomplete: ['text', 'As in HTML'],
  },
  prepare: (element) => element.setAttribute('value', element.getAttribute('value') ?? ''),
  entryOf({ control, element, path, type, value, format }) {
    if (control.secret) return '';
    return path ? formatValue(type, value, format) : (element.getAttribute('value') ?? '');
  },
  display: ({ element }, entry, typed) => element.setAttribute('value', shownText(entry, typed)),
  read({ id }, input) {
    const sent = input.get(id);
    return sent && toLineFeeds(sent);
  },
  normalize: (entry) => asSent(toLineFeeds(entry)),
  isBlank: (entry) => !/[^\s\u200b-\u200f\u2060]/.test(entry),
  parse(field, entry, format) {
    checkCharacters(field, entry);
    return field.type.parse(entry, format);
  },
};

const WIDTH = ['count', 'The width, in characters'] as const;

const textField: Control = {
  about: 'A line of text, a number or a date',
  attributes: { size: WIDTH, calendar: ['text', 'With "true", it offers a date picker'] },
  prepare(element, declared) {
    anyText.prepare!(element, declared);
    const inputMode = inputModeOf(element, declared.type?.inputMode);
    if (inputMode) element.setAttribute('inputmode', inputMode);
    const calendar = element.getAttribute('calendar');
    if (calendar !== null && calendar !== 'false') declared.cache = PICKERS.get(element.getAttribute('type'));
  },
  display(field, given, typed) {
    const { element } = field;
    const entry = shownText(given, typed);
    element.setAttribute('value', entry);
    const picker = pickerOf(field);
    if (!picker) return;
    const iso = typed || !field.path ? entry : isoOf(field);
    // A picker would drop text that it cannot hold, so that stays in a plain box.
    if (!PICKER_VALUES[picker]!.test(iso) || (iso === '' && entry !== '')) return;
    element.setAttribute('inputType', picker);
    element.setAttribute('isoValue', iso);
  },
  // The skin decides whether the value comes back as it is shown, or as a picker holds it.
  memo(field) {
    const picker = field.path && pickerOf(field);
    const iso = picker && isoOf(field);
    return iso && PICKER_VALUES[picker]!.test(iso)
      ? `${withoutZeroSeconds(iso)} ${anyText.entryOf(field)}`
      : undefined;
  },
  read({ id }, input, memo) {
    const sent = input.get(id);
    if (!sent || !memo) return sent;
    const gap = memo.indexOf(' ');
    return withoutZeroSeconds(sent) === memo.slice(0, gap) ? memo.slice(gap + 1) : sent;
  },
  // A one-line field loses line ends in the browser.
  normalize: (entry) => asSent(/[\r\n]/.test(entry) ? entry.replace(/[\r\n]/g, '') : entry),
};

export const TEXT_CONTROLS: Record<string, Control> = {
  textField,
  textArea: {
    about: 'Several lines of text',
    attributes: { rows: ['count', 'The height, in lines'], cols: WIDTH, wrap: ['text', 'As in HTML'] },
  },
  password: {
    about: 'Text that is never shown or sent back',
    attributes: { size: WIDTH },
    secret: true,
    read: ({ id }, input) => input.get(id),
  },
};
