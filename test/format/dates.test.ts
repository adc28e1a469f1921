import { afterEach, expect, test, vi } from 'vitest';
import { checkPattern, assertTimeZone } from '../../src/format/index.js';
import { field, REFUSED, types } from './support.js';

afterEach(() => void vi.useRealTimers());

const berlin = (options = {}, type = 'dateTime') =>
  field(type, 'de', { timeZone: 'Europe/Berlin', ...options });
const byLocale = (texts) =>
  Object.entries<string[]>(texts).flatMap(([locale, list]) => list.map((text) => [locale, text]));

test.each(
  byLocale({
    en: [
      '3 1 2024',
      '3-1-24',
      '2024/3/1',
      '20240301',
      '1 mar 2024',
      'Mar. 1st, 2024',
      'Friday, March 1, 2024',
      '01-MAR-24',
      '2024-03-01T00:00',
    ],
    de: ['1. 3. 2024', '1.Mär.24', '1 March 2024'],
    fr: ['1er mars 2024'],
    es: ['1 de marzo de 2024', '1 marzo 2024'],
    ru: ['1 марта 2024', '1 март 2024'],
    pl: ['1 marca 2024'],
    bg: ['1.3.2024'],
    hu: ['2024. március 1.'],
    ja: ['２０２４年３月１日', '24/3/1'],
    ko: ['2024년 3월 1일'],
    th: ['1/3/2024'],
    'ar-SA': ['١/٣/٢٠٢٤'],
    fa: ['۲۰۲۴/۳/۱'],
    ky: ['2024-03-01'],
  }),
)('%s reads "%s" as the first of March', (locale, typed) => {
  expect(field('date', locale).read(typed)).toBe('2024-03-01');
});

test.each(
  byLocale({
    en: [
      '3/1/202',
      '3/1/4',
      '3/1/20245',
      '3/1/0000',
      '0/1/2024',
      'March 2024',
      '3/1/2024x',
      '3/1/2024 14:05',
      '2/29/1900',
      'Monday, March 1, 2024',
      '2024-13-01',
      '030124',
    ],
    de: ['01032024', '3/13/2024'],
    fr: ['1 jui 2024'],
    zu: ['12/3/24'],
    ja: ['01/03/2024', '2024年112月', '24年3'],
  }),
)('%s refuses the date "%s"', (locale, typed) => {
  expect(field('date', locale).read(typed)).toBe(REFUSED);
});

test("an English abbreviation gives way to the locale's own month", () => {
  expect(field('date', 'fi').read('1 mar 2024')).toBe('2024-11-01');
});

test('two digits make a year from 80 years back to 20 ahead', () => {
  vi.useFakeTimers({ now: Date.UTC(2030, 5, 15) });
  expect(['6/14/50', '6/15/50', '1/1/00'].map(field('date').read)).toEqual([
    '2050-06-14',
    '1950-06-15',
    '2000-01-01',
  ]);
  expect(['1950-06-15', '1950-06-14'].map(field('date', 'en', { format: 'M/d/yy' }).show)).toEqual([
    '6/15/50',
    '6/14/1950',
  ]);
});

test.each([
  ['en', '3/1/2024', '00:00:00'],
  ['en', '3/1/2024 12:05 am', '00:05:00'],
  ['en', '3/1/2024 12:05PM', '12:05:00'],
  ['en', '3/1/2024, 2:05:09\u202fp.m.', '14:05:09'],
  ['en', 'March 1, 2024 at 2pm', '14:00:00'],
  ['en', '3/1/2024 14:05 +02:00', '12:05:00'],
  ['en', '3/1/2024 14:05 UTC', '14:05:00'],
  ['en', '2024-03-01 14:05:09.5', '14:05:09.500'],
  ['en', '20240301T140509-0130', '15:35:09'],
  ['de', '1.3.2024 14.05 Uhr', '14:05:00'],
  ['fr', '1/3/2024 à 14h05', '14:05:00'],
  ['zh', '2024/3/1 下午2:05', '14:05:00'],
  ['es', '1/3/2024 2:05 p. m.', '14:05:00'],
])('%s reads the time in "%s" as %s', (locale, typed, time) => {
  expect(field('dateTime', locale).read(typed)).toEqual(new Date(`2024-03-01T${time}Z`));
});

test.each(
  byLocale({
    en: [
      '3/1/2024 14:05 AM',
      '3/1/2024 14',
      '3/1/2024 14:5',
      '3/1/2024 14:60',
      '3/1/2024 10:00-11:00',
      '3/1/2024 14:05 EST',
      '2024-03-01T14:05+25:00',
      '3/1 14:05',
    ],
    de: ['1.3. 14.05', '14:05'],
  }),
)('%s refuses the time "%s"', (locale, typed) => {
  expect(field('dateTime', locale).read(typed)).toBe(REFUSED);
});

test('a skipped time is refused, but a day without a midnight is not', () => {
  expect(berlin().complaint('31.3.2024 2:30')).toContain('Europe/Berlin');
  expect(berlin().read('2024-03-31T02:30')).toBe(REFUSED);
  const day = (timeZone) => field('date', 'en', { timeZone, as: 'Date' });
  expect(day('America/Sao_Paulo').read('2017-10-15')).toEqual(new Date('2017-10-15T03:00Z'));
  expect(day('Pacific/Apia').read('2011-12-30')).toBe(REFUSED);
});

test('a repeated time needs an offset, unless the value is in that hour or a picker sent it', () => {
  const second = new Date('2024-10-27T01:30Z');
  expect(berlin().show(second)).toBe('27.10.2024 02:30:00 +01:00');
  expect(berlin().complaint('27.10.2024 2:30')).toMatch(/02:30:00 \+02:00 .* 02:30:00 \+01:00/);
  expect(berlin({ current: second }).read('27.10.2024 2:45')).toEqual(new Date('2024-10-27T01:45Z'));
  expect(berlin().read('2024-10-27T02:30')).toEqual(new Date('2024-10-27T00:30Z'));
});

test('a property keeps its kind of value', () => {
  const midnight = new Date('2024-02-29T23:00Z');
  expect(berlin({ current: new Date() }, 'date').read('1.3.2024')).toEqual(midnight);
  expect(berlin({ current: '2020-01-01', as: 'Date' }, 'date').read('1.3.2024')).toEqual(midnight);
  const written = (current) => berlin({ current }).read('1.3.2024 0:00');
  expect([null, 5, '2020-01-01T00:00:00Z', '2020-01-01T00:00'].map(written)).toEqual([
    midnight,
    midnight.getTime(),
    '2024-02-29T23:00:00.000Z',
    '2024-03-01T00:00:00',
  ]);
});

test('an instant is shown in the zone, and a bare date as it is', () => {
  const { show } = field('date', 'en-US', { timeZone: 'America/Los_Angeles' });
  const instant = new Date('2024-03-01T00:00Z');
  expect([instant, instant.getTime(), instant.toISOString()].map(show)).toEqual(Array(3).fill('02/29/2024'));
  expect(['2024-03-01', '2024-02-30', 'soon'].map(show)).toEqual(['03/01/2024', '2024-02-30', 'soon']);
});

test.each(['+012345-06-07T08:09:10Z', '-000044-03-15T12:00:00Z', '0000-02-29T00:00:00Z'])(
  '%s reads back',
  (iso) => {
    expect(berlin().read(berlin().show(new Date(iso)))).toEqual(new Date(iso));
  },
);

test.each([
  ['d MMMM yyyy', 'ru', '1 марта 2024'],
  ['MMMM yyyy', 'ru', 'март 2024'],
  ["EEE, MMM d, ''yy", 'en', "Fri, Mar 1, '24"],
  ['h:mm a z', 'en', '2:05 PM GMT+01:00'],
  ['hh:mm', 'en', '14:05'],
  ['HH:mm:ss.SSS Z', 'en', '14:05:09.007 +0100'],
])('the pattern %s in %s shows %s', (format, locale, shown) => {
  expect(berlin({ format, locale }).show(new Date('2024-03-01T13:05:09.007Z'))).toBe(shown);
});

test("numbers go by the pattern's order, however they are punctuated", () => {
  const read = (format, typed) => field('date', 'en-US', { format }).read(typed);
  for (const typed of ['1.3.2024', '1/3/24', '2024-03-01', 'March 1, 2024'])
    expect(read('dd.MM.yyyy', typed)).toBe('2024-03-01');
  expect(read('yyyy-MM-dd', '03/01/24')).toBe(REFUSED);
  expect(read('d MMM yyyy', '3/1/2024')).toBe('2024-03-01');
});

test('a pattern that shows part of a date keeps the larger units', () => {
  const current = new Date('2020-05-17T10:00Z');
  expect(berlin({ format: 'HH:mm', current }).read('9:30')).toEqual(new Date('2020-05-17T07:30Z'));
  expect(berlin({ format: 'MM/yyyy', current: '2020-05-17' }, 'date').read('3/2024')).toBe('2024-03-01');
  expect(berlin({ format: 'dd.MM.', current: '2020-05-17' }, 'date').read('29.2')).toBe('2020-02-29');
});

test.each(['YYYY-MM-dd', 'yyyy-ww', 'dMyyyy', "d 'of", '#,##0'])(
  'the pattern %s is refused by name',
  (format) => {
    expect(() => checkPattern(types.get('date')!, format)).toThrow(
      expect.objectContaining({ code: 'WCF_FORMAT_PATTERN', message: expect.stringContaining(format) }),
    );
  },
);

test.each(['Mars/Olympus', '', undefined])('the time zone %s is refused', (zone) => {
  expect(() => assertTimeZone(zone as string)).toThrow(
    expect.objectContaining({ code: 'WCF_FORMAT_TIME_ZONE' }),
  );
});
