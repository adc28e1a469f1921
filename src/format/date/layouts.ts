import { memoize } from '../../i18n/memoize.js';
import { folderOf, gregorian } from './names.js';
import { isNumeric, joinLiterals, readDatePattern, type DateToken } from './pattern.js';

const SAMPLE = Date.UTC(2024, 10, 22, 14, 5, 9);

function tokensOf(locale: string, options: Intl.DateTimeFormatOptions): DateToken[] {
  const format = gregorian(locale, { year: 'numeric', ...options });
  // Node.js swaps some no-break spaces for plain ones in format(), but not in formatToParts().
  const spaced = (text: string): string =>
    format.format(SAMPLE).includes(text) ? text : text.replace(/\s/g, ' ');
  const tokens = format.formatToParts(SAMPLE).map(({ type, value }) => {
    if (type === 'year') return { letter: 'y', count: 4 };
    if (type === 'month') return { letter: 'M', count: /^\d+$/.test(folderOf(locale)(value)) ? 2 : 4 };
    if (type === 'day') return { letter: 'd', count: 2 };
    return type === 'weekday' ? { letter: 'E', count: 4 } : spaced(value);
  });
  return joinLiterals(tokens);
}

/** The order of year, month and day where they are numbers, such as `dMy`. */
export function orderOf(tokens: DateToken[]): string {
  return tokens
    .filter((token) => typeof token === 'object')
    .filter(isNumeric)
    .map(({ letter }) => letter.replace('L', 'M'))
    .filter((letter) => 'yMd'.includes(letter))
    .join('');
}

/** How a locale shows a date, and a date with its time, when the field has no `format`. */
export const layoutsOf = memoize((locale): Record<'date' | 'dateTime', DateToken[]> => {
  const own = tokensOf(locale, { month: '2-digit', day: '2-digit' });
  // Kyrgyz has year-day-month, which could not be told from ISO 8601.
  const date = ['dMy', 'Mdy', 'yMd'].includes(orderOf(own)) ? own : readDatePattern('yyyy-MM-dd');
  const clock = gregorian(locale, {
    hour: '2-digit',
    minute: '2-digit',
    second: '2-digit',
    hourCycle: 'h23',
  });
  const time = folderOf(locale)(clock.format(SAMPLE)) === '14.05.09' ? ' HH.mm.ss' : ' HH:mm:ss';
  return { date, dateTime: joinLiterals([...date, ...readDatePattern(time)]) };
});

/** How a locale writes a date out, as in `1 de marzo de 2024` or `2024年3月1日`. */
export function longLayoutsOf(locale: string): DateToken[][] {
  return [
    tokensOf(locale, { month: 'long', day: 'numeric' }),
    tokensOf(locale, { month: 'long', day: 'numeric', weekday: 'long' }),
    tokensOf(locale, { month: 'short', day: 'numeric' }),
  ].filter(
    (tokens) =>
      !orderOf(tokens).includes('M') ||
      tokens.some((token) => typeof token === 'string' && /\p{L}/u.test(token)),
  );
}

/** Some locales put a full year first, but one of two digits last. There, 12/03/24 is two dates. */
export const leadsWithShortYear = memoize((locale): boolean => {
  const parts = gregorian(locale, { dateStyle: 'short' }).formatToParts(SAMPLE);
  return parts.find(({ type }) => ['year', 'month', 'day'].includes(type))?.type === 'year';
});
