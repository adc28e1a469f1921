import { expect, test } from 'vitest';
import fc from 'fast-check';
import { nearest } from '../../src/el/nearest.js';
import { findMethod, parsePath, readPath, writePath } from '../../src/el/path.js';

const read = (root, text, lenient = false) => readPath(root, parsePath(text), lenient);
const write = (root, text, value, lenient = false) => writePath(root, parsePath(text), value, lenient);
const code = (code) => expect.objectContaining({ code });

class JavaBean {
  data = { title: 'a', extensions: { sort: { mode: 1 } } };
  getTitle() {
    return this.data.title;
  }
  setTitle(title) {
    this.data.title = title;
  }
  isOpen() {
    return true;
  }
  getExtensions(key) {
    return this.data.extensions[key];
  }
  setExtensions(key, value) {
    this.data.extensions[key] = value;
  }
  getAll() {
    return this.data.extensions;
  }
  lookup(key) {
    return this.data.extensions[key];
  }
  get upper() {
    return this.data.title.toUpperCase();
  }
  set upper(text) {
    this.data.title = text.toLowerCase();
  }
}

test.each([
  [' #{ a.b } ', ['a', 'b']],
  [`a[0]['x.y']["it's"]`, ['a', '0', 'x.y', "it's"]],
  [`a(k.1).b('x)')`, ['a', 'k.1', 'b', 'x)']],
  ['größe.first-name.名前', ['größe', 'first-name', '名前']],
])('parses %s', (text, keys) => expect(parsePath(text).keys).toEqual(keys));

test.each([
  '',
  'a.',
  '.a',
  'a..b',
  'a[',
  'a[b]',
  'a[-1]',
  'a b',
  'a()',
  'a[0]b',
  'a.[0]',
  '#{a',
  'a'.repeat(3000),
])('refuses bad syntax %#', (text) => expect(() => parsePath(text)).toThrow(code('WCF_PATH_SYNTAX')));

test.each(['__proto__.a', `a['constructor']`, 'a(prototype)'])('refuses %s', (text) => {
  expect(() => parsePath(text)).toThrow(code('WCF_PATH_REFUSED'));
});

test('reads objects, arrays and Maps, and absent keys as undefined', () => {
  const model = {
    list: [{ n: 1 }],
    map: new Map<any, any>([
      ['get', 2],
      [7, 3],
    ]),
    none: null,
    plain: {},
    s: 'ab',
  };
  const values = ['list[0].n', 'list.length', 'map.get', 'map(get)', 'map[7]', 'map.size', 's.length'];
  expect(values.map((text) => read(model, text))).toEqual([1, 1, 2, 2, 3, 2, 2]);
  for (const text of ['none.a', 'list[4].n', 'map.x', 'map.clear', 'plain(x).y', `plain['toString']`]) {
    expect(read(model, text)).toBeUndefined();
  }
});

test('names a broken path and the nearest property', () => {
  expect(() => read({ credit: { limit: 1 } }, 'credit.limti')).toThrow(/credit\.limti.*Did you mean "limit"/);
  expect(() => write(new JavaBean(), 'titel', 1)).toThrow(/Did you mean "title"/);
  expect(read({}, 'a.b', true)).toBeUndefined();
  expect(nearest('zebra', ['name', 'limit'])).toBeUndefined();
});

test.each(['toString', 'list.push', 'save.call', 'prototypeOf', '__defineGetter__'])(
  'never reaches %s',
  (text) => {
    const model = { list: [], save() {} };
    expect(() => read(model, text)).toThrow(code('WCF_PATH_BROKEN'));
    expect(findMethod(model, parsePath(text))).toBeUndefined();
  },
);

test.each([
  'title',
  'upper',
  'extensions(sort)',
  'extensions(sort).mode',
  'all(sort).mode',
  'lookup(sort).mode',
])('writes and restores %s through methods', (text) => {
  const bean = new JavaBean();
  const undo = write(bean, text, '9');
  expect(read(bean, text)).toBe('9');
  undo();
  expect(bean).toStrictEqual(new JavaBean());
});

test('refuses what cannot be written, and leaves nothing behind', () => {
  const model = { bean: new JavaBean(), frozen: Object.freeze({ a: 1 }), list: [1], none: null };
  expect(read(model, 'bean.open')).toBe(true);
  for (const text of [
    'bean.open',
    'bean.lookup',
    'bean.lookup(x)',
    'frozen.a',
    'frozen.b.c',
    'list.length',
  ]) {
    expect(() => write(model, text, 0, true)).toThrow(code('WCF_PATH_READ_ONLY'));
  }
  expect(() => write(model, 'none.a', 0)).toThrow(/"none" is null/);
  expect(() => write(model, 'more[0].length.x[0]', 0)).toThrow(code('WCF_PATH_BROKEN'));
  expect(Object.keys(model)).toEqual(['bean', 'frozen', 'list', 'none']);
});

test('finds a method bound to its owner', () => {
  expect(findMethod({ a: [new JavaBean()] }, parsePath('a[0].getTitle'))!()).toBe('a');
  expect(findMethod({ a: 1 }, parsePath('a'))).toBeUndefined();
});

test('a lenient write reads back, and its undo restores exactly', () => {
  const fresh = () => ({ a: [{ b: undefined }], b: new Map([['a', { b: null }]]) });
  const steps = fc.array(fc.constantFrom('.a', '.b', '.c', '[0]', '[3]', `['k']`, '.a(k)'), { maxLength: 5 });
  const property = fc.property(fc.constantFrom('a', 'b', 'c'), steps, (first, rest) => {
    const model = fresh();
    const undo = write(model, first + rest.join(''), 42, true);
    expect(read(model, first + rest.join(''))).toBe(42);
    undo();
    expect(model).toStrictEqual(fresh());
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
