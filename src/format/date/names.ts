import { intlLocale } from '../../i18n/locale.js';
import { memoize } from '../../i18n/memoize.js';
import { numeralsOf } from '../numerals.js';

type Width = 'long' | 'short';

export interface Names {
  /** The lists to show. Each name in them reads back as its own index. */
  shown: Record<Width | `${Width}Alone`, string[]>;
  /** Every spelling that is understood, folded. */
  indexes: ReadonlyMap<string, number>;
}

export interface DateNames {
  months: Names;
  weekdays: Names;
  periods: Names;
  era: string;
}

export function gregorian(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(intlLocale(locale), { ...options, calendar: 'gregory', timeZone: 'UTC' });
}

/** Makes text comparable whatever its case, accents and digits. */
export const folderOf = memoize((locale) => {
  const numerals = numeralsOf(locale);
  return (text: string): string =>
    numerals
      .normalize(text)
      .toLowerCase()
      .normalize('NFD')
      .replace(/[\u0300-\u036f]/g, '')
      .replaceAll('ı', 'i')
      .replaceAll('ς', 'σ');
});

const MONTHS = Array.from({ length: 12 }, (_, month) => Date.UTC(2024, month, 15));
const WEEKDAYS = Array.from({ length: 7 }, (_, day) => Date.UTC(2024, 0, 7 + day));
const PERIODS = [Date.UTC(2024, 0, 1, 9), Date.UTC(2024, 0, 1, 21)];

function partsOf(
  locale: string,
  type: string,
  options: Intl.DateTimeFormatOptions,
  times: number[],
): string[] {
  const format = gregorian(locale, options);
  return times.map((time) => format.formatToParts(time).find((part) => part.type === type)?.value ?? '');
}

/** Within a date, many languages inflect the month's name: 1 марта, but март. */
function monthLists(locale: string, month: Width): string[][] {
  const alone = gregorian(locale, { month });
  return [
    partsOf(locale, 'month', { year: 'numeric', month, day: 'numeric' }, MONTHS),
    MONTHS.map((time) => alone.format(time)),
  ];
}

function weekdayLists(locale: string, weekday: Width): string[][] {
  return [
    partsOf(locale, 'weekday', { weekday, month: 'long', day: 'numeric' }, WEEKDAYS),
    partsOf(locale, 'weekday', { weekday }, WEEKDAYS),
  ];
}

function periodLists(locale: string): string[][] {
  return [partsOf(locale, 'dayPeriod', { hour: 'numeric', hourCycle: 'h12' }, PERIODS)];
}

function collectNames(
  locale: string,
  listsOf: (locale: string, width: Width) => string[][],
  extra: string[][] = [],
): Names {
  const fold = folderOf(locale);
  const keyOf = (name: string): string => fold(name).trim().replace(/\.$/, '');
  const indexes = new Map<string, number>();

  /** Some locales have mere numbers for names, or one abbreviation for two months. */
  function admit(list: string[] | undefined): string[] | undefined {
    const keys = list?.map(keyOf) ?? [];
    const isClear = (key: string, index: number): boolean =>
      /\p{L}/u.test(key) && keys.indexOf(key) === index && (indexes.get(key) ?? index) === index;
    if (!keys.every(isClear)) return undefined;
    keys.forEach((key, index) => indexes.set(key, index));
    return list;
  }

  /** Takes a further spelling, unless it could be the start of another name. */
  function offer(key: string, index: number): void {
    if ([...indexes].every(([other, at]) => at === index || !other.startsWith(key))) indexes.set(key, index);
  }

  const [english = [], englishShort = []] = [listsOf('en', 'long')[0], listsOf('en', 'short')[0]];
  const [long, longAlone] = listsOf(locale, 'long').map(admit);
  const [short, shortAlone] = listsOf(locale, 'short').map(admit);
  const full = long ?? longAlone ?? admit(english) ?? english;
  for (const [key, index] of [...indexes]) {
    if (/^[a-z]+$/.test(key)) for (const length of [3, 4]) offer(key.slice(0, length), index);
    else offer(key.replace(/[. ]/g, ''), index);
  }
  for (const list of [english, englishShort, ...extra])
    list.forEach((name, index) => offer(keyOf(name), index));
  return {
    shown: {
      long: full,
      longAlone: longAlone ?? full,
      short: short ?? shortAlone ?? full,
      shortAlone: shortAlone ?? short ?? full,
    },
    indexes,
  };
}

export const namesOf = memoize((locale): DateNames => ({
  months: collectNames(locale, monthLists),
  weekdays: collectNames(locale, weekdayLists),
  periods: collectNames(locale, periodLists, [
    ['a.m.', 'p.m.'],
    ['a. m.', 'p. m.'],
  ]),
  era: partsOf(locale, 'era', { era: 'short', year: 'numeric' }, PERIODS)[0] ?? '',
}));
