import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import fc from 'fast-check';
import {
  compareTyped,
  createTypes,
  describeInputError,
  formatValue,
  InputError,
  parseLiteral,
  toLiteral,
  typeOfValue,
} from '../../src/format/index.js';
import { Bundles } from '../../src/i18n/bundles.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { field, REFUSED, types } from './support.js';

const german = { locale: 'de', timeZone: 'Europe/Berlin' };
const type = (name) => types.get(name)!;

describeShared('the sample of typed input', () => {
  test('gives the listed values', () => {
    const cases = JSON.parse(readFileSync(sharedPath('cases/typed-input.json'), 'utf8'));
    const results = cases.map(({ type, locale, typed }) => {
      const value = field(type, locale).read(typed);
      return {
        type,
        locale,
        typed,
        ...(value === REFUSED ? { refused: true } : { value: value?.toJSON?.() ?? value }),
      };
    });
    expect(results).toEqual(cases);
  });
});

test.each([
  [
    'email',
    ['a@b.example', '用户@例子.example'],
    ['a@b', 'a.@b.example', 'a@b..example', 'a@-b.example', 'A <a@b.example>', 'a@b.example\nBcc: c'],
  ],
  [
    'url',
    ['https://example.org', 'HTTP://bücher.example:81/ä?b#c'],
    ['example.org', 'javascript:alert(1)', 'https:example.org', 'https://', 'https://example.org/a b'],
  ],
])('%s keeps what is well formed, and refuses the rest', (name, good, bad) => {
  const { read } = field(name);
  expect(good.map((text) => read(`\u200b ${text}\u00a0`))).toEqual(good);
  expect(bad.map(read)).toEqual(bad.map(() => REFUSED));
  expect(read(' ')).toBe('');
});

test("a boolean takes English and the user's language", () => {
  expect(['Ja', 'nein', 'true', '0', '', 'oui'].map(field('boolean', 'de').read)).toEqual([
    true,
    false,
    true,
    false,
    null,
    REFUSED,
  ]);
});

test("a refusal names the field and gives an example in the user's locale and the field's format", () => {
  expect(field('double').complaint('1,5', 'Price:')).toBe('Price: enter a number, such as 1,234.56');
  expect(field('double', 'de').complaint('1.5', 'Preis {1}')).toBe(
    'Preis {1}: Geben Sie eine Zahl ein, zum Beispiel 1.234,56',
  );
  expect(field('date', 'es', { format: 'd MMM yyyy' }).complaint('x')).toContain('31 dic 2024');
  expect(field('posint').complaint('-1', '')).toBe(
    'This field: enter a whole number from 0 up, such as 1234',
  );
});

test('any text gives a value or a refusal, and very long text is refused', () => {
  const typed = fc.string({
    unit: fc.constantFrom(...'0123 .,:-+/eTZ\u200e٣', '2024', 'mar', 'pm'),
    maxLength: 14,
  });
  for (const name of types.keys()) {
    const { read, show } = field(name, 'de', german);
    fc.assert(
      fc.property(typed, (text) => read(text) === REFUSED || !/NaN|undefined/.test(show(read(text)))),
      { seed: 1, numRuns: 500 },
    );
    if (['string', 'reqstr', 'json'].includes(name)) continue;
    for (const unit of ['1', ' ', '1.', 'a@']) expect(read(`1${unit.repeat(500_000)}1`)).toBe(REFUSED);
  }
});

test('a value of an unexpected kind is shown faithfully', () => {
  const odd = [
    '1234.5',
    1.25,
    10n ** 20n,
    'n/a',
    true,
    new Date(0),
    { a: 1 },
    -Infinity,
    '',
    NaN,
    new Date(NaN),
    null,
  ];
  expect(odd.map(field('int', 'de').show)).toEqual([
    '1234,5',
    '1,25',
    '100000000000000000000',
    'n/a',
    'true',
    '1970-01-01T00:00:00.000Z',
    '{"a":1}',
    '-∞',
    '',
    '',
    '',
    '',
  ]);
  const anything = fc.anything({ withBigInt: true, withDate: true, withNullPrototype: true, withMap: true });
  for (const name of types.keys()) {
    fc.assert(
      fc.property(anything, (value) => typeof field(name, 'de', german).show(value) === 'string'),
      { seed: 1 },
    );
  }
});

test('a value with no declared type is shown whole', () => {
  const show = (value) => formatValue(typeOfValue(value), value, german);
  expect([2024, 1234.56789, 1e-7, 5n, false, new Date(0), '1.5'].map(show)).toEqual([
    '2024',
    '1234,56789',
    '0,0000001',
    '5',
    'false',
    '01.01.1970 01:00:00',
    '1.5',
  ]);
  expect(typeOfValue(1).parse('1,5', german)).toBe(1.5);
});

test('a literal is the same in every locale and format', () => {
  const context = { ...german, format: '0%' };
  const pairs = {
    double: ['1234.5', 1234.5],
    int: ['-7', -7],
    decimal: ['0.1', '0.1'],
    boolean: ['true', true],
    date: ['2024-03-01', '2024-03-01'],
    dateTime: ['2024-03-01T14:05:00', new Date('2024-03-01T13:05Z')],
  };
  for (const [name, [literal, value]] of Object.entries(pairs)) {
    expect(parseLiteral(type(name), literal as string, context)).toEqual(value);
    expect(toLiteral(type(name), value, context)).toBe(literal);
  }
  expect(toLiteral(type('decimal'), '17.60', german)).toBe('17.6');
  expect(toLiteral(type('date'), new Date('2024-02-29T23:30Z'), german)).toBe('2024-03-01');
  expect(() => parseLiteral(type('double'), '1,5', german)).toThrow('1234.5');
  expect(() => parseLiteral(type('date'), '1.3.2024', german)).toThrow('2024-12-31');
});

test('comparison is exact', () => {
  const compare = (name, a, b) => compareTyped(type(name), a, b, german);
  expect(compare('decimal', '0.10000000000000000001', '0.1')).toBe(1);
  expect(compare('decimal', '9.50', '10')).toBe(-1);
  expect(compare('decimal', '-0.50', '-0.5')).toBe(0);
  expect(compare('bigint', 2n ** 64n, 2n ** 64n + 1n)).toBe(-1);
  expect(compare('date', new Date('2024-02-29T23:30Z'), '2024-03-01')).toBe(0);
  expect(compare('dateTime', '2024-03-01T01:00', new Date('2024-03-01T00:00:00.001Z'))).toBe(-1);
  expect(compare('string', 'b', 'a')).toBe(1);
});

test('an application adds its own types', () => {
  const hex = {
    format: (value) => value.toString(16).toUpperCase(),
    parse(text) {
      if (!/^[\da-f]+$/i.test(text)) throw new InputError('Use {0} to F');
      return parseInt(text, 16);
    },
  };
  const custom = createTypes({ hex }).get('hex')!;
  expect([parseLiteral(custom, 'ff', german), toLiteral(custom, 255, german)]).toEqual([255, 'FF']);
  expect(formatValue(custom, Object.create(null), german)).toBe('{}');
  const translator = new Bundles({ dir: '.' }).translator('de');
  expect(describeInputError(new InputError('Use {0} to F'), 'Colour', translator)).toBe('Use {0} to F');
  expect(() => createTypes({ hex: { parse: hex.parse } as any })).toThrow(
    '"hex" must be an object with format()',
  );
});
