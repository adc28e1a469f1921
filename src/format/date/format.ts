import { numeralsOf } from '../numerals.js';
import { writeOffset } from './iso.js';
import { namesOf } from './names.js';
import { hasField, isNumeric, type DateField, type DateToken } from './pattern.js';
import { expandYear, type fieldsOf } from './wall-time.js';

type Fields = ReturnType<typeof fieldsOf>;
export type DateWriter = (fields: Fields, offset: number) => string;

const NUMBERS: Record<string, ((fields: Fields) => number) | undefined> = {
  y: ({ year }) => year,
  M: ({ month }) => month,
  L: ({ month }) => month,
  d: ({ day }) => day,
  H: ({ hour }) => hour,
  k: ({ hour }) => hour || 24,
  K: ({ hour }) => hour % 12,
  h: ({ hour }) => hour % 12 || 12,
  m: ({ minute }) => minute,
  s: ({ second }) => second,
  S: ({ millisecond }) => millisecond,
};

function zoneWriter({ letter, count }: DateField): DateWriter {
  return (_, offset) => {
    const text = writeOffset(offset);
    if (letter === 'z') return offset === 0 ? 'UTC' : `GMT${text}`;
    if (letter === 'X' && offset === 0) return 'Z';
    if (letter === 'X' && count > 2) return text;
    return (letter === 'X' && count === 1 ? text.replace(/:00$/, '') : text).replaceAll(':', '');
  };
}

function nameWriter({ letter, count }: DateField, locale: string, hasDay: boolean): DateWriter {
  const { months, weekdays, periods, era } = namesOf(locale);
  const width = count > 3 ? 'long' : 'short';
  if (letter === 'G') return () => era;
  if (letter === 'a') return ({ hour }) => periods.shown.long[hour < 12 ? 0 : 1] ?? '';
  if (letter === 'E') return ({ weekday }) => weekdays.shown[width][weekday] ?? '';
  const names = months.shown[letter === 'M' && hasDay ? width : (`${width}Alone` as const)];
  return ({ month }) => names[month - 1] ?? '';
}

/** Compiles the tokens into a function that calls Intl no more. */
export function compileWriter(tokens: DateToken[], locale: string): DateWriter {
  const { localize } = numeralsOf(locale);
  const pad = (number: number, width: number): string => localize(String(number).padStart(width, '0'));

  function wordWriter(field: DateField): DateWriter {
    if ('zZX'.includes(field.letter)) return zoneWriter(field);
    if (field.letter !== 'y') return nameWriter(field, locale, hasField(tokens, 'd'));
    // A year that two digits would put in another century is written in full.
    return ({ year, month, day }) =>
      expandYear(year % 100, month, day) === year ? pad(year % 100, 2) : pad(year, 4);
  }

  /** Writes the field and the literal text after it. Numbers are remembered with that text. */
  function fieldWriter(field: DateField, after: string): DateWriter {
    const { letter, count } = field;
    const numberOf = NUMBERS[letter];
    if (!numberOf || !isNumeric(field) || (letter === 'y' && count === 2)) {
      const write = wordWriter(field);
      return (fields, offset) => write(fields, offset) + after;
    }
    const width = letter === 'y' ? 4 : Math.min(count, letter === 'S' ? 3 : 2);
    const first = letter === 'y' ? 1900 : 0;
    const texts = new Array<string>(letter === 'y' ? 200 : 60).fill('');
    return (fields) => {
      const number = numberOf(fields);
      const known = texts[number - first];
      if (known) return known;
      const text = pad(number, width) + after;
      if (known === '') texts[number - first] = text;
      return text;
    };
  }

  const literalAt = (index: number): string => (typeof tokens[index] === 'string' ? tokens[index] : '');
  const start = literalAt(0);
  const writers = tokens.flatMap((token, index) =>
    typeof token === 'string' ? [] : fieldWriter(token, literalAt(index + 1)),
  );
  return (fields, offset) => {
    let text = start;
    for (const writer of writers) text += writer(fields, offset);
    return text;
  };
}
