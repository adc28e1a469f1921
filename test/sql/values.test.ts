import { afterEach, expect, test, vi } from 'vitest';
import { sqlRecords, sqlSource } from 'fastify-wcf/sql';
import { Kysely, MysqlDialect, PostgresDialect, sql } from 'kysely';
import mysql from 'mysql2';
import pg from 'pg';
import { eachDatabase } from '../support/databases.js';
import { column, openTable } from '../table/support.js';

/** A column's type, a value, its cell in English, and edge values. */
const TYPES: Record<string, string[][]> = {
  sqlite: [
    ['integer', '1234', '1234', '-9223372036854775808', "'text'"],
    ['real', '0.001', '0.001', '9e999', '5e-324'],
    ['numeric(10, 2)', '1234.5', '1,234.50', "x'00'", '-9e999'],
    ['text', "'é'", 'é', 'char(1, 65535)', "''"],
    ['blob', "x'01ff'", '0x01ff', 'zeroblob(100000)', "x''"],
    ['date', "'1990-03-01'", '03/01/1990', "'0000-00-00'", "x'01'"],
    ['datetime', '1700000000', '1700000000', "'2024-03-01 14:30:00'", '2460000.5'],
    ['boolean', 'true', '1', "'yes'", '0'],
    ['', "'any'", 'any', '1.5', "x'ff'"],
  ],
  postgres: [
    ['smallint', '1234', '1234', '-32768'],
    ['bigint', '9007199254740993', '9007199254740993', "'-9223372036854775808'"],
    ['numeric', '-1234.10', '-1,234.10', "'NaN'", '1e2000'],
    ['amount', '3.10', '3.10', "'Infinity'"],
    ['real', '0.5', '0.5', "'NaN'", "'-Infinity'"],
    ['float8', '0.001', '0.001', '1e308', '5e-324'],
    ['money', '9', '$9.00', '-10'],
    ['text', "'é'", 'é', "E'\\x01\\uffff'", "''"],
    ['char(3)', "'a'", 'a'],
    ['"char"', "'a'", 'a'],
    ['name', "'a'", 'a'],
    ['bytea', "'\\x01ff'", '0x01ff', "repeat('a', 100000)::bytea", "''"],
    ['date', "'1990-03-01'", '03/01/1990', "'infinity'", "'0044-03-15 BC'"],
    ['date', "'1850-01-01'", '01/01/1850', "'5874897-12-31'", "'0001-01-01'"],
    ['timestamp', "'1990-03-01 00:30'", '03/01/1990 00:30:00', "'-infinity'", "'294276-12-31'"],
    ['timestamptz', "'1990-03-01 00:30Z'", '03/01/1990 00:30:00', "'infinity'", "'4713-01-01 BC'"],
    ['time', "'04:05:06'", '04:05:06', "'24:00'"],
    ['timetz', "'04:05:06+02'", '04:05:06+02'],
    ['interval', "'1 year 2 mons 3 days 04:05:06.5'", '1 year 2 mons 3 days 04:05:06.5', "'0'", "'-1 hour'"],
    ['boolean', 'true', 'true', 'false'],
    ['mood', "'sad'", 'sad'],
    ['pair', "'(1,{})'", '(1,{})'],
    ['point', "'(1,2)'", '(1,2)', "'(NaN,Infinity)'"],
    ['circle', "'<(1,2),3>'", '<(1,2),3>'],
    ['line', "'{1,2,3}'", '{1,2,3}'],
    ['lseg', "'[(1,2),(3,4)]'", '[(1,2),(3,4)]'],
    ['box', "'(3,4),(1,2)'", '(3,4),(1,2)'],
    ['path', "'[(1,2),(3,4)]'", '[(1,2),(3,4)]'],
    ['polygon', "'((1,2),(3,4))'", '((1,2),(3,4))'],
    ['inet', "'10.0.0.1'", '10.0.0.1', "'::1'"],
    ['cidr', "'10.0.0.0/8'", '10.0.0.0/8'],
    ['macaddr', "'08:00:2b:01:02:03'", '08:00:2b:01:02:03'],
    ['macaddr8', "'08:00:2b:01:02:03:04:05'", '08:00:2b:01:02:03:04:05'],
    ['bit(3)', "'101'", '101'],
    ['varbit', "'101'", '101', "''"],
    ['tsvector', "'cat'", "'cat'"],
    ['tsquery', "'cat'", "'cat'"],
    ['uuid', "'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'", 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'],
    ['xml', "'<a/>'", '<a/>'],
    ['json', `'{"a":1}'`, '{"a":1}', `'{"toString":1,"valueOf":1}'`, `'"\\u0000"'`],
    ['jsonb', `'"a"'`, 'a', "'null'", `'[{"toPostgres":1,"toISO":1}]'`],
    ['jsonpath', "'$'", '$'],
    ['int[]', "'{1,2}'", '1, 2', "'{{1,null},{3,4}}'", "'{}'"],
    ['date[]', "'{1990-03-01}'", '1990-03-01', "'{infinity}'"],
    ['bytea[]', "array['\\x01'::bytea]", '0x01', "array[array['\\xff'::bytea]]"],
    ['interval[]', "'{1 day}'", '1 day'],
    ['xml[]', "'{<a/>}'", '{<a/>}'],
    ['point[]', `'{"(1,2)"}'`, '(1,2)'],
    ['int4range', "'[1,3)'", '[1,3)', "'empty'"],
    ['int4multirange', "'{[1,3)}'", '{[1,3)}'],
    ['oid', '7', '7'],
    ['regclass', "'pg_class'", 'pg_class'],
    ['xid', "'7'", '7'],
    ['tid', "'(0,1)'", '(0,1)'],
    ['pg_lsn', "'16/B374D848'", '16/B374D848'],
    ['pg_snapshot', "'10:20:'", '10:20:'],
  ],
  mysql: [
    ['tinyint', '1', '1', '-128'],
    ['bigint unsigned', '1234', '1234', '18446744073709551615'],
    ['decimal(65, 2)', '-1234.10', '-1,234.10', "repeat('9', 63)"],
    ['float', '0.5', '0.5', '3e38'],
    ['double', '0.001', '0.001', '1e308', '-5e-324'],
    ['bit(9)', '5', '0x0005'],
    ['date', "'1990-03-01'", '03/01/1990', "'0000-00-00'", "'2024-00-00'"],
    [
      'datetime(6)',
      "'1990-03-01 00:30'",
      '03/01/1990 00:30:00',
      "'9999-12-31 23:59:59.999999'",
      "'0000-00-00'",
    ],
    ['timestamp null', "'1990-03-01 00:30'", '03/01/1990 00:30:00'],
    ['time', "'04:05:06'", '04:05:06', "'-838:59:59'"],
    ['year', '1990', '1990', '0'],
    ['char(3) character set latin1', "'é'", 'é'],
    ['longtext', "'é'", 'é', 'char(0, 1)', "''"],
    ['binary(2)', "x'01ff'", '0x01ff'],
    ['longblob', "x'01ff'", '0x01ff', "repeat(x'ff', 100000)", "''"],
    ["enum('sad', 'ok')", "'sad'", 'sad'],
    ["set('a', 'b')", "'a,b'", 'a,b', "''"],
    ['json', `'{"a":1}'`, '{"a":1}', "'null'"],
    ['point', 'point(1, 2)', '(1,2)'],
    [
      'geometry',
      "st_geomfromtext('linestring(1 2,3 4)')",
      '((1,2),(3,4))',
      "st_geomfromtext('geometrycollection()')",
    ],
    ['uuid', "'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'", 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'],
    ['inet6', "'::1'", '::1'],
  ],
};

const UNREADABLE = /\[object|\ufffd|undefined|"type":"Buffer"/;

afterEach(() => void vi.unstubAllEnvs());

eachDatabase((name, open) => {
  const types = TYPES[name]!;
  async function seeded() {
    const db = await open({ timeout: 20_000 });
    if (name === 'postgres') {
      const made =
        "domain amount as numeric; create type mood as enum ('sad'); create type pair as (a int, b json)";
      await sql.raw(`create ${made}`).execute(db);
    }
    await sql.raw(`create table t (id int, ${types.map(([type], at) => `c${at} ${type}`)})`).execute(db);
    for (const place of [1, 3, 4, 5])
      await sql
        .raw(`insert into t values (${place}, ${types.map((type) => type[place] ?? 'null')})`)
        .execute(db);
    return db;
  }

  async function expectReadable(db) {
    const options = {
      model: sqlSource(db, sql`select * from t`),
      csv: true,
      filter: true,
      selectionMode: 'href',
    };
    const { page, log } = await openTable(options, { plugin: { timeZone: 'UTC' } });
    const cells = types.map(([type], at) => [type, column(page, at + 1)[0]]);
    expect(cells).toEqual(types.map(([type, , text]) => [type, text]));
    expect(page.text).not.toContain('[object');
    // HTML cannot hold the control characters in text and JSON, so the page replaces them.
    for (const [at, [type]] of types.entries())
      if (!/(text|json)$/.test(type!)) expect(`${type} ${column(page, at + 1)}`).not.toMatch(UNREADABLE);
    expect((await page.download('Export CSV')).text).not.toMatch(UNREADABLE);
    const found = await page.fill({ Filter: '03/01/1990 0x01ff é 1' }).enter();
    expect([column(found, 0), log]).toEqual([['1'], []]);
  }

  test('every type is shown, searched and exported', async () => expectReadable(await seeded()));

  test('every type sorts: alone, after text, and with no key', async () => {
    const db = await seeded();
    const text = { path: `c${types.findIndex(([type]) => /text$/.test(type!))}`, descending: false };
    const asked = { filter: '', columns: [], locale: 'en', offset: 0, limit: 9 };
    const source = sqlSource<any>(db, sql`select * from t`);
    const ids = async (sort, from = source) =>
      (await from.page({ ...asked, sort }, {} as any)).rows.map(({ id }) => id);
    for (const [at, [type]] of types.entries()) {
      const step = { path: `c${at}`, descending: true };
      const alone = await ids([step]);
      expect([type, alone.toSorted()]).toEqual([type, [1, 3, 4, 5]]);
      expect([type, (await ids([step, text]))[0]]).toEqual([type, alone[0]]);
    }
    expect(await ids([], sqlSource(db, sql`select * from t`, { key: [] }))).toEqual([1, 3, 4, 5]);
  }, 60_000);

  test('records show, search, sort and export every type', async () => {
    const model = sqlRecords(await seeded(), 't');
    const { page, log } = await openTable(
      { model, csv: true, filter: true },
      { plugin: { timeZone: 'UTC' } },
    );
    expect(page.text).not.toContain('[object');
    expect((await page.download('Export CSV')).text).not.toMatch(UNREADABLE);
    expect([column(await page.fill({ Filter: '03/01/1990 0x01ff é' }).enter(), 0), log]).toEqual([['1'], []]);
    const text = { path: `c${types.findIndex(([type]) => /text$/.test(type!))}`, descending: false };
    const first = async (...sort) =>
      (await model.page({ sort, filter: '', columns: [], locale: 'en', offset: 0, limit: 9 }, {} as any))
        .rows[0]!.id;
    for (const [at, [type]] of types.entries()) {
      const step = { path: `c${at}`, descending: true };
      expect([type, await first(step, text)]).toEqual([type, await first(step)]);
    }
  }, 60_000);

  test.skipIf(name === 'sqlite')(
    "a date is that day with the user's own pool, in any zone",
    async () => {
      const { location } = await seeded();
      const dialects =
        name === 'postgres'
          ? [() => new PostgresDialect({ pool: new pg.Pool({ connectionString: location }) })]
          : ['local', 'Z', '+05:00'].map(
              (timezone) => () =>
                new MysqlDialect({ pool: mysql.createPool({ uri: location, timezone }) as any }),
            );
      for (const zone of ['Europe/Berlin', 'America/Los_Angeles']) {
        vi.stubEnv('TZ', zone);
        expect(new Date(0).getTimezoneOffset()).not.toBe(0);
        for (const dialect of dialects) {
          const db = new Kysely({ dialect: dialect() });
          await expectReadable(db).finally(() => db.destroy());
        }
      }
    },
    60_000,
  );

  test("an undeclared decimal is exported as a number, and a query's columns show with no rows", async () => {
    const db = await open();
    await sql`create table t (id int, price numeric(8, 2), born date)`.execute(db);
    const options = { model: sqlSource(db, sql`select * from t`), csv: true };
    const { page } = await openTable(options, { headers: { 'accept-language': 'de' } });
    expect(page.text).toMatch(/id.*price.*born/s);
    await sql`insert into t values (1, -3.10, '1990-03-01')`.execute(db);
    expect((await page.download('CSV exportieren')).text).toContain('\r\n1;-3,10;1990-03-01\r\n');
  });

  test('a column that the query lacks has no sort button, and one of any name sorts', async () => {
    const db = await open();
    const price = sql.id('Price (EUR)');
    const model = sqlSource(db, sql`select 1 as id, 30 as ${price} union all select 2, 4`);
    const columns = [
      { path: "['Price (EUR)']", title: 'Price' },
      { path: 'note', cell: () => 'x' },
    ];
    const { page } = await openTable({ model, columns });
    expect(column(await page.press('Price'), 0)).toEqual(['4', '30']);
    expect(page.all('th').map((cell) => cell.childNodes.some(({ tagName }) => tagName))).toEqual([
      true,
      false,
    ]);
  });
});
