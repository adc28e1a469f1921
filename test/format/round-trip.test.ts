import { expect, test } from 'vitest';
import fc from 'fast-check';
import { field } from './support.js';

const letters = [...'abcdefghijklmnopqrstuvwxyz'];
const pairs = letters.flatMap((first) => letters.map((second) => first + second));
const languages = [...pairs, ...pairs.flatMap((pair) => letters.map((third) => pair + third))];

/** Every language that Intl knows, and regions and scripts that differ from their language. */
const allLocales = [
  ...new Set(Intl.NumberFormat.supportedLocalesOf(languages)),
  ...'de-CH de-AT fr-CH fr-CA en-IN en-CA en-ZA en-GB en-SE es-MX pt-PT nl-BE it-CH'.split(' '),
  ...'ar-EG ar-SA ar-MA zh-TW zh-HK ur-IN uz-Arab uz-Cyrl pa-Arab ff-Adlm az-Cyrl'.split(' '),
  ...['th-u-nu-thai', 'zh-u-nu-hanidec', 'ja-u-ca-japanese'],
];

let seed = 0;
const sample = (arbitrary, numRuns = 12): any[] => fc.sample(arbitrary, { seed: ++seed, numRuns });
const cents = fc.integer({ min: -1e14, max: 1e14 }).map((count) => count / 100);
const anyDouble = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const anyTime = fc.date({ min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true });
const toSeconds = (date) => new Date(Math.floor(date / 1000) * 1000);
const toDay = (date) => date.toISOString().slice(0, 10);
const everyMonth = Array.from(
  { length: 12 },
  (_, month) => new Date(Date.UTC(2024, month, month + 1, month * 2, 5)),
);
const intlDates = (locale, month, day) =>
  new Intl.DateTimeFormat(locale, { calendar: 'gregory', timeZone: 'UTC', year: 'numeric', month, day });

/** Runs `check` in every locale, and expects it to report no differences. */
function inEveryLocale(check) {
  const differences: string[] = [];
  for (const locale of allLocales) {
    check(locale, (actual, expected, note = '') => {
      const same =
        typeof actual === 'object' ? actual?.getTime() === expected.getTime() : actual === expected;
      if (!same) differences.push(`${locale} ${note}: ${String(actual)} for ${String(expected)}`);
    });
  }
  expect(differences).toEqual([]);
}

function readsBack(type, locale, options, values, same) {
  const { show, read } = field(type, locale, options);
  for (const value of values) {
    const shown = show(value);
    same(read(shown), value, `${options.format ?? type} "${shown}"`);
  }
}

test('numbers read back, and are shown as Intl shows them', () => {
  inEveryLocale((locale, same) => {
    readsBack('int', locale, {}, sample(fc.maxSafeInteger()), same);
    readsBack('bigint', locale, {}, sample(fc.bigInt()), same);
    readsBack('double', locale, {}, [0, 0.5, -1234, 12345.6, 1e21, ...sample(cents)], same);
    readsBack('decimal', locale, {}, ['0.10', '-1234.000', '12345678901234567890.123456789'], same);

    const signDisplay = 'negative' as any;
    const double = new Intl.NumberFormat(locale, {
      minimumFractionDigits: 2,
      maximumFractionDigits: 2,
      signDisplay,
    });
    const int = new Intl.NumberFormat(locale, { useGrouping: false });
    for (const value of [-0, -0.001, 1.005, 999.995, 1234, ...sample(anyDouble), ...sample(cents)]) {
      same(field('double', locale).show(value), double.format(value));
    }
    for (const value of sample(fc.maxSafeInteger()))
      same(field('int', locale).show(value), int.format(value));
  });
});

test('rounding equals that of Intl, also next to a half', () => {
  const intl = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
  const nearHalves = fc
    .tuple(fc.integer({ min: 0, max: 4e12 }), fc.constantFrom(1e3, 1e4, 1e7))
    .map(([count, divisor]) => (count * 5) / divisor);
  const { show } = field('double');
  fc.assert(
    fc.property(nearHalves, (value) => show(value) === intl.format(value)),
    { seed: 1, numRuns: 10_000 },
  );
});

test('numbers read back through a pattern', () => {
  const patterns = [
    '#,##0.00',
    '#.00',
    '0,000,000.0#',
    '#,##0.00 €;(#)',
    "'Rs.'#,##,##0.00",
    '0.00;0.00-',
    '#,##0%',
    '#.##‰',
  ];
  inEveryLocale((locale, same) => {
    for (const format of patterns)
      readsBack('double', locale, { format }, [0, -0.5, ...sample(cents, 3)], same);
    for (const format of ['0.################E0', '##0.################E00']) {
      readsBack('double', locale, { format }, sample(anyDouble, 3), same);
    }
    for (const format of ['000000', '#,##0', '0.000', '0.000%'])
      readsBack('int', locale, { format }, [0, 7, -1000], same);
  });
});

test('dates read back, and are shown as Intl shows them', () => {
  inEveryLocale((locale, same) => {
    readsBack('date', locale, {}, ['0001-01-01', '0099-12-31', ...sample(anyTime).map(toDay)], same);
    readsBack('dateTime', locale, { timeZone: 'America/New_York' }, sample(anyTime).map(toSeconds), same);
    if (locale === 'ky') return; // Its year-day-month gives way to ISO 8601.
    const intl = intlDates(locale, '2-digit', '2-digit');
    for (const date of everyMonth) same(field('date', locale).show(date), intl.format(date));
  });
});

test('dates read back through a pattern, and as Intl writes them out', () => {
  const datePatterns = [
    'd MMMM yyyy',
    'EEE, MMM d, yy',
    'ddMMMyyyy',
    'yyMMdd',
    'EEEE d LLLL y G',
    'yyyy-dd-MM',
  ];
  const timePatterns = [
    'd/M/yy h:mm a',
    "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
    'aK:mm dd.MM.yyyy z',
    'yyyyMMddkkmmZ',
  ];
  inEveryLocale((locale, same) => {
    const days = ['0024-02-29', '1901-01-01', ...everyMonth.map(toDay)];
    for (const format of datePatterns) readsBack('date', locale, { format }, days, same);
    for (const format of timePatterns)
      readsBack('dateTime', locale, { format, timeZone: 'Asia/Kolkata' }, everyMonth, same);
    const intl = intlDates(locale, 'long', 'numeric');
    for (const date of everyMonth)
      same(field('date', locale).read(intl.format(date)), toDay(date), intl.format(date));
  });
}, 60_000);

test('a time in any zone is the one that Intl shows, and reads back', () => {
  const recent = fc.integer({ min: -2.5e9, max: 2.5e9 }).map((seconds) => new Date(seconds * 1000));
  for (const timeZone of Intl.supportedValuesOf('timeZone')) {
    const intl = new Intl.DateTimeFormat('en-GB', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
    const { show, read } = field('dateTime', 'en-GB', { timeZone });
    const dates = sample(recent);
    expect(dates.map((date) => show(date).slice(0, 19))).toEqual(
      dates.map((date) => intl.format(date).replace(',', '')),
    );
    expect(dates.map((date) => read(show(date)))).toEqual(dates);
  }
});

test.each([
  ['Europe/Berlin', '2024-03-31'],
  ['Europe/Berlin', '2024-10-27'],
  ['Australia/Lord_Howe', '2024-04-06'],
  ['America/Sao_Paulo', '2018-02-18'],
  ['Pacific/Apia', '2011-12-30'],
  ['America/New_York', '1883-11-18'],
])('times read back while the clocks change in %s on %s', (timeZone, day) => {
  const dates = Array.from({ length: 432 }, (_, step) => new Date(Date.parse(day) + (step - 144) * 600_000));
  for (const format of [undefined, 'dd.MM.yyyy h:mm:ss a']) {
    const { show, read } = field('dateTime', 'de', { timeZone, format });
    expect(dates.map((date) => read(show(date)))).toEqual(dates);
  }
});
