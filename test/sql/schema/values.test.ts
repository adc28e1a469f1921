import { CamelCasePlugin, Kysely, MysqlDialect, PostgresDialect, sql, SqliteDialect } from 'kysely';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { form } from 'fastify-wcf';
import { sqlRecords } from 'fastify-wcf/sql';
import { openPage } from 'fastify-wcf/testing';
import { field } from '../../format/support.js';
import { mount, xform } from '../../support/app.js';
import { eachDatabase } from '../../support/databases.js';
import { COLUMNS } from './columns.js';

const context: any = { locale: 'en', timeZone: 'UTC' };
/** Types that no database indexes or compares, or only in part. */
const NO_KEY = /text$|json$|longblob|xml|point|line|lseg|box|path|polygon|circle|geometry/;

/** Pools whose every setting gets in the way. */
const OWN_DIALECTS = {
  async sqlite(location) {
    const { default: File } = await import('libsql');
    const file = new File(location);
    const prepare = (text) => {
      const statement = file.prepare(text);
      const [all, run] = [statement.all.bind(statement), statement.run.bind(statement)];
      return { reader: statement.columns().length > 0, all, run };
    };
    return new SqliteDialect({ database: { prepare, close: () => file.close() } as any });
  },
  async postgres(connectionString) {
    const { default: pg } = await import('pg');
    const getTypeParser: any = (oid) => (oid === 25 ? String : () => 'parsed');
    const options = '-c TimeZone=America/St_Johns -c DateStyle=German,DMY -c bytea_output=escape';
    return new PostgresDialect({
      pool: new pg.Pool({ connectionString, options, types: { getTypeParser } }),
    });
  },
  async mysql(uri) {
    const { default: mysql } = await import('mysql2');
    const pool = mysql.createPool({ uri, decimalNumbers: true });
    pool.on('connection', (connection) => connection.query("set time_zone = '-03:30'"));
    return new MysqlDialect({ pool: pool as any });
  },
};

afterEach(() => void vi.unstubAllEnvs());

eachDatabase((name, open) => {
  async function ownKysely(location) {
    vi.stubEnv('TZ', 'Europe/Berlin');
    const db = new Kysely<any>({
      dialect: await OWN_DIALECTS[name](location),
      plugins: [new CamelCasePlugin()],
    });
    onTestFinished(() => db.destroy());
    return db;
  }

  /** Each column's values stand in the first rows of one table. */
  async function everyType() {
    const db = await open();
    const columns = COLUMNS[name]!;
    if (name === 'postgres')
      await sql`create type mood as enum ('so so', 'it''s'); create domain amount as numeric(3, 1);
        create type pair as (n int, t text)`.execute(db);
    const count = Math.max(...columns.map(([, , rows]) => rows.length)) + 1;
    const rows = Array.from(
      { length: count },
      (_, id) => `(${id}, ${columns.map(([, , rows]) => rows[id]?.[0] ?? 'null')})`,
    );
    await sql
      .raw(`create table every (id int primary key, ${columns.map(([type], at) => `c${at} ${type}`)})`)
      .execute(db);
    // PostgreSQL would look for one type for all rows of a list.
    for (const row of rows) await sql.raw(`insert into every values ${row}`).execute(db);
    const expected = rows.map((_, id) => ({
      id,
      ...Object.fromEntries(columns.map(([, , rows], at) => [`c${at}`, rows[id] ? rows[id][1] : null])),
    }));
    return { db, columns, expected };
  }

  test.each(['our', "the user's own"])(
    'every type is read and written back through %s driver',
    async (whose) => {
      const { db, columns, expected } = await everyType();
      const records = sqlRecords(whose === 'our' ? db : await ownKysely(db.location), 'every');
      const { fields } = await records.describe();
      expect(columns.map(([type], at) => [type, fields[at + 1]!.type])).toEqual(
        columns.map((column) => column.slice(0, 2)),
      );
      const isShape = (at) => name === 'mysql' && /point|geometry/.test(columns[at - 1]?.[0] ?? '');
      for (const row of expected) {
        expect(await records.find(row.id, context)).toEqual(row);
        const copy = Object.fromEntries(
          Object.entries({ ...row, id: row.id + 100 }).filter((_, at) => !isShape(at)),
        );
        expect(
          await records.transaction((open) => records.insert(copy, context, open), context),
        ).toMatchObject(copy);
        // What one driver wrote, the other reads.
        expect(await sqlRecords(db, 'every').find(row.id + 100, context)).toMatchObject(copy);
      }
    },
  );

  test("what a field shows is read as the same value, whatever the user's language and zone", async () => {
    for (const [sqlType, type, rows] of COLUMNS[name]!) {
      for (const [, value] of type ? rows : []) {
        // These are shown as they are, or to the second, and stay unless their text is changed.
        if (/nfinity|NaN|BC|^12000|-00|:00\.\d+( |Z|$)|T14|^ABCD/.test(String(value)) && type !== 'time')
          continue;
        if ((value instanceof Date && value.getMilliseconds() > 0) || value === 7) continue;
        const { show, read } = field(type, 'de', { timeZone: 'Europe/Berlin', current: value });
        expect(read(show(value)), `${sqlType} ${value}`).toEqual(value);
      }
    }
  });

  test('a value that its column cannot hold is refused, and is no key', async () => {
    const { db, columns } = await everyType();
    const records = sqlRecords(db, 'every');
    for (const [at, [type, , , misfits = []]] of columns.entries()) {
      for (const value of misfits) {
        const changes = { [`c${at}`]: value };
        const update = records.transaction((open) => records.update(0, changes, context, open), context);
        await expect
          .soft(update, `${type} ${value}`)
          .rejects.toMatchObject({ fault: 'value', fields: [`c${at}`] });
        const limited = sqlRecords(db, 'every', { where: () => changes });
        expect.soft(await limited.find(0, context), `${type} ${value}`).toBeUndefined();
      }
    }
  });

  test('a value, or its text as from a URL, finds its row and no other', async () => {
    const { db, columns, expected } = await everyType();
    for (const [at, [type, , rows]] of columns.entries()) {
      if (NO_KEY.test(type)) continue;
      for (const [id, [literal, value]] of rows.entries()) {
        // SQLite holds these in another form than a value is written in.
        if (name === 'sqlite' && ["'f'", '0.1 + 0.2'].includes(literal)) continue;
        const text = Buffer.isBuffer(value)
          ? value.toString('hex')
          : value instanceof Date
            ? value.toJSON()
            : Array.isArray(value)
              ? value
              : String(value);
        const records = sqlRecords(db, 'every', { where: () => ({ [`c${at}`]: text }) });
        const query = { sort: [], filter: '', columns: [], locale: 'en', offset: 0, limit: 20 };
        expect.soft((await records.page(query, context)).rows, `${type} ${literal}`).toEqual([expected[id]]);
      }
    }
  });

  test('a form shows every type, writes nothing that is unchanged, and reads what another row shows', async () => {
    const { db, columns, expected } = await everyType();
    const onChange = vi.fn();
    const records = sqlRecords(db, 'every', { onChange });
    const { app } = await mount({}, { timeZone: 'Europe/Berlin' });
    const names = ['id', ...columns.map((_, at) => `c${at}`)];
    const xml = xform(names.map((each) => `<textArea label="${each}" modelReference="${each}"/>`).join(''));
    app.wcf.page('/', { components: [form({ id: 'f', xml, records, recordKey: ({ query }) => query.id })] });
    const headers = { 'accept-language': 'de' };
    for (const { id } of expected) {
      const page = await openPage(app, `/?id=${id}`, { headers });
      expect((await page.press('Save')).errors).toEqual([]);
    }
    expect(onChange).not.toHaveBeenCalled();

    const first = await openPage(app, '/?id=0', { headers });
    expect(first.html).toContain('0x00ff');
    const isTypable = (at) =>
      columns[at]![1] && !/nfinity|0000-00|T14:30:00/.test(String(expected[0]![`c${at}`]));
    const typable = names.slice(1).filter((_, at) => isTypable(at));
    const blank = await openPage(app, '/', { headers });
    for (const each of typable) blank.fill(each, first.value(each));
    expect((await blank.fill('id', '50').press('Save')).errors).toEqual([]);
    const copy = await openPage(app, '/?id=50', { headers });
    const shown = (page) => typable.map((each) => [each, page.value(each)]);
    expect(shown(copy)).toEqual(shown(first));
  });

  test('a field that declares dateTime does not shift a column that has no zone', async () => {
    const db = await open();
    await sql
      .raw(`create table visit (id int primary key, at ${name === 'postgres' ? 'timestamp' : 'datetime'})`)
      .execute(db);
    const records = sqlRecords(db, 'visit');
    const { app } = await mount({}, { timeZone: 'Europe/Berlin' });
    const xml = xform(
      '<textField label="Id" modelReference="id"/><textField label="At" modelReference="at" type="dateTime"/>',
    );
    app.wcf.page('/', { components: [form({ id: 'f', xml, records })] });
    await (await openPage(app, '/')).fill({ Id: '1', At: '03/31/2024 02:30' }).press('Save');
    expect(await records.find(1, context)).toEqual({ id: 1, at: '2024-03-31 02:30:00' });
  });

  test.runIf(name === 'postgres')('text that only the database can judge is a missing key too', async () => {
    const db = await open();
    await sql`create table term (span interval primary key); insert into term values ('1 day')`.execute(db);
    expect(await sqlRecords(db, 'term').find('1 day', context)).toEqual({ span: '1 day' });
    expect(await sqlRecords(db, 'term').find('soon', context)).toBeUndefined();
  });

  test('a key keeps the microseconds of its time', async () => {
    const db = await open();
    const type = { sqlite: 'timestamp', postgres: 'timestamptz', mysql: 'timestamp(6)' }[name];
    await sql.raw(`create table reading (at ${type} primary key, n int)`).execute(db);
    const records = sqlRecords(db, 'reading');
    const rows = [1, 2].map((n) => ({ at: `2024-03-01T14:30:00.00000${n}Z`, n }));
    for (const row of rows) await records.transaction((open) => records.insert(row, context, open), context);
    for (const row of rows) expect(await records.find(row.at, context)).toEqual(row);
  });

  test.runIf(name === 'sqlite')(
    'a truth is written in the words of its column, and a key with its separator',
    async () => {
      const db = await open();
      await sql`create table t (at datetime primary key, a boolean, b boolean)`.execute(db);
      await sql`insert into t values ('2024-03-01 14:30:00', 'Y', 'f')`.execute(db);
      const records = sqlRecords(db, 't');
      const key = '2024-03-01T14:30:00';
      expect(await records.find(key, context)).toMatchObject({ a: true, b: false });
      await records.transaction((open) => records.update(key, { a: false, b: true }, context, open), context);
      expect((await sql`select a, b from t`.execute(db)).rows).toEqual([{ a: 'N', b: 't' }]);
    },
  );

  test('a number is rounded to the places of its column', async () => {
    const db = await open();
    await sql`create table bill (id int primary key, total numeric(10, 2))`.execute(db);
    const records = sqlRecords(db, 'bill');
    const insert = (open) => records.insert({ id: 1, total: 0.1 + 0.2 }, context, open);
    expect(await records.transaction(insert, context)).toEqual({ id: 1, total: '0.30' });
  });

  test.runIf(name === 'sqlite')(
    'a time is written in the form that its column has, and a misfit is read as it is',
    async () => {
      const db = await open();
      await sql`create table t (id integer primary key, a datetime, b datetime, c datetime, d datetime, e date, n int)`.execute(
        db,
      );
      await sql`insert into t values (1, '2020-01-01 00:00:00', '2020-01-01T00:00:00', '2020-01-01T00:00:00.000Z',
      1577836800, '2020-01-01 00:00:00', 'n/a')`.execute(db);
      const records = sqlRecords(db, 't');
      expect(await records.find(1, context)).toMatchObject({ e: '2020-01-01', n: 'n/a' });
      const time = new Date('2024-03-01T14:30:00Z');
      const changes = { a: '2024-03-01T14:30', b: time, c: time, d: time, e: '2024-03-01' };
      await records.transaction((open) => records.update(1, changes, context, open), context);
      expect((await sql`select a, b, c, d, e from t`.execute(db)).rows).toEqual([
        {
          a: '2024-03-01 14:30:00',
          b: '2024-03-01T14:30:00',
          c: time.toJSON(),
          d: 1709303400,
          e: '2024-03-01 00:00:00',
        },
      ]);
    },
  );
});
