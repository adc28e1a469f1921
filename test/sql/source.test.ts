import { expect, test } from 'vitest';
import { sqlSource } from 'fastify-wcf/sql';
import { sql } from 'kysely';
import { eachDatabase } from '../support/databases.js';
import { column, openTable } from '../table/support.js';

const NAMES = ['100%', 'a_b', 'a\\b', 'axb', 'ÄRGER', "O'Neil; --", 'x*[y]?'];
const ROWS = Array.from({ length: 23 }, (_, n) => ({
  id: n + 1,
  name: NAMES[n] ?? 'Row',
  size: n % 3 ? n % 4 : null,
}));
const ALL = { sort: [], filter: '', columns: [], locale: 'en' };
const context: any = {};
const ids = (rows) => rows.map(({ id }) => id);
const bySize = (sign) =>
  ids(
    ROWS.toSorted(
      (a, b) => +(a.size === null) - +(b.size === null) || sign * (a.size! - b.size! || a.id - b.id),
    ),
  );

async function paged(source, asked, limit) {
  const rows: any[] = [];
  for (let offset = 0; offset < ROWS.length; offset += limit)
    rows.push(...(await source.page({ ...ALL, ...asked, offset, limit }, context)).rows);
  return ids(rows);
}

eachDatabase((_name, open, interrupt) => {
  async function seeded(options = {}) {
    const db = await open(options);
    await sql`create table t (id integer primary key, name text, size integer)`.execute(db);
    await db.insertInto('t').values(ROWS.toReversed()).execute();
    const source = sqlSource(db, db.selectFrom('t').selectAll().where('id', '>', 0));
    const show = async (more = {}) =>
      (await openTable({ model: source, columns: ['id', 'name', 'size'], filter: true, ...more })).page;
    return { db, source, show };
  }

  test.each([false, true])('pages and export agree, with nulls last (descending: %s)', async (descending) => {
    const { source } = await seeded();
    const sort = [{ path: 'size', descending }];
    const expected = bySize(descending ? -1 : 1);
    for (const limit of [1, 2, 5, 10, 50]) expect(await paged(source, { sort }, limit)).toEqual(expected);
    const exported: any[] = [];
    for await (const row of source.rows({ ...ALL, sort }, context)) exported.push(row);
    expect(ids(exported)).toEqual(expected);
  });

  test("the query's own order holds", async () => {
    const { db } = await seeded();
    const order = (query) => paged(sqlSource(db, query), {}, 4);
    expect(await order(db.selectFrom('t').selectAll().orderBy('size', 'desc'))).toEqual(bySize(-1));
    expect(await order(sql`select id from t order by coalesce(size, ${9}); -- end`)).toEqual(bySize(1));
    expect(await order(sql`select * from t order by id desc limit 6`)).toEqual([23, 22, 21, 20, 19, 18]);
  });

  test('a table sorts, and filters by plain text in any case', async () => {
    let page = await (await (await seeded()).show()).press('size');
    expect(column(page, 0).map(Number)).toEqual(bySize(1).slice(0, 10));
    for (const [typed, index] of Object.entries({ '%': 0, _: 1, '\\': 2, ärg: 4, "o'n": 5, '*[Y]?': 6 })) {
      page = await page.fill({ Filter: typed }).enter();
      expect(column(page, 1)).toEqual([NAMES[index]]);
    }
  });

  test('a row is found by its key, and an unknown column is named', async () => {
    const { db, source } = await seeded();
    expect(await source.find(2, context)).toEqual(ROWS[1]);
    expect(await source.find(99, context)).toBeUndefined();
    const refused = { code: 'WCF_SQL_COLUMN' };
    await expect(paged(source, { sort: [{ path: 'id"; --' }] }, 5)).rejects.toMatchObject(refused);
    await expect(paged(sqlSource(db, sql`select name from t`), {}, 5)).rejects.toMatchObject(refused);
  });

  test('an export lets others write, and frees what it holds when it is left', async () => {
    const { db } = await seeded();
    const source = sqlSource<any>(db, sql`select a.id * 10000 + b.id * 100 + c.id as id from t a, t b, t c`);
    for (let round = 0; round < 12; round++) {
      for await (const { id } of source.rows(ALL, context)) {
        expect(id).toBe(10101);
        await db.updateTable('t').set({ size: round }).execute();
        break;
      }
    }
    const seen = new Set();
    for await (const { id } of source.rows(ALL, context)) seen.add(id);
    expect(seen.size).toBe(23 ** 3);
  });

  test('an outage gives a 503 page, and keeps what was typed', async () => {
    const { db, show } = await seeded({ timeout: 700 });
    const page = await show();
    const restore = await interrupt(db.location);
    const failed = await page.fill({ Filter: 'axb' }).enter().finally(restore);
    expect(failed.status).toBe(503);
    expect((await failed.open(failed.url)).value('Filter')).toBe('axb');
  });
});
