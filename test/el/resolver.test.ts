import { expect, test } from 'vitest';
import { compileBare, createFunctionTable } from '../../src/el/expression.js';

const CATEGORIES = {
  member: 'm',
  dimension: 'd',
  hierarchy: 'h',
  level: 'l',
  tuple: 't',
  set: 'x',
  numeric: 'n',
  string: 'S',
  logical: 'b',
  value: 'v',
};
const define = (name, flags, evaluate, more = {}) => ({ name, flags, description: name, evaluate, ...more });
const run = (source, definitions, model = {}, options = {}) =>
  compileBare(source, { functions: createFunctionTable(definitions), ...options }).evaluate({
    objects: [model],
  });

/** The overload that an argument of this category picks. */
function pick(from, targets) {
  const overloads = targets.map((to) => ({ flags: `fS${CATEGORIES[to]}`, compile: () => () => to }));
  try {
    return run(
      'F(a)',
      [{ name: 'F', description: '', overloads }],
      {},
      { typeOf: () => ({ category: from }) },
    );
  } catch (error: any) {
    return error.code;
  }
}

test.each(
  Object.entries({
    member: { dimension: 1, hierarchy: 1, level: 1, tuple: 1, set: 2, numeric: 3, string: 4, value: 4 },
    dimension: { member: 2, tuple: 2, hierarchy: 2, level: 3 },
    hierarchy: { dimension: 1, member: 1, tuple: 1 },
    level: { hierarchy: 1, dimension: 2 },
    tuple: { set: 2, numeric: 3, string: 4, value: 4 },
    numeric: { logical: 2, value: 0 },
    string: { value: 0 },
    logical: { value: 0 },
    set: {},
    null: { numeric: 0, string: 0, logical: 0, value: 0, member: 2 },
  }),
)('a %s picks the cheaper of any two overloads', (from, costs) => {
  const cost = (to) => (to === from ? 0 : (costs[to] ?? Infinity));
  for (const a of Object.keys(CATEGORIES)) {
    for (const b of Object.keys(CATEGORIES).filter((other) => other > a)) {
      const tie = cost(a) === Infinity ? 'WCF_EL_NO_MATCH' : 'WCF_EL_AMBIGUOUS';
      const expected = cost(a) === cost(b) ? tie : cost(a) < cost(b) ? a : b;
      expect([a, b, pick(from, [a, b])]).toEqual([a, b, expected]);
    }
  }
});

test('an untyped argument is evaluated once, and picks its overload at run time', () => {
  const kind = ['n', 'S', 'x'].map((letter) => define('Kind', `fS${letter}`, () => letter));
  const values = [1, 'a', [], null];
  const model = {
    get next() {
      return values.shift();
    },
  };
  expect(run('[kind(next), KIND(next), Kind(next), Kind(next)]', kind, model)).toEqual(['n', 'S', 'x', 'n']);
});

test('* multiplies or cross-joins, by its operands and its parent', () => {
  expect(run('a * b', [], { a: 2, b: 3 })).toBe(6);
  expect(run('a * b * b', [], { a: [1, 2], b: ['x'] })).toEqual([
    [1, 'x', 'x'],
    [2, 'x', 'x'],
  ]);
  const nodes = { a: { value: 2 }, b: { value: 3 } };
  const typeOf = () => ({ category: 'member' });
  expect(run('a * b', [], nodes, { typeOf })).toEqual([[nodes.a, nodes.b]]);
  expect(run('a * b * a + 1', [], nodes, { typeOf })).toBe(13);
  expect(run('a * b', [], nodes, { expect: 'scalar' })).toBe(6);
  const many = Array(2000).fill(0);
  expect(() => run('a * a', [], { a: many })).toThrow(/limit/);
});

test('applications define calls in every syntax', () => {
  const functions = [
    define('Gross', 'fnn', (net) => net + 1),
    define('Twice', 'pnn', (n) => n * 2),
    define('Plus', 'mnnn', (a, b) => a + b),
    define('^', 'innn', (a, b) => a ** b, { precedence: 8 }),
    define('starts with', 'ibSS', (a, b) => a.startsWith(b)),
    define('half', 'Pnn', (n) => n / 2),
    define('%', 'Qnn', (n) => n / 100),
  ];
  const source = "[gross('1.5'), n.twice.Plus(1), 2 * n ^ 2, 'ab' STARTS  WITH 'a', half n, 50% + 7 % n]";
  expect(run(source, functions, { n: 3 })).toEqual([2.5, 7, 18, true, 1.5, 1.5]);
});

test('a definition has reserved words, constants, per-element arguments and its own print', () => {
  const functions = createFunctionTable([
    define('Say', 'fSyN', (word, n) => word + n, { reservedWords: ['UP'], print: (args) => `SAY(${args})` }),
    define('Map', 'fxxv', (set, each) => set.map(each), { perElement: [1] }),
  ]);
  const compile = (source) => compileBare(source, { functions });
  expect(compile('Say(up, -1)').evaluate({})).toBe('UP-1');
  expect(compile('say( UP,1 )').print()).toBe('SAY(UP,1)');
  expect(compile('Map([1, 2], it * 2)').evaluate({})).toEqual([2, 4]);
  expect(() => compile('Say(DOWN, 1)')).toThrow(/one of UP/);
  expect(() => compile('Say(UP, n)')).toThrow(/Say\(UP, <Constant Numeric>\)/);
});

test.each([
  [define('F', 'znn', Number), /must begin/],
  [define('F', 'fnz', Number), /"z" is none/],
  [define('F', 'inn', Number), /takes 2/],
  [define('F', 'fnn', undefined), /needs evaluate/],
  [define('a.b', 'fnn', Number), /cannot be written/],
])('a bad definition is refused: %#', (definition, message) => {
  expect(() => createFunctionTable([definition])).toThrow(message);
});

test('each node of a deep expression is resolved once', () => {
  let resolved = 0;
  const functions = [define('F', ['fvn', 'fvx'], (value) => value)];
  const typeOf = () => void resolved++;
  expect(run(`${'F(a * '.repeat(100)}a${')'.repeat(100)}`, functions, { a: 1 }, { typeOf })).toBe(1);
  expect(resolved).toBeLessThanOrEqual(2 * 101);
});
