import { numeralsOf } from '../numerals.js';
import { writeOffset } from './iso.js';
import { namesOf } from './names.js';
import { hasField, type DateField, type DateToken } from './pattern.js';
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

  function fieldWriter(field: DateField): DateWriter {
    const { letter, count } = field;
    const numberOf = NUMBERS[letter];
    if ('zZX'.includes(letter)) return zoneWriter(field);
    if (!numberOf || ('ML'.includes(letter) && count > 2))
      return nameWriter(field, locale, hasField(tokens, 'd'));
    if (letter === 'y' && count === 2) {
      // A year that two digits would put in another century is written in full.
      return ({ year, month, day }) =>
        expandYear(year % 100, month, day) === year ? pad(year % 100, 2) : pad(year, 4);
    }
    const width = letter === 'y' ? 4 : Math.min(count, letter === 'S' ? 3 : 2);
    const texts: string[] = [];
    return (fields) => {
      const number = numberOf(fields);
      return number < 2200 ? (texts[number] ??= pad(number, width)) : pad(number, width);
    };
  }

  const writers = tokens.map((token) => (typeof token === 'string' ? token : fieldWriter(token)));
  return (fields, offset) => {
    let text = '';
    for (const writer of writers) text += typeof writer === 'string' ? writer : writer(fields, offset);
    return text;
  };
}
