import { PassThrough } from 'node:stream';
import { expect, test, vi } from 'vitest';
import fc from 'fast-check';
import { BeanCodec } from '../../src/state/bean-codec.js';

class Line {
  constructor(public price: number) {}
  gross() {
    return this.price * 2;
  }
}
class Lines extends Array<Line> {
  note = 'n';
}
class Index extends Map {
  first() {
    return [...this.values()][0];
  }
}
class Cart {
  lines: Line[] = [];
  total() {
    return this.lines.reduce((sum, line) => sum + line.gross(), 0);
  }
}
class Secret {
  #pin = 1;
  pin() {
    return this.#pin;
  }
}

const newCodec = (classes: any[] = []) => new BeanCodec('cart', classes);
const never = () => {
  throw new Error('create was called');
};
const decode = (codec, text, owner = 'a', create: any = never): Promise<any> =>
  codec.decode(text, owner, create);

function store(codec: BeanCodec, create: () => any, owner = 'a', change: (bean: any) => unknown = () => {}) {
  const bean = create();
  codec.created(bean, owner);
  change(bean);
  return codec.encode(bean, owner);
}

test('any data comes back equal, and gives the same text again', async () => {
  const data = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withSparseArray: true,
    withNullPrototype: true,
  });
  const property = fc.asyncProperty(data, async (value) => {
    const text = store(newCodec(), () => value);
    const back = await decode(newCodec(), text);
    expect(fc.stringify(back)).toBe(fc.stringify(value));
    expect(newCodec().encode(back, 'a')).toBe(text);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('keeps cycles, shared references, Buffers and URLs, and no bytes of a pool', async () => {
  const bean: any = {
    bytes: Buffer.from('abc'),
    url: new URL('http://localhost/a'),
    ...JSON.parse('{"__proto__":1}'),
  };
  bean.view = new Uint8Array(new ArrayBuffer(8000), 4, 2);
  bean.self = [bean, bean.bytes];
  const text = store(newCodec(), () => bean);
  const back = await decode(newCodec(), text);
  expect(text.length).toBeLessThan(400);
  expect(back.self[0]).toBe(back);
  expect(back.self[1]).toBe(back.bytes);
  expect([back.bytes.toString(), back.url.pathname, back.view.length]).toEqual(['abc', '/a', 2]);
  expect(Object.keys(back)).toContain('__proto__');
});

test('keeps classes at any depth, and subclasses of Array and Map', async () => {
  const codec = newCodec();
  const text = store(codec, () => ({
    lines: Lines.from([new Line(1)]),
    index: new Index([['a', new Line(2)]]),
  }));
  for (const reader of [codec, newCodec([Line, Lines, Index])]) {
    const back = await decode(reader, text);
    expect(back.lines).toBeInstanceOf(Lines);
    expect([back.lines.note, back.lines[0].gross(), back.index.first().gross()]).toEqual(['n', 2, 4]);
  }
});

test('another process learns classes from create, and names those it cannot learn', async () => {
  const create = vi.fn(() => new Cart());
  const other = newCodec();
  const empty = store(newCodec(), () => new Cart());
  await decode(other, empty, 'a', create);
  expect(await decode(other, empty, 'a', create)).toBeInstanceOf(Cart);
  expect(create).toHaveBeenCalledTimes(1);

  const addLine = (cart) => cart.lines.push(new Line(3));
  const full = store(newCodec(), create, 'a', addLine);
  await expect(decode(other, full, 'a', create)).rejects.toMatchObject({
    code: 'WCF_STATE_UNKNOWN_CLASS',
    message: expect.stringMatching(/Line.*`classes`/),
  });
  store(other, create, 'b', addLine);
  expect((await decode(other, full, 'a', create)).total()).toBe(6);
});

const closures = {
  'a literal': (user) => ({
    n: 0,
    add() {
      this.n++;
    },
    get says() {
      return user + this.n;
    },
  }),
  'arrow fields': (user) =>
    new (class {
      n = 0;
      add = () => this.n++;
      get says() {
        return user + this.n;
      }
    })(),
  'a local class': (user) =>
    new (class Local {
      n = 0;
      add() {
        this.n++;
      }
      get says() {
        return user + this.n;
      }
    })(),
  'a captured array': (user) => {
    const items: number[] = [];
    return {
      deep: { items },
      add: () => items.push(1),
      get says() {
        return user + items.length;
      },
    };
  },
  'a captured value with accessors': (user) => {
    let n = 0;
    return {
      get n() {
        return n;
      },
      set n(next) {
        n = next;
      },
      add: () => n++,
      get says() {
        return user + n;
      },
    };
  },
};

test.each(Object.entries(closures))('%s keeps its own closures in any process', async (_, make) => {
  const [here, there] = [newCodec(), newCodec()];
  const ann = store(
    here,
    () => make('ann'),
    'ann',
    (bean) => bean.add(),
  );
  store(here, () => make('bob'), 'bob');
  store(there, () => make('eve'), 'eve');

  (await decode(here, ann, 'ann')).add();
  expect((await decode(here, ann, 'ann')).says).toBe('ann1');
  const moved = await decode(there, ann, 'ann', async () => make('ann'));
  moved.add();
  expect((await decode(here, there.encode(moved, 'ann'), 'ann')).says).toBe('ann2');
});

test('an object that create gives to several owners is never overwritten', async () => {
  const shared = { theme: 'light' };
  const create = () => ({ shared, save() {} });
  const codec = newCodec();
  const text = store(codec, create, 'a');
  store(codec, create, 'b');
  shared.theme = 'dark';
  expect((await decode(codec, text)).shared.theme).toBe('light');
  expect(shared.theme).toBe('dark');
});

test.each([
  [() => 1, 'function'],
  [Promise.resolve(), 'Promise'],
  [new WeakMap(), 'WeakMap'],
  [Symbol('s'), 'symbol'],
  [new PassThrough(), 'stream'],
  [new Secret(), '#private'],
  [new Intl.NumberFormat(), 'NumberFormat'],
  [new (class Cart {})(), 'second class named Cart'],
])('refuses what a store cannot hold %#', (value, what) => {
  expect(() =>
    store(
      newCodec(),
      () => new Cart(),
      'a',
      (cart) => cart.lines.push({ value }),
    ),
  ).toThrow(
    expect.objectContaining({
      code: 'WCF_STATE_NOT_STORABLE',
      message: expect.stringMatching(new RegExp(`cart\\.lines\\[0\\]\\.value is .*${what}`)),
    }),
  );
});

test('refuses endless nesting and damaged text', async () => {
  const chain = (length) => Array.from({ length }).reduce((next) => ({ next }), null);
  expect(
    await decode(
      newCodec(),
      store(newCodec(), () => chain(500)),
    ),
  ).toHaveProperty('next');
  expect(() => store(newCodec(), () => chain(2000))).toThrow(/nested more than/);
  await expect(decode(newCodec(), '{')).rejects.toMatchObject({ code: 'WCF_STATE_UNREADABLE' });
});
