import { expect, test } from 'vitest';
import { checkPattern } from '../../src/format/index.js';
import { field, REFUSED, types } from './support.js';

const accepted: any[] = [
  ['int', 'en', '-0', 0],
  ['int', 'en', '1e3', 1000],
  ['int', 'de', '1.000', 1000],
  ['int', 'en', '9007199254740991', 9007199254740991],
  ['int', 'es', '1.234', 1234],
  ['int', 'hi', '४२', 42],
  ['int', 'ja', '－１，２３４', -1234],
  ['posint', 'en', '-0', 0],
  ['double', 'en', '6.022E23', 6.022e23],
  ['double', 'de', '-1,5e−3', -0.0015],
  ['double', 'ar-EG', '1,234.5', 1234.5],
  ['double', 'xx', '1,234.5', 1234.5],
  ['double', 'en', '\u200b ', null],
  ['nandouble', 'en', '', NaN],
  ['decimal', 'en', '007.50', '7.50'],
  ['decimal', 'en', '-.5', '-0.5'],
  ['decimal', 'en', '-0.00', '0.00'],
  ['bigint', 'de', '12.345.678.901.234.567.890', 12345678901234567890n],
];

test.each(accepted)('%s in %s reads "%s"', (type, locale, typed, value) => {
  expect(field(type, locale).read(typed)).toBe(value);
});

test.each([
  ['int', 'en', ['1.000', '9007199254740993', '1.0000000000000000001', '10²', '--1']],
  ['int', 'en', ['1234,567', ',123', '123,', '12,34,567']],
  ['int', 'de', ['1,000']],
  ['int', 'en-IN', ['1,234,567']],
  ['double', 'en', ['0,123', '1 234,567', '1.234 5', '1. 5', '.', 'e5', '1e', '5%', 'Infinity']],
  ['double', 'en', ['1e-999', '9007199254740993']],
  ['double', 'de', ['0.123']],
  ['double', 'de-CH', ['1,5']],
  ['double', 'ar-EG', ['1,5']],
  ['decimal', 'en', ['1e999999999']],
  ['bigint', 'en', ['1.5']],
])('%s in %s refuses %j', (type, locale, texts) => {
  expect(texts.map(field(type, locale).read)).toEqual(texts.map(() => REFUSED));
});

test.each([
  ['#,##0.00', 'de', -1234.5, '-1.234,50'],
  ['#,##0', 'es', 1234, '1.234'],
  ['#.##', 'en', 0.5, '0.5'],
  ['#.00', 'en', 0.5, '.50'],
  ['#', 'en', 0, '0'],
  ['0.', 'en', 3, '3.'],
  ['0000', 'en', 42, '0042'],
  ['0.0%', 'en', 0.0735, '7.4%'],
  ["0.0'%'", 'en', 7, '7.0%'],
  ['$#,##0.00;($#)', 'en', -1234.5, '($1,234.50)'],
  ["0 'o''clock'", 'en', 5, "5 o'clock"],
  ['0.###E0', 'en', 1234, '1.234E3'],
  ['0.0E00', 'en', 0.0000999, '1.0E-04'],
  ['00.###E0', 'en', 0.00123, '12.3E-4'],
  ['##0.##E0', 'en', 12345, '12.345E3'],
])('the pattern %s in %s shows %d as %s', (format, locale, value, shown) => {
  expect(field('double', locale, { format }).show(value)).toBe(shown);
});

test("a pattern's prefix and suffix may be left out, but not replaced", () => {
  const money = field('double', 'en', { format: '$#,##0.00;($#)' });
  expect(['5', '$ 5', '-$5', '$-5', '-5', '($5)'].map(money.read)).toEqual([5, 5, -5, -5, -5, -5]);
  expect(['€5', '($-5)', '-$-5', '$', '$1,5'].map(money.read)).toEqual(Array(5).fill(REFUSED));
  expect(['7%', '7 %', '7'].map(field('double', 'en', { format: '0%' }).read)).toEqual([0.07, 0.07, 0.07]);
});

test.each(['dd.MM.yyyy', '0#', '0.#0', '0.0.0', '#,', "0 'm", '¤0', '0%%', '0;0;0', '000-000', "'1'0"])(
  'the pattern %s is refused by name',
  (format) => {
    expect(() => checkPattern(types.get('double')!, format)).toThrow(
      expect.objectContaining({ code: 'WCF_FORMAT_PATTERN', message: expect.stringContaining(format) }),
    );
  },
);
