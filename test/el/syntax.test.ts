import { expect, test } from 'vitest';
import fc from 'fast-check';
import { compileBare, compileExpression, createFunctionTable } from '../../src/el/expression.js';
import { MAX_DEPTH, parse } from '../../src/el/syntax/parser.js';
import { print } from '../../src/el/syntax/printer.js';
import { WcfError } from '../../src/errors.js';

const table = createFunctionTable();
const shape = (node) =>
  JSON.parse(JSON.stringify(node, (key, v) => (/^(offset|depth)$/.test(key) ? undefined : v)));

const { tree } = fc.letrec((tie) => {
  const some = (minLength, maxLength) => fc.array(tie('tree'), { minLength, maxLength });
  const node = (kind, parts) => fc.record({ kind: fc.constant(kind), ...parts });
  const call = (syntax, args) =>
    node('call', { syntax: fc.constant(syntax), name: fc.constantFrom(...table.names(syntax)), args });
  const name = fc.constantFrom('a', 'größe', '$x', 'notes', 'emptyish', 'order1', '@id');
  const key = fc.option(fc.string(), { nil: undefined });
  return {
    tree: fc.oneof(
      { maxDepth: 5 },
      node('name', { name, key }),
      node('literal', {
        value: fc.oneof(fc.string({ unit: 'binary' }), fc.string(), fc.boolean(), fc.constant(null)),
      }),
      node('number', { text: fc.constantFrom('0', '12', '1.50', '.5', '1e-3') }),
      node('property', { name: fc.oneof(name, fc.constant('0')), key, args: some(1, 1) }),
      node('index', { args: some(2, 2) }),
      node('conditional', { args: some(3, 3) }),
      node('list', { args: some(0, 2) }),
      node('tuple', { args: some(2, 3) }),
      { weight: 4, arbitrary: call('infix', some(2, 2)) },
      call('prefix', some(1, 1)),
      call('postfix', some(1, 1)),
      call('function', some(0, 3)),
      call('method', some(1, 2)),
    ),
  };
});

test('printing and parsing gives an expression back', () => {
  fc.assert(
    fc.property(tree, (node: any) => {
      expect(shape(parse(print(node, table), table))).toEqual(shape(node));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('any text gives a value or an error of ours with an offset', () => {
  const tokens = `#{ \${ } ( ) [ ] , . ? : ' " \\ + - * / % < == ! += a b it 1 0.5 1e999 null not empty and Sum( Order( Parent Parameter( ASC`;
  const soup = fc
    .array(fc.constantFrom(' ', ...tokens.split(' ')), { maxLength: 12 })
    .map((all) => all.join(''));
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    soup,
    tree.map((node: any) => print(node, table)),
  );
  fc.assert(
    fc.property(text, fc.constantFrom(compileBare, compileExpression), (source, compile) => {
      try {
        expect(
          compile(source).evaluate({ objects: [{ a: [1, { b: 2 }], b: '1.5' }], lenient: true }),
        ).toBeDefined();
      } catch (error: any) {
        if (!(error instanceof WcfError)) throw error;
        expect((error as any).offset).toBeLessThanOrEqual(source.length);
      }
    }),
    { seed: 2, numRuns: 4000 },
  );
});

test.each([
  ['brackets', (n) => `${'('.repeat(n)}1${')'.repeat(n)}`],
  ['a chain', (n) => `${'1+'.repeat(n)}1`],
  ['right operands', (n) => `${'1*('.repeat(n / 2)}1${')'.repeat(n / 2)}`],
  ['prefixes', (n) => `${'-'.repeat(n)}1`],
  ['conditions', (n) => `${'0?0:'.repeat(n)}1`],
  ['calls', (n) => `${'Sum(a,'.repeat(n)}1${')'.repeat(n)}`],
  ['a path', (n) => `b${'.b'.repeat(n)}`],
])('%s may nest up to the limit, and no further', (_, nest) => {
  const model: any = { a: [{}] };
  model.b = model;
  expect(compileBare(nest(MAX_DEPTH - 2)).evaluate({ objects: [model] })).toBeTruthy();
  for (const depth of [MAX_DEPTH * 2, 6000])
    expect(() => compileBare(nest(depth))).toThrow(/more than 500 deep/);
  expect(() => compileBare(nest(100_000))).toThrow(/longer than/);
});
