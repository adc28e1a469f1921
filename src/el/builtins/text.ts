import { types } from 'node:util';
import { WcfError } from '../../errors.js';
import { readIso } from '../../format/date/iso.js';
import { dateTypes } from '../../format/date/types.js';
import { checkPattern, formatValue, typeOfValue, type FieldType } from '../../format/index.js';
import { numberTypes } from '../../format/number/types.js';
import type { FunctionDefinition } from '../functions/definition.js';
import { isMap } from '../members.js';
import { isNumeric } from '../numeric.js';
import { setOf, STRING } from '../types.js';
import { categoryOf, equals, isObject, toList, toNumeric, toText } from '../values.js';
import { wholeNumber, type Functions } from './arguments.js';
import { isBlank } from './statistics.js';

type Count = number | null;

const MAX_TEXT_LENGTH = 10_000_000;
const ENTITIES: Record<string, string> = {
  '<': '&lt;',
  '>': '&gt;',
  '&': '&amp;',
  "'": '&#039;',
  '"': '&#034;',
};

/** Positions count code points, so that no character is cut in two. */
const slice = (text: string, from: number, to = Infinity): string =>
  [...text].slice(Math.max(from, 0), Math.max(to, 0)).join('');

function indexOf(text: string, part: string): number {
  const index = text.indexOf(part);
  return index < 0 ? -1 : [...text.slice(0, index)].length;
}

function length(value: unknown): number {
  if (isObject(value) && isMap(value)) return value.size;
  return Array.isArray(value) || categoryOf(value) === 'set'
    ? [...(value as Iterable<unknown>)].length
    : [...toText(value)].length;
}

/** Nested calls multiply the length, so it is checked before the text is made. */
function joined(parts: readonly string[], separator: string): string {
  if (parts.reduce((total, part) => total + part.length + separator.length, 0) > MAX_TEXT_LENGTH) {
    throw new WcfError('WCF_EL_LIMIT', `The text would be past the limit of ${MAX_TEXT_LENGTH} characters.`);
  }
  return parts.join(separator);
}

function split(text: string, delimiters: string): string[] {
  const parts = [''];
  for (const char of text) {
    if (delimiters.includes(char)) parts.push('');
    else parts[parts.length - 1] += char;
  }
  return text === '' ? parts : parts.filter((part) => part !== '');
}

/** A number pattern has digit places outside its quotes, and a date pattern has none. */
function typeFor(value: unknown, pattern: string): FieldType {
  const isForNumbers = /[#0]/.test(pattern.replace(/'[^']*'/g, ''));
  if (types.isDate(value)) return dateTypes.dateTime;
  if (isForNumbers) return numberTypes.decimal;
  if (pattern === '' && isNumeric(value)) return numberTypes.decimal;
  const iso = typeof value === 'string' ? readIso(value) : undefined;
  if (iso) return iso.hour === undefined ? dateTypes.date : dateTypes.dateTime;
  return pattern !== '' && typeof value === 'number' ? dateTypes.dateTime : typeOfValue(value);
}

const define = (
  names: string,
  flags: string | string[],
  description: string,
  evaluate: NonNullable<FunctionDefinition['evaluate']>,
): FunctionDefinition[] =>
  names.split(' ').map((name, index, [first]) => ({
    name,
    flags,
    description: index === 0 ? description : `As \`${first}\`.`,
    evaluate,
  }));

export const textFunctions: Functions = [
  ...define(
    'Format',
    ['fSv', 'fSvS'],
    "A number or date in the user's locale and time zone, by a [pattern](types.md) such as `#,##0.00` or `d MMM yyyy`.",
    function (value: unknown, format: string = '') {
      if (isBlank(value)) return '';
      const type = typeFor(value, format);
      checkPattern(type, format);
      const shown = type === numberTypes.decimal ? toNumeric(value) : value;
      return formatValue(type, shown, { locale: this.locale, timeZone: this.timeZone, format });
    },
  ),
  ...define('Text', 'fSv', 'A value as text, in no locale.', toText),
  {
    name: 'Concat',
    flags: 'fSv',
    rest: true,
    description: 'Joins its arguments as text.',
    evaluate: (...values: unknown[]) => joined(values.map(toText), ''),
  },
  ...define('Length Len', 'fn*', 'The number of characters in a text, or of elements in a set.', length),
  ...define('Upper UCase ToUpperCase', 'fSS', 'In upper case.', (text: string) => text.toUpperCase()),
  ...define('Lower LCase ToLowerCase', 'fSS', 'In lower case.', (text: string) => text.toLowerCase()),
  ...define('Trim', 'fSS', 'Without space at its ends.', (text: string) => text.trim()),
  ...define('Left', 'fSSn', 'The first characters.', (text: string, count: Count) =>
    slice(text, 0, wholeNumber(count)),
  ),
  ...define('Right', 'fSSn', 'The last characters.', (text: string, count: Count) =>
    slice(text, length(text) - wholeNumber(count)),
  ),
  ...define(
    'Mid',
    ['fSSn', 'fSSnn'],
    'From a position, counted from 1, so many characters or the rest.',
    (text: string, start: Count, count?: Count) => {
      const from = wholeNumber(start) - 1;
      return slice(text, from, count === undefined ? undefined : from + wholeNumber(count));
    },
  ),
  ...define(
    'Substring',
    ['fSSn', 'fSSnn'],
    'From one position up to another, counted from 0. An end that is negative or left out means the rest.',
    (text: string, from: Count, to: Count = -1) =>
      slice(text, wholeNumber(from), wholeNumber(to) < 0 ? undefined : wholeNumber(to)),
  ),
  ...define(
    'SubstringBefore',
    'fSSS',
    'What comes before the second text, or nothing if it is not found.',
    (text: string, part: string) => text.slice(0, Math.max(text.indexOf(part), 0)),
  ),
  ...define(
    'SubstringAfter',
    'fSSS',
    'What comes after the second text, or nothing if it is not found.',
    (text: string, part: string) => (text.includes(part) ? text.slice(text.indexOf(part) + part.length) : ''),
  ),
  ...define('IndexOf', 'fnSS', 'Where the second text starts, counted from 0, or -1.', indexOf),
  ...define(
    'InStr',
    'fnSS',
    'Where the second text starts, counted from 1, or 0.',
    (text: string, part: string) => indexOf(text, part) + 1,
  ),
  ...define(
    'Contains',
    'fb*v',
    'Whether a text holds another, or a set holds a value.',
    function (whole: unknown, part: unknown) {
      if (categoryOf(whole) !== 'set') return toText(whole).includes(toText(part));
      return toList(whole).some((element) => equals(element, part, this.timeZone));
    },
  ),
  ...define(
    'ContainsIgnoreCase',
    'fbSS',
    'Whether a text holds another, in any letter case.',
    (text: string, part: string) => text.toUpperCase().includes(part.toUpperCase()),
  ),
  ...define('StartsWith', 'fbSS', 'Whether a text starts with another.', (text: string, part: string) =>
    text.startsWith(part),
  ),
  ...define('EndsWith', 'fbSS', 'Whether a text ends with another.', (text: string, part: string) =>
    text.endsWith(part),
  ),
  ...define(
    'Replace',
    'fSSSS',
    'Replaces each occurrence of the second text by the third.',
    (text: string, part: string, by: string) => (part === '' ? text : joined(text.split(part), by)),
  ),
  {
    name: 'Split',
    flags: 'fxSS',
    description: 'The parts between any of the characters of the second text, without empty ones.',
    resultType: () => setOf(STRING),
    evaluate: split,
  },
  ...define(
    'Join',
    'fSxS',
    'The elements as text, with a separator between them.',
    (set: readonly unknown[], separator: string) => joined(set.map(toText), separator),
  ),
  ...define(
    'EscapeXml',
    'fSS',
    'Writes the characters of markup as entities. Pages need no such step.',
    (text: string) => text.replace(/[<>&'"]/g, (char) => ENTITIES[char]!),
  ),
];
