import { expect, test } from 'vitest';
import { arraySource } from 'fastify-wcf';
import { sqlRecords, sqlSource } from 'fastify-wcf/sql';
import { CamelCasePlugin, sql } from 'kysely';
import { eachDatabase } from '../support/databases.js';
import { column, numbered, openTable, ticked } from '../table/support.js';

/** A table of names, with a button in each row that notes which row it got. */
async function withButtons(model, options = {}) {
  const got: string[] = [];
  const rowActions = [{ label: 'Take', action: ({ name }) => void got.push(name) }];
  const site = await openTable({ model, columns: ['name'], rowActions, ...options });
  const take = (page, name) => page.press(buttonOf(page, name));
  return { ...site, got, take, warnings: () => site.log.map(({ msg }) => msg).join('\n') };
}

const buttonOf = (page, name) =>
  page
    .all('button')
    .map(({ attrs }) => Object.fromEntries(attrs.map(({ name, value }) => [name, value])))
    .find(({ title }) => title === `Take: ${name}`).name;

const KEYS = {
  sqlite: [
    ['blob', "x'01'", "x'02'"],
    ['blob', "x'ff'", "x'fe'"],
    ['integer', '9007199254740992', '9007199254740993'],
    ['real', '0.1', '9e999'],
    ['', '1', "'1'"],
    ['text collate nocase', "'a'", "'A'"],
    ['text', "''", 'null'],
    ['date', "'1990-03-01'", "'1990-03-02'"],
  ],
  postgres: [
    ['bytea', "'\\xff'", "'\\xfe'"],
    ['bigint', '9007199254740992', '9007199254740993'],
    ['real', '0.1', "'NaN'"],
    ['numeric', '1.10', '1.2'],
    ['boolean', 'true', 'false'],
    ['uuid', 'gen_random_uuid()', 'gen_random_uuid()'],
    ['date', "'1990-03-01'", "'infinity'"],
    ['timestamptz', "'2024-03-01 10:00:00.123456Z'", "'2024-03-01 10:00:00.124999Z'"],
    ['timestamptz', "'2024-03-01 10:00:00.123Z'", "'2024-03-01 10:00:00.123001Z'"],
    ['interval', "'1 day'", "'2 hours'"],
    ['json', `'{"a": 1}'`, `'[2]'`],
    ['int[]', "'{1}'", "'{1,2}'"],
  ],
  mysql: [
    ['varbinary(4)', "x'ff'", "x'fe'"],
    ['bigint', '9007199254740992', '9007199254740993'],
    ['float', '0.1', '0.3'],
    ['decimal(30, 2)', '12345678901234567890.10', '12345678901234567890.11'],
    ['varchar(5)', "'a'", "'A'"],
    ['datetime(6)', "'2024-03-01 10:00:00.123456'", "'2024-03-01 10:00:00.123457'"],
    ['bit(3)', '1', '2'],
  ],
};

eachDatabase((name, open) => {
  test('any type of key finds its row', async () => {
    const db = await open();
    for (const [at, [type, first, second]] of KEYS[name].entries()) {
      await sql.raw(`create table t${at} (code ${type}, name varchar(9))`).execute(db);
      await sql.raw(`insert into t${at} values (${first}, 'pen'), (${second}, 'ink')`).execute(db);
      const model = sqlSource(db, sql.raw(`select * from t${at}`), { key: 'code' });
      const { page, got, take } = await withButtons(model);
      await take(await (await take(page, 'ink')).press('name'), 'pen');
      expect([type, got]).toEqual([type, ['ink', 'pen']]);
    }
  });

  test("any type of records' key finds its row, alone and as a part", async () => {
    const db = await open();
    for (const [at, [type, first, second]] of KEYS[name].entries()) {
      // These cannot be a primary key, or would be the same one.
      if (type === 'json' || second === 'null' || second === "'A'") continue;
      for (const key of ['code', 'part, code']) {
        const table = `t${at}_${key.length}`;
        await sql
          .raw(`create table ${table} (code ${type}, part int, name varchar(9), primary key (${key}))`)
          .execute(db);
        await sql.raw(`insert into ${table} values (${first}, 1, 'pen'), (${second}, 1, 'ink')`).execute(db);
        const { page, got, take } = await withButtons(sqlRecords(db, table));
        await take(await take(page, 'ink'), 'pen');
        expect.soft([type, key, got]).toEqual([type, key, ['ink', 'pen']]);
      }
    }
  }, 60_000);

  async function orders() {
    const db = await open();
    await sql`create table t (order_id integer, name varchar(9))`.execute(db);
    await sql`insert into t values (7, 'pen'), (6, 'cap'), (7, 'ink'), (8, 'nib')`.execute(db);
    return db;
  }

  test.each([2, 10])('a key that repeats gives no other row, in pages of %i', async (pageSize) => {
    const db = await orders();
    const model = sqlSource(db, sql`select * from t`, { key: 'order_id' });
    const { page, got, take, warnings } = await withButtons(model, { pageSize });
    const last = pageSize === 2 ? await page.press('Next page') : page;
    expect([...new Set([...column(page, 0), ...column(last, 0)])]).toEqual(['cap', 'ink', 'pen', 'nib']);
    await take(page, 'ink');
    await take(last, 'pen');
    expect(got).toEqual(['ink', 'pen']);
    expect(warnings()).toMatch(/table "t".* key 7 repeats/);
  });

  test('the button of a row that has gone, or whose key now repeats, does nothing', async () => {
    const db = await orders();
    const model = sqlSource(db, sql`select * from t`, { key: 'order_id' });
    const { page, got, take } = await withButtons(model, { pageSize: 2 });
    await sql`delete from t where name = 'ink'`.execute(db);
    const next = await take(page, 'ink');
    expect(next.text).toContain('no longer there');
    await sql`insert into t values (6, 'box')`.execute(db);
    expect((await take(next, 'cap')).text).toContain('no longer there');
    expect(got).toEqual([]);
  });

  test("a compound key selects, and the table's own rowKey comes first", async () => {
    const db = (await orders()).withPlugin(new CamelCasePlugin());
    const model = sqlSource(db, db.selectFrom('t').selectAll(), { key: ['orderId', 'name'] });
    let keys;
    const onSelect = (selection) => (keys = selection.keys);
    const { page, warnings } = await withButtons(model, { selectionMode: 'multi', onSelect });
    const next = await page.fill({ 'Select ink': true }).press('Apply selection');
    expect([keys, ticked(next), warnings()]).toEqual([[[7, 'ink']], ['Select ink'], '']);
    expect(ticked(await next.press('Select all'))).toHaveLength(4);
    for (const rowKey of ['name', 'orderId', (row) => `${row.name}!`]) {
      const other = await withButtons(model, { rowKey });
      await other.take(other.page, 'pen');
      expect(other.got).toEqual(['pen']);
    }
  });

  test('rows with no key are found by their content, and a key of the wrong type finds none', async () => {
    const db = await orders();
    const { page, got, take } = await withButtons(sqlSource(db, sql`select * from t`, { key: [] }));
    await take(page, 'pen');
    expect(got).toEqual(['pen']);
    const source = sqlSource(db, sql`select * from t`, { key: 'order_id' });
    for (const key of ['abc', 7, [6, 1], Infinity]) expect(await source.find(key, {} as any)).toBeUndefined();
  });
});

const LINES = ['pen', 'ink'].map((name, at) => ({ id: 7, name, code: Buffer.from([0xfe + at]) }));

test.each([
  ['an array', LINES],
  ['arraySource', arraySource(LINES)],
  ['a source with find()', { page: () => ({ rows: LINES, total: 2 }), find: () => LINES[0] }],
])('%s tells of a key that repeats, and takes binary and compound keys', async (kind, model) => {
  for (const rowKey of kind.includes('find') ? ['id'] : ['id', 'code', ['id', 'code']]) {
    const { page, got, take, warnings } = await withButtons(model, { rowKey });
    await take(page, 'ink');
    expect([got, warnings().includes('repeats')]).toEqual([['ink'], rowKey === 'id']);
  }
});

test('a source without find() refuses a key that repeats on another page', async () => {
  const page = ({ offset, limit }) => ({ rows: LINES.slice(offset, offset + limit), total: 2 });
  const site = await withButtons({ page }, { pageSize: 1 });
  expect((await site.take(await site.page.press('Next page'), 'ink')).text).toContain('no longer there');
  expect([site.got, site.warnings()]).toEqual([[], expect.stringContaining('repeats')]);
});

test('a binary or compound key that was stored as text still selects its row', async () => {
  const rows = numbered(2).map((row) => ({ ...row, code: Buffer.from(`k${row.id}`) }));
  for (const [rowKey, text] of [
    ['code', 'k2'],
    [({ id, name }) => [id, name], '2, Row 2'],
  ]) {
    let found;
    const action = async (_, context) => {
      context.component('t').select([text]);
      found = await context.component('t').selectedRows();
    };
    const options = { rowKey, selectionMode: 'multi', rowActions: [{ label: 'Take', action }] };
    const { page, take } = await withButtons(rows, options);
    expect([ticked(await take(page, 'Row 1')), found]).toEqual([['Select Row 2'], [rows[1]]]);
  }
});

test('records give the key, the columns and their types, also with no rows', async () => {
  const fields = [
    { name: 'name' },
    { name: 'a.b', type: 'date' },
    { name: 'price', type: 'decimal', scale: 2 },
  ];
  const rows: any[] = [];
  const records = {
    describe: () => ({ name: 'Lines', key: ['name', 'a.b'], fields }),
    page: () => ({ rows, total: rows.length }),
    find: ([name, day]) => rows.find((row) => row.name === name && row['a.b'] === day),
  };
  const { page, got, take } = await withButtons(records, { columns: undefined });
  expect(page.text).toMatch(/name.*a\.b.*price/s);
  rows.push({ name: 'pen', 'a.b': '1990-03-01', price: 1234.5 });
  const filled = await page.open('/');
  expect([column(filled, 1), column(filled, 2)]).toEqual([['03/01/1990'], ['1,234.50']]);
  await take(filled, 'pen');
  expect(got).toEqual(['pen']);
});
