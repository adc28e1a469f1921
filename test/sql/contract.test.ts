import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arraySource, where } from 'fastify-wcf';
import { sqlSource } from 'fastify-wcf/sql';
import { CamelCasePlugin, sql } from 'kysely';
import { eachDatabase } from '../support/databases.js';
import { column, openTable } from '../table/support.js';

const ROWS = [
  [1, 'Robin', 'Vale', '1234.50', '1990-03-01', '2024-03-01T23:30:00', 7],
  [2, 'José', 'Müller', '-3.10', '2024-11-05', '2024-03-02T00:00:00', null],
  [3, 'anna', 'Straße', '1000000.00', null, null, 12],
  [4, 'Zoe\u0308', '', null, '2001-12-24', '2001-12-24T09:05:00', 7],
  [5, 'Ärger', null, '99.90', '2024-05-17', '2024-03-01T00:00:00', 0],
  [6, null, '100% [a]^_\\?*', '0.00', '2024-03-01', null, -2],
  [7, 'Ёлка', '한국 ΟΔΟΣ', '12345.67', null, null, 100],
].map(([id, first, last, price, day, seen, size]) => ({ id, first, last, price, day, seen, size }));
const COLUMNS = ['first', 'last', 'price', 'day', 'seen', 'size'];
const FORMATS = { price: { type: 'double' }, day: { type: 'date' }, seen: { type: 'dateTime' } };
const QUERY = {
  sort: [],
  filter: '',
  columns: COLUMNS,
  locale: 'en-US',
  formats: FORMATS,
  offset: 0,
  limit: 99,
};
const context: any = {};

const ids = async (source, asked = {}) =>
  (await source.page({ ...QUERY, ...asked }, context)).rows.map(({ id }) => id);
const shownAs = (path, type, format) => ({ columns: [path], formats: { [path]: { type, format } } });

function contract(open: () => Promise<any>) {
  test('a search finds every word as the cells show it', async () => {
    const source = await open();
    const cases: [string, number[], object?][] = [
      ['muller', [2]],
      ['JOSE', [2]],
      ['robin vale', [1]],
      ['robin muller', []],
      ['strasse', [3]],
      ['zoë', [4]],
      ['елка οδος 한국', [7]],
      ['% [a]^_\\?*', [6]],
      ['1,234.50', [1]],
      ['1.234,50', [1], { locale: 'de' }],
      ['1.234,50', []],
      ['-3,10', [2], { locale: 'de' }],
      ['03/01/1990', [1]],
      ['01.03.1990', [1], { locale: 'de' }],
      ['1990-03-01', [1]],
      ['23:30', [1]],
      ['11:30 pm', [1], shownAs('seen', 'dateTime', 'h:mm a')],
      ['5. nov', [2], { locale: 'de', ...shownAs('day', 'date', 'd. MMMM yyyy') }],
      ['marz', [1, 6], { locale: 'de', ...shownAs('day', 'date', 'EEEE, d. MMMM yyyy') }],
      ['($3.1)', [2], shownAs('price', 'decimal', '$#,##0.0;($#,##0.0)')],
      ['1200%', [3], shownAs('size', 'int', '0%')],
      ['robin', [], { columns: ['last'] }],
    ];
    for (const [filter, expected, more] of cases)
      expect([filter, await ids(source, { filter, ...more })]).toEqual([filter, expected]);
  });

  test('each kind of condition picks its rows', async () => {
    const source = await open();
    const cases: [any, number[]][] = [
      [where.equal('size', 7), [1, 4]],
      [where.equal('price', 99.9), [5]],
      [where.in('first', ['anna', null]), [3, 6]],
      [where.in('size', []), []],
      [where.range('price', '99.9'), [1, 3, 5, 7]],
      [where.range('size', null, 0), [5, 6]],
      [where.range('day', '2001-12-24', '2024-03-01'), [4, 6]],
      [where.range('seen', '2024-03-01', '2024-03-01'), [1, 5]],
      [where.between('size', 7, 12), [1, 3, 4]],
      [where.contains('last', 'MULL'), [2]],
      [where.empty('last'), [4, 5]],
      [where.not(where.range('size', 1)), [2, 5, 6]],
      [where.or(where.empty('size'), where.and(where.equal('size', 7), where.empty('price'))), [2, 4]],
    ];
    for (const [condition, expected] of cases)
      expect([condition, await ids(source, { where: [condition] })]).toEqual([condition, expected]);
  });

  test('text is in the order of the language, with empty values last, in pages and in an export', async () => {
    const source = await open();
    const by = (path, descending = false) => ({ sort: [{ path, descending }] });
    expect(await ids(source, by('first'))).toEqual([3, 5, 2, 1, 4, 7, 6]);
    expect(await ids(source, { ...by('first'), locale: 'sv', offset: 3, limit: 2 })).toEqual([4, 5]);
    expect(await ids(source, by('first', true))).toEqual([7, 4, 1, 2, 5, 3, 6]);
    expect(await ids(source, by('price'))).toEqual([2, 6, 5, 1, 7, 3, 4]);
    const exported: unknown[] = [];
    for await (const { id } of source.rows({ ...QUERY, ...by('last') }, context)) exported.push(id);
    expect(exported).toEqual([6, 2, 3, 1, 7, 4, 5]);
    expect(await source.find(2, context)).toEqual(expect.objectContaining({ first: 'José' }));
  });

  test('a table tells the source how its cells look', async () => {
    const columns = ['first', { path: 'price', type: 'double' }];
    const { page } = await openTable({ model: await open(), columns, filter: true });
    expect(column(await page.fill({ Filter: '1,234.50' }).enter(), 0)).toEqual(['Robin']);
  });
}

describe('in an array', () => contract(async () => arraySource(ROWS)));

eachDatabase((name, open) => {
  async function seeded() {
    const db = await open();
    const types = {
      sqlite: ['text', 'text'],
      postgres: ['numeric(12, 2)', 'timestamp'],
      mysql: ['decimal(12, 2)', 'datetime'],
    };
    const [decimal, time] = types[name].map((type) => sql.raw(type));
    await sql`create table t (id integer primary key, ${sql.id('first')} text, ${sql.id('last')} text,
      price ${decimal}, day date, seen ${time}, size integer)`.execute(db);
    await db.insertInto('t').values(ROWS.toReversed()).execute();
    return db;
  }
  const source = async () => seeded().then((db) => sqlSource(db, db.selectFrom('t').selectAll()));

  contract(source);

  test('any query gives the rows that an array gives', async () => {
    const [actual, expected] = [await source(), arraySource(ROWS)];
    const path = fc.constantFrom(...COLUMNS);
    const texts = ROWS.flatMap((row) => COLUMNS.map((at) => String(row[at] ?? 'x')));
    const word = fc
      .tuple(
        fc.constantFrom(...texts, '1,234.50', '1.000.000,00', '03/01/2024', '24.12.2001', '12345,67'),
        fc.nat(5),
        fc.nat(5),
      )
      .map(([text, start, length]) => text.slice(start, start + length + 1));
    const leaf = path.chain((at) => {
      const value = fc.constantFrom(...ROWS.map((row) => row[at]));
      return fc.oneof(
        fc.array(value, { maxLength: 3 }).map((values) => where.in(at, values)),
        word.map((text) => where.contains(at, text)),
        fc.constant(where.empty(at)),
        // A range of text follows the database's collation.
        fc
          .tuple(value, value)
          .map(([from, to]) => (at === 'first' || at === 'last' ? where.and() : where.range(at, from, to))),
      );
    });
    const query = fc.record({
      locale: fc.constantFrom('en-US', 'de', 'fr', 'es'),
      filter: fc.array(word, { maxLength: 2 }).map((words) => words.join(' ').trim()),
      where: fc.array(
        fc.oneof(
          leaf,
          leaf.map(where.not),
          fc.tuple(leaf, leaf).map((both) => where.or(...both)),
        ),
        { maxLength: 1 },
      ),
      sort: fc
        .array(fc.record({ path, descending: fc.boolean() }), { maxLength: 2 })
        .map((steps) => [...steps, { path: 'id', descending: false }]),
    });
    const agree = async (asked) => void expect(await ids(actual, asked)).toEqual(await ids(expected, asked));
    await fc.assert(fc.asyncProperty(query, agree), { seed: 15, numRuns: 150 });
  }, 60_000);

  test.skipIf(name === 'mysql')("an instant is found on the user's clock", async () => {
    const db = await open();
    await sql`create table t (id integer, at ${sql.raw(name === 'sqlite' ? 'text' : 'timestamptz')})`.execute(
      db,
    );
    await sql`insert into t values (1, '2024-03-31T00:30:00Z'), (2, '2024-03-31T01:30:00Z')`.execute(db);
    const asked = { locale: 'de', timeZone: 'Europe/Berlin', ...shownAs('at', 'dateTime', undefined) };
    const find = (filter) => ids(sqlSource(db, sql`select * from t`), { ...asked, filter });
    expect([await find('01:30'), await find('03:30')]).toEqual([[1], [2]]);
  });

  test("plugins and any column's name work", async () => {
    const db = await open();
    const odd = 'Price (EUR)? "a.b"';
    await sql`create table t (row_id integer, first_name text, ${sql.id(odd)} integer)`.execute(db);
    await sql`insert into t values (1, 'b', 30), (2, 'a', 4)`.execute(db);
    const camel = db.withPlugin(new CamelCasePlugin());
    const people = sqlSource(camel, camel.selectFrom('t').select(['rowId', 'firstName']).orderBy('rowId'), {
      key: 'rowId',
    });
    const asked = { ...QUERY, columns: ['firstName'], sort: [{ path: 'firstName', descending: false }] };
    const rows = [
      { rowId: 2, firstName: 'a' },
      { rowId: 1, firstName: 'b' },
    ];
    expect((await people.page(asked, context)).rows).toEqual(rows);
    expect((await people.page({ ...asked, filter: 'B' }, context)).rows).toEqual([rows[1]]);
    const prices = sqlSource(db, sql`select row_id as id, ${sql.id(odd)} from t`);
    for (const path of [odd, `['${odd}']`]) {
      expect(await ids(prices, { sort: [{ path, descending: false }] })).toEqual([2, 1]);
      expect(await ids(prices, { columns: [path], filter: '30' })).toEqual([1]);
    }
  });

  test('an order that picks rows, or that is an expression, holds', async () => {
    const db = await seeded();
    const all = db.selectFrom('t').selectAll().where('size', 'is not', null);
    expect(await ids(sqlSource(db, all.orderBy(sql`size * -1`)))).toEqual([7, 3, 1, 4, 5, 6]);
    const top = sqlSource(db, all.orderBy('size', 'desc').limit(2));
    expect(await ids(top, { sort: [{ path: 'id', descending: false }] })).toEqual([3, 7]);
    if (name !== 'postgres') return;
    const built = all.distinctOn('size').orderBy('size').orderBy('day', 'desc');
    const raw = sql`select distinct on (size) *, '{}'::json as j from t where size is not null order by size, day desc`;
    for (const query of [built, raw]) expect(await ids(sqlSource<any>(db, query))).toEqual([6, 5, 4, 3, 7]);
    expect(await ids(sqlSource(db, raw), { sort: [{ path: 'j', descending: false }] })).toEqual([
      3, 4, 5, 6, 7,
    ]);
  });
});
