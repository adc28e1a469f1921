import { memoize } from '../../i18n/memoize.js';
import { OFFSET, readFraction, readOffset } from './iso.js';
import { layoutsOf, leadsWithShortYear, longLayoutsOf, orderOf } from './layouts.js';
import { namesOf } from './names.js';
import { anyName, compileReader, hourOfDay, type DateReader, type TypedFields } from './template.js';

const SEPARATOR = '(?: ?[./-] ?| )';
const THREE_NUMBERS = new RegExp(String.raw`^(\d{1,4})${SEPARATOR}(\d{1,4})${SEPARATOR}(\d{1,4})\.?$`);

function dateOf(year = '', month: number, day = ''): TypedFields | undefined {
  if ((year.length !== 2 && year.length !== 4) || day.length > 2) return undefined;
  return { year: Number(year), month, day: Number(day), shortYear: year.length === 2 };
}

function readNumbers(text: string, order: string, locale: string): TypedFields | undefined {
  const numbers = THREE_NUMBERS.exec(text)?.slice(1);
  if (!numbers) return undefined;
  const yearLeads = numbers[0]?.length === 4;
  // Someone used to a year at the end does not mean one by the 03 of 03/01/24.
  if (!yearLeads && order.startsWith('y') && !leadsWithShortYear(locale)) return undefined;
  const actual = yearLeads && !order.startsWith('y') ? 'yMd' : order;
  const [year, month = '', day] = [...'yMd'].map((letter) => numbers[actual.indexOf(letter)]);
  return month.length > 2 ? undefined : dateOf(year, Number(month), day);
}

/** Readers for a date with a month's name, which leaves no doubt about the order. */
const namedReadersOf = memoize((locale): DateReader[] => {
  const { months } = namesOf(locale);
  const year = orderOf(layoutsOf(locale).date) === 'yMd' ? String.raw`(\d{4})` : String.raw`(\d{4}|\d\d)`;
  const parts: Record<string, string> = {
    y: year,
    M: anyName(months),
    d: String.raw`(\d\d?)(?:st|nd|rd|th|er|º)?`,
  };
  const gap = String.raw`(?: ?[.,/-] ?| |(?<!\d)|(?!\d))`;
  const inAnyOrder = ['dMy', 'Mdy', 'yMd'].map((order): DateReader => {
    const sources = [...order].map((letter, index) =>
      letter === 'y' && index === 0 ? String.raw`(\d{4})` : parts[letter],
    );
    const expression = new RegExp(`^${sources.join(gap)}\\.?$`);
    return (text) => {
      const match = expression.exec(text);
      if (!match) return undefined;
      const part = (letter: string): string => match[order.indexOf(letter) + 1] ?? '';
      return dateOf(part('y'), (months.indexes.get(part('M')) ?? NaN) + 1, part('d'));
    };
  });
  return [...longLayoutsOf(locale).map((tokens) => compileReader(tokens, locale)), ...inAnyOrder];
});

const ownReaderOf = memoize((locale) => compileReader(layoutsOf(locale).date, locale));

function readDate(text: string, locale: string, patternOrder: string | undefined): TypedFields | undefined {
  const localeOrder = orderOf(layoutsOf(locale).date);
  const order = patternOrder ?? localeOrder;
  if (THREE_NUMBERS.test(text)) return readNumbers(text, order, locale);
  const readers = /\p{L}/u.test(text) ? namedReadersOf(locale) : [];
  for (const read of order === localeOrder ? [ownReaderOf(locale), ...readers] : readers) {
    const fields = read(text);
    if (fields) return fields;
  }
  return undefined;
}

/** Matches a date, then `14:05`, `14.05.09`, `2:05 PM`, `2pm`, `下午2:05` or `14 h 05`, then an offset. */
const dateAndTimeOf = memoize((locale) => {
  const period = anyName(namesOf(locale).periods);
  const clock = String.raw`(\d\d?)(?:(?:[:.]| ?h ?)(\d\d)(?:(?:[:.]| ?min ?)(\d\d)(?:[.,](\d+))?(?: ?s)?)?)?`;
  const lead = '(?:[,،]? (?:(?:at|um|a|a las) )?|,)';
  return new RegExp(`^(.+?)${lead}(?:${period} ?)?${clock}(?: ?${period}| ?(h|uhr))?(?: (${OFFSET}))?$`);
});

/**
 * Reads a folded date, with or without a time, however it is punctuated.
 * Numbers go by the order of the field's pattern if it has one, else by the locale's.
 */
export function readFreeForm(text: string, locale: string, patternOrder?: string): TypedFields | undefined {
  const dateOnly = readDate(text, locale, patternOrder);
  if (dateOnly) return dateOnly;
  const match = dateAndTimeOf(locale).exec(text);
  if (!match) return undefined;
  const [, dateText = '', before, hour, minute, second, fraction, after, unit, offset] = match;
  const period = before ?? after;
  const date = readDate(dateText, locale, patternOrder);
  if (!date || (before && after) || !(minute ?? period ?? unit)) return undefined;
  return {
    ...date,
    hour: hourOfDay(Number(hour), period ? namesOf(locale).periods.indexes.get(period) : undefined),
    minute: Number(minute ?? 0),
    second: Number(second ?? 0),
    millisecond: readFraction(fraction),
    offset: offset ? readOffset(offset) : undefined,
  };
}
