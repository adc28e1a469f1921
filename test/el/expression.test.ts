import { describe, expect, test } from 'vitest';
import {
  compileBare,
  compileExpression,
  isExpression,
  splitTemplate,
  typeAt,
  typeOfJsonSchema,
  typeOfSample,
} from '../../src/el/expression.js';

const run = (source, model = {}, scope = {}) => compileBare(source).evaluate({ objects: [model], ...scope });
const typed = (source, model) => compileBare(source, { typeOf: (keys) => typeAt(typeOfSample(model), keys) });
const failure = (code, message = /./, offset = expect.any(Number)) =>
  expect.objectContaining({ code, message: expect.stringMatching(message), offset });

describe('operators', () => {
  const model = {
    none: null,
    price: '19.99',
    big: 9007199254740993n,
    day: '2024-03-01',
    noon: new Date('2024-03-01T12:00:00Z'),
    list: [1, 2],
    zip: '01234',
    word: 'abc',
  };

  test.each([
    ['1 + 2 * 3 - 4', 3],
    ['(1 + 2) * -3', -9],
    ['7 div 2 + 7 mod 4', 6.5],
    ['1 / 0', Infinity],
    ['1 / 3 * 3', 1],
    ['0.1 + 0.2', 0.3],
    ["'1' + 2", 3],
    ['none + 1', 1],
    ['none * none', 0],
    ['none / none', 0],
    ['price * 3', '59.97'],
    ['price - 20', '-0.01'],
    ['-price', '-19.99'],
    ["'10.00' / 4", '2.50'],
    ["'100' * 0.07 == 7", true],
    ["price > '9.5'", true],
    ["price == '19.990'", true],
    ['big + 1', 9007199254740994n],
    ['big > 9007199254740992', true],
    ['big * 0.5', '4503599627370496.5'],
    ["zip == '1234'", false],
    ['word == 1', false],
    ["word lt 'abd' and 2 ge 2 && 1 ne 2", true],
    ['none < 1 or none > 1', false],
    ['none == null', true],
    ['none == 0', false],
    ['noon > day', true],
    ["noon == '2024-03-01T13:00:00+01:00'", true],
    ["not empty list and empty none and empty '' and empty []", true],
    ['!true || NOT FALSE', true],
    ['true or missing', true],
    ['false and missing', false],
    ["none is null ? 'a' : missing", 'a'],
    ['false ? 1 : false ? 2 : 3', 3],
    ["word += '-' += 1 + 1", 'abc-2'],
    ["(1, word) += ''", '1, abc'],
  ])('%s', (source, expected) => expect(run(source, model)).toBe(expected));

  test('a date with no time begins in the time zone', () => {
    const model = { at: new Date('2024-02-29T23:30:00Z') };
    expect(run("at >= '2024-03-01'", model)).toBe(false);
    expect(run("at >= '2024-03-01'", model, { timeZone: 'Europe/Berlin' })).toBe(true);
  });

  test('text that is no number is a fault, at the operator', () => {
    expect(() => run('1 + word', model)).toThrow(failure('WCF_EL_TYPE', /"abc"/, 2));
  });
});

describe('paths', () => {
  class Account {
    closed = false;
    limits = new Map([['day', { amount: 5 }]]);
    get owner() {
      return 'Ada';
    }
    getRate(key) {
      return key.length;
    }
    close() {
      this.closed = true;
    }
  }

  test.each([
    ['account.owner', 'Ada'],
    ['account.limits(day).amount', 5],
    ['account.limits[key].amount', 5],
    ["account.limits['night'].amount", null],
    ['account.rate(a-b c)', 5],
    ['list[list.length - 1] + list.0', 3],
  ])('%s', (source, expected) => {
    expect(run(source, { account: new Account(), key: 'day', list: [1, 2] })).toBe(expected);
  });

  test.each(['account.close()', 'account.close(now)', 'account.close', "account['close']", 'close(now)'])(
    '%s calls no method',
    (source) => {
      const account = new Account();
      const scope = { objects: [account, { account }] };
      expect(() => compileBare(source).evaluate(scope)).toThrow(/method|never/);
      expect(() => compileBare(`${source}.x`).assign(scope, 1)).toThrow();
      expect(account.closed).toBe(false);
    },
  );

  test.each(['__proto__', 'constructor', 'prototype'])('%s is refused, also when computed', (key) => {
    const scope = { objects: [{ a: {}, key }], lenient: true };
    for (const source of [key, `a.${key}`, `a(${key})`, 'a[key]', 'a[key].x']) {
      expect(() => compileBare(source).evaluate(scope)).toThrow(failure('WCF_PATH_REFUSED'));
      expect(() => compileBare(source).assign(scope, 1)).toThrow(failure('WCF_PATH_REFUSED'));
    }
  });

  test('only the scope is reached', () => {
    for (const source of ['process', 'globalThis', 'toString', 'list.map', 'list[key]']) {
      expect(run(source, { list: [], key: 'push' }, { lenient: true })).toBeNull();
    }
  });

  test('inner objects hide outer ones, and those hide variables', () => {
    const variables = new Map(Object.entries({ a: 'v', b: 'v', c: 'v' }));
    const scope = { objects: [{ a: 'i' }, { a: 'o', b: 'o' }], variables };
    expect(compileExpression('#{a}${b}#{c}').evaluate(scope)).toBe('iov');
  });

  test('a typo gets a hint and an offset', () => {
    const model = { customer: { name: 'Ada' } };
    expect(() => run('1 + custmer', model)).toThrow(failure('WCF_EL_NAME', /mean "customer"/, 4));
    expect(() => run('customer.nmae', model)).toThrow(failure('WCF_PATH_BROKEN', /mean "name"/, 9));
    expect(() => run('customer.level', model)).toThrow(failure('WCF_PATH_BROKEN'));
    expect(() => run('Summ(a, b)')).toThrow(failure('WCF_EL_FUNCTION', /mean "Sum"/, 0));
    expect(() => run('Summ(a)')).toThrow(failure('WCF_EL_NAME', /mean "Sum"/, 0));
  });

  test('assign writes, and undoes', () => {
    const order = { lines: [{ n: 1 }], at: 0 };
    const scope = { variables: new Map([['order', order]]) };
    const undo = compileExpression('#{order.lines[order.at].n}').assign(scope, 2);
    expect(order.lines[0].n).toBe(2);
    undo();
    expect(order.lines[0].n).toBe(1);
    for (const text of ['#{order}', '#{order.at + 1}', 'a #{order.at}']) {
      expect(() => compileExpression(text).assign(scope, 1)).toThrow(failure('WCF_PATH_READ_ONLY'));
    }
  });

  test('a name that only some elements have is null for the others', () => {
    const model = { off: 100, lines: [{}, { off: 2 }, null] };
    expect(run('Sum(lines, off)', model)).toBe(2);
    expect(() => run('Sum(lines, of)', { lines: [{ off: 2 }] })).toThrow(/mean "off"/);
  });

  test('a node knows its parent, though the data has no link', () => {
    const leaf = { label: 'leaf' };
    const tree = { label: 'root', children: [{ label: 'branch', children: [leaf] }] };
    expect(run('leaf.parent.Parent.label', { leaf, tree })).toBe('root');
    expect(run('leaf.parent', { leaf: { label: 'x', parent: 'own' } })).toBe('own');
  });

  test('names and paths say what is read', () => {
    const { names, paths } = typed('Sum(lines, price * tax.rate) + a[i].b', { lines: [{ price: 1 }] });
    expect(names).toEqual(['lines', 'price', 'tax', 'a', 'i']);
    expect(paths.map(({ keys, offset }) => `${keys.join('.')}@${offset}`)).toEqual([
      'lines@4',
      'tax.rate@19',
      'a@31',
      'i@33',
    ]);
  });
});

describe('templates', () => {
  test('a whole expression keeps its value, and a mixed text is a string', () => {
    expect(compileExpression('${1 + 1}').evaluate({})).toBe(2);
    expect(compileExpression("#{1} #{null}\\${x} #{'}'}").evaluate({})).toBe('1 ${x} }');
    expect(splitTemplate('a #{b} c')).toEqual(['a ', { source: 'b', offset: 4 }, ' c']);
    expect(['a #{b}', '${b}', '#{', 'b', 1].map(isExpression)).toEqual([true, true, false, false, false]);
  });

  test('offsets count from the start of the text', () => {
    expect(() => compileExpression('Hi #{a = 1}')).toThrow(failure('WCF_EL_SYNTAX', /==/, 7));
    expect(() => compileExpression('Hi #{a')).toThrow(failure('WCF_EL_SYNTAX', /closing/, 3));
  });

  test('a text is compiled once', () => {
    expect(compileExpression('#{a + 1}')).toBe(compileExpression('#{a + 1}'));
  });
});

describe('parameters', () => {
  test('a ParamRef has the value and type of its Parameter, wherever that stands', () => {
    const source = "ParamRef('n') * Parameter('n', NUMERIC, 3, 'A number')";
    expect(run(source)).toBe(9);
    expect(run(source, {}, { parameter: () => '4' })).toBe(16);
    expect(run("ParamRef('n')", {}, { parameter: (name) => name })).toBe('n');
    expect(() => compileBare("Parameter('s', STRING, 'a') += ParamRef('s') * 2")).toThrow(/No function/);
  });

  test.each([
    ["ParamRef('n')", /neither defined/],
    ["Parameter('n', NUMERIC, 1) + Parameter('n', NUMERIC, 2)", /more than once/],
    ["Parameter('n', NUMERIC, ParamRef('n'))", /itself/],
    ["Parameter('n', NUMERIC, 'abc')", /default/],
    ['Parameter(name, NUMERIC, 1)', /No function matches/],
  ])('%s is refused', (source, message) => expect(() => run(source)).toThrow(message));
});

describe('types', () => {
  test('come from a sample, which may be cyclic', () => {
    const sample: any = { lines: [{ price: 1 }, { note: 'x' }], total: '1.50' };
    sample.self = sample;
    const at = (path) => typeAt(typeOfSample(sample), path.split('.'))?.category;
    expect(['self.self.lines', 'lines.0.price', 'lines.0.note', 'total', 'nope'].map(at)).toEqual([
      'set',
      'numeric',
      'string',
      'value',
      undefined,
    ]);
  });

  test('come from a JSON Schema', () => {
    const type = typeOfJsonSchema({
      allOf: [{ $ref: '#/$defs/node' }, { properties: { extra: { type: 'object' } } }],
      $defs: {
        node: {
          properties: { n: { type: ['integer', 'null'] }, kids: { type: 'array', items: { $ref: '#' } } },
        },
      },
    });
    const at = (path) => typeAt(type, path.split('.'))?.category;
    expect(['kids.0.kids.0.n', 'extra.any', 'm'].map(at)).toEqual(['numeric', 'value', undefined]);
  });

  test('find faults before anything runs', () => {
    const model = { name: 'Ada', lines: [{ item: { price: 1 } }] };
    expect(() => typed('name * 2', model)).toThrow(failure('WCF_EL_NO_MATCH', /<Set> \* <Set>/, 5));
    expect(() => typed('Sum(lines, item.prise)', model)).toThrow(/mean "price"/);
    expect(() => compileBare('1', { expect: 'set' })).toThrow(/Expected a list/);
    expect(() => compileBare('[1]', { expect: 'scalar' })).toThrow(/single value/);
  });
});
