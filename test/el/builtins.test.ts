import { expect, test } from 'vitest';
import fc from 'fast-check';
import { compileBare } from '../../src/el/expression.js';

const node = (name, size, ...children) => ({ name, size, children });
const model = {
  lines: [
    { name: 'nut', price: 0.1, quantity: 3 },
    { name: 'Bolt', price: 0.2, quantity: 1 },
    { name: 'gift', price: null, quantity: 1 },
  ],
  none: [],
  nothing: null,
  five: [5, 1, 4, 2, 3],
  four: [40, 10, 30, 20],
  odd: [Infinity, 1, NaN, null, -Infinity, -1],
  money: ['9007199254740993.01', '0.02'],
  texts: ['10', '9', ''],
  days: ['2024-03-01', '2023-12-31'],
  tree: node('r', 0, node('a', 1, node('a1', 9), node('a2', 3)), node('b', 5)),
  instant: new Date('2024-03-30T23:30:15Z'),
};

const run = (source, data: object = model, setting = {}) =>
  compileBare(source).evaluate({ objects: [data], locale: 'en', timeZone: 'Europe/Berlin', ...setting });
const plain = (value) =>
  Array.isArray(value) ? value.map(plain) : (value?.name ?? value?.toJSON?.() ?? value);

const A1 = 'tree.children[0].children[0]';

// prettier-ignore
test.each<[string, unknown]>([
  ['Sum(lines, price)', 0.3], ['sUM(lines, quantity * 2)', 10], ['Sum(five)', 15], ['Sum(texts)', 19],
  ['Sum(money)', '9007199254740993.03'], ['Avg(lines, price)', 0.15], ['Min(texts)', '9'], ['Max(lines, price)', 0.2],
  ['Min(days)', '2023-12-31'], ['Median(five)', 3], ['Median(four)', 25], ['FirstQ(five)', 2], ['ThirdQ(five)', 4],
  ['FirstQ(four)', 20], ['ThirdQ(four)', 40], ['Count(none)', 0], ['lines.Count', 3], ['Count(lines, price)', 2],
  ['Count(odd)', 5], ['Count(odd, INCLUDEEMPTY)', 6], ['Count(odd, EXCLUDEEMPTY)', 5], ['Count(nothing)', 0],
  ...['Sum', 'Avg', 'Min', 'Max', 'Median', 'FirstQ', 'ThirdQ'].map((name): [string, null] => [`${name}(none)`, null]),

  ['Filter(lines, quantity == 1)', ['Bolt', 'gift']], ['Order(lines, quantity)', ['Bolt', 'gift', 'nut']],
  ['Order(lines, quantity, DESC)', ['nut', 'Bolt', 'gift']], ['Order(lines, name, basc)', ['Bolt', 'gift', 'nut']],
  ['Order(odd)', [-Infinity, null, -1, 1, NaN, Infinity]], ['Order(five, BDESC)', [5, 4, 3, 2, 1]],
  ['Item(five, 1)', 1], ['lines.Item(0).name', 'nut'], ['five.Item(9)', null], ['Head(five, 2)', [5, 1]],
  ['Tail(five)', [3]], ['Tail(five, 0)', []], ['Distinct(Select(lines, quantity))', [3, 1]],
  ['Union(Head(five, 2), Head(five, 3))', [5, 1, 4]], ['Except(five, Head(five, 3))', [2, 3]], ['Intersect(five, Tail(five))', [3]],
  ['CrossJoin(Head(five, 2), Head(four))', [[5, 40], [1, 40]]], ['Head(five) * Head(four) * Tail(five)', [[5, 40, 3]]],

  ['tree.Members', ['r', 'a', 'a1', 'a2', 'b']], ['Children(tree)', ['a', 'b']], ['tree.Children.Count', 2],
  [`${A1}.Parent`, 'a'], ['Parent(tree)', null], [`Level(${A1})`, 2], ['tree.Level', 0], ['Level(tree) + 1', 1], ['Filter(tree.Members, it.Level > 1)', ['a1', 'a2']], [`${A1}.Level.Members`, ['a1', 'a2']], ['Hierarchize(Order(lines, name))', ['nut', 'Bolt', 'gift']], ['Contains(five, 4)', true], [`Ancestors(${A1})`, ['a', 'r']],
  [`IsAncestor(tree, ${A1})`, true], [`IsAncestor(${A1}, tree)`, false], ['IsAncestor(tree, tree)', false], [`IsLeaf(${A1})`, true],
  ['Order(Members(tree), size, DESC)', ['r', 'b', 'a', 'a1', 'a2']], ['Order(Members(tree), size, BDESC)', ['a1', 'b', 'a2', 'a', 'r']],
  ['Hierarchize(Order(Members(tree), size, BDESC))', ['r', 'a', 'a1', 'a2', 'b']],
  ['Hierarchize(Members(tree), POST)', ['a1', 'a2', 'a', 'b', 'r']],

  ['IIf(1 < 2, "a", Sum(lines, name))', 'a'], ['IIf(false, 1, 2)', 2], ['IIf(true, five, four).Count', 5], ['CoalesceEmpty(nothing, null, 0, 1)', 0],
  ['CoalesceEmpty(nothing, "x")', 'x'], ['IsEmpty(nothing)', true], ['IsEmpty(0)', false],

  ['Round(1.005, 2)', 1.01], ['Round(-2.5)', -3], ['Round(1250, -2)', 1300], ['Round(-0.2)', 0], ['Round(nothing)', null],
  ['Round(money[0], 1)', '9007199254740993.0'], ['Floor(-1.5)', -2], ['Ceiling(1.2)', 2], ['Truncate(-1.7)', -1],
  ['Abs(-2)', 2], ['Sign(-2)', -1], ['Sqrt(9)', 3], ['Power(2, 10)', 1024], ['Number("1.50")', 1.5],
  ['Format(1234.5, "#,##0.00")', '1,234.50'], ['Format(instant, "yyyy-MM-dd HH:mm")', '2024-03-31 00:30'],
  ['Format(days[0], "d MMM yyyy")', '1 Mar 2024'], ['Format(nothing, "0")', ''], ['Format(texts[0], "0.0")', '10.0'],

  ['Len("a😀")', 2], ['length(five)', 5], ['length(nothing)', 0], ['UCase("a")', 'A'], ['toLowerCase("A")', 'a'], ['trim(" a ")', 'a'],
  ['Left("abc", 2)', 'ab'], ['Right("abc", 0)', ''], ['Right("abc", 5)', 'abc'], ['Mid("abcd", 2, 2)', 'bc'], ['InStr("abc", "c")', 3],
  ['indexOf("abc", "c")', 2], ['substring("abcd", 1, -1)', 'bcd'], ['substring("abcd", 3, 1)', ''],
  ['substringBefore("a-b", "-")', 'a'], ['substringAfter("a-b", "+")', ''], ['contains("abc", "B")', false],
  ['containsIgnoreCase("abc", "B")', true], ['startsWith("abc", "a")', true], ['endsWith("abc", "a")', false],
  ['replace("a.a", ".", "$&")', 'a$&a'], ['split("a,b;;c", ",;")', ['a', 'b', 'c']], ['join(five, "-")', '5-1-4-2-3'],
  ['escapeXml("<a&>")', '&lt;a&amp;&gt;'], ['Concat("a", 1, nothing)', 'a1'], ['Text(12)', '12'],

  ['Year(days[0])', 2024], ['Quarter(days[1])', 4], ['Month(instant)', 3], ['Day(instant)', 31], ['Weekday(instant)', 1],
  ['Hour(instant)', 0], ['Minute(instant)', 30], ['Second(instant)', 15], ['Year(nothing)', null],
  ['Date(2024, 2, 29)', '2024-02-29'], ['Date(instant)', '2024-03-31'], ['DateAdd("month", 1, "2024-01-31")', '2024-02-29'],
  ['DateAdd("d", 1, instant)', '2024-03-31T22:30:15.000Z'], ['DateAdd("hours", 24, instant)', '2024-03-31T23:30:15.000Z'],
  ['DateDiff("day", days[1], days[0])', 61], ['DateDiff("year", "2000-03-02", days[0])', 23],
  ['DateDiff("h", "2024-03-31", "2024-04-01")', 23], ['DateDiff("d", Today(), Now())', 0],
])('%s', (source, expected) => {
  expect(plain(run(source))).toEqual(expected);
});

test("Format follows the scope's locale and zone", () => {
  const setting = { locale: 'de', timeZone: 'Pacific/Honolulu' };
  expect(run('Format(1234.5, "#,##0.00")', model, setting)).toBe('1.234,50');
  expect(run('Format(instant, "d. MMMM HH:mm")', model, setting)).toBe('30. März 13:30');
});

test.each([
  ['Sum(lines, name)', /"nut"/],
  ['Year("1/2/2024")', /a date.*"1\/2\/2024"/],
  ['Date(2023, 2, 29)', /no such day/],
  ['DateAdd("moon", 1, instant)', /"moon".*month/],
  ['DateAdd("year", 1e9, instant)', /range/],
  ['Left("a", 1.5)', /whole number/],
  ['CrossJoin(many, many)', /1000000/],
  ['Members(loop)', /own ancestor/],
  ['Level(loop)', /own ancestor/],
  ['Hierarchize(loop.children)', /own ancestor/],
])('%s is a clear error', (source, message) => {
  const loop = node('loop', 0);
  loop.children.push(node('inner', 0, loop));
  expect(() => run(source, { ...model, loop, many: Array(1001).fill(1) })).toThrow(message);
});

test('a very deep tree needs no deep stack', () => {
  let tree = node('leaf', 0);
  for (let depth = 0; depth < 20_000; depth++) tree = node('inner', 0, tree);
  expect(run('Hierarchize(Members(tree), POST).Item(0).Level.Ordinal', { tree })).toBe(20_000);
});

test('cents add up exactly, as numbers and as text', () => {
  const property = fc.property(fc.array(fc.integer(), { minLength: 1 }), (cents) => {
    const expected = cents.reduce((a, b) => a + b) / 100;
    expect(run('Sum(list)', { list: cents.map((amount) => amount / 100) })).toBe(expected);
    expect(run('Sum(list)', { list: cents.map((amount) => (amount / 100).toFixed(2)) })).toBe(
      expected.toFixed(2),
    );
  });
  fc.assert(property, { seed: 6 });
});
