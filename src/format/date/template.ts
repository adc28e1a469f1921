import { escapeRegExp } from '../text.js';
import { OFFSET, readOffset } from './iso.js';
import { folderOf, namesOf, type Names } from './names.js';
import { hasField, isNumeric, type DateField, type DateToken } from './pattern.js';
import type { DateFields } from './wall-time.js';

/** The fields that a text states. */
export interface TypedFields extends Partial<DateFields> {
  /** The year has two digits. */
  shortYear?: boolean;
}

/** Takes folded text; gives undefined if it has another form. */
export type DateReader = (text: string) => TypedFields | undefined;

const PROPERTIES = {
  y: 'year',
  M: 'month',
  L: 'month',
  d: 'day',
  H: 'hour',
  k: 'hour',
  K: 'hour',
  h: 'hour',
  m: 'minute',
  s: 'second',
  S: 'millisecond',
} as const;

/** The source of a regular expression that captures any of the names. */
export function anyName({ indexes }: Names): string {
  const names = [...indexes.keys()].sort((a, b) => b.length - a.length);
  return `(${names.map(escapeRegExp).join('|')})\\.?`;
}

/** NaN for an hour that contradicts its AM or PM. */
export function hourOfDay(hour: number, period: number | undefined): number {
  if (period === undefined) return hour;
  if (hour > 12) return period === 1 ? hour : NaN;
  return (hour % 12) + 12 * period;
}

/** A number that touches another field has its full width; any other may lack leading zeros. */
function digitsSource({ letter, count }: DateField, before?: DateToken, after?: DateToken): string {
  const isPacked = typeof before === 'object' || typeof after === 'object';
  const most = letter === 'S' ? 3 : 2;
  let digits = `\\d{${isPacked ? Math.min(count, most) : 1},${most}}`;
  // After a point, 5 could be 5 or 500 milliseconds.
  if (letter === 'S' && count >= most) digits = '\\d{3}';
  if (letter === 'y') digits = isPacked && count !== 2 ? '\\d{4}' : '\\d{4}|\\d{2}';
  if ('ms'.includes(letter) && count > 1) digits = '\\d{2}';
  return `(${digits})`;
}

/** Spaces and commas may be left out, but not between two digits. */
function literalSource(folded: string): string {
  const gap = '(?: |(?<!\\d)|(?!\\d))';
  const words = folded.split(' ').filter(Boolean);
  if (words.join('') === ',') return `(?: ?, ?|${gap})`;
  return words.length === 0 ? gap : ` ?${words.map(escapeRegExp).join(' ?')} ?`;
}

/** Compiles the tokens into a reader of the text that they write. A zone's offset may follow a time. */
export function compileReader(tokens: DateToken[], locale: string): DateReader {
  const fold = folderOf(locale);
  const captured: DateField[] = [];
  const namesFor = (letter: string): Names =>
    namesOf(locale)[letter === 'E' ? 'weekdays' : letter === 'a' ? 'periods' : 'months'];

  function sourceOf(token: DateToken, index: number): string {
    if (typeof token === 'string') {
      const literal = literalSource(fold(token));
      return index === tokens.length - 1 ? `(?:${literal})?` : literal;
    }
    if (token.letter === 'G') return literalSource(fold(namesOf(locale).era));
    captured.push(token);
    if (isNumeric(token)) return digitsSource(token, tokens[index - 1], tokens[index + 1]);
    return 'zZX'.includes(token.letter) ? `(${OFFSET})` : anyName(namesFor(token.letter));
  }

  let source = tokens.map(sourceOf).join('');
  if (hasField(tokens, 'HkKh') && !hasField(tokens, 'zZX')) {
    source += `(?: (${OFFSET}))?`;
    captured.push({ letter: 'X', count: 1 });
  }
  const expression = new RegExp(`^${source}$`);

  return (text) => {
    const match = expression.exec(text);
    if (!match) return undefined;
    const fields: TypedFields = {};
    let period: number | undefined;
    for (const [index, field] of captured.entries()) {
      const { letter } = field;
      const found = match[index + 1];
      if (found === undefined) continue;
      if ('zZX'.includes(letter)) fields.offset = readOffset(found);
      else if (letter === 'a') period = namesFor(letter).indexes.get(found);
      else if (letter === 'E') fields.weekday = namesFor(letter).indexes.get(found);
      else {
        const property = PROPERTIES[letter as keyof typeof PROPERTIES];
        let value = isNumeric(field) ? Number(found) : (namesFor(letter).indexes.get(found) ?? NaN) + 1;
        if (letter === 'k' && value === 24) value = 0;
        if (letter === 'y') fields.shortYear = found.length === 2;
        // A pattern may show a field twice; then both must agree.
        fields[property] = (fields[property] ?? value) === value ? value : NaN;
      }
    }
    if (fields.hour !== undefined) fields.hour = hourOfDay(fields.hour, period);
    return fields;
  };
}
