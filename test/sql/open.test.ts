import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { openDatabase } from 'fastify-wcf/sql';
import { sql } from 'kysely';
import pg from 'pg';
import { eachDatabase } from '../support/databases.js';
import { CHECKOUT } from '../support/project.js';

const UNAVAILABLE = { code: 'WCF_DATABASE_UNAVAILABLE', statusCode: 503 };

eachDatabase((name, open, interrupt) => {
  test('big integers, decimals and dates come back unchanged', async () => {
    const db = await open();
    const decimal = sql.raw({ sqlite: 'text', postgres: 'numeric', mysql: 'decimal(30, 2)' }[name]);
    await sql`create table t (small bigint, big bigint, price ${decimal}, day date)`.execute(db);
    const row = { small: 7, big: 2n ** 63n - 1n, price: '12345678901234567890.10', day: '2024-03-31' };
    await db.insertInto('t').values(row).execute();
    expect(await db.selectFrom('t').selectAll().execute()).toEqual([row]);
    expect(pg.types.getTypeParser(20)('7')).toBe('7');
  });

  test('an outage is a 503, and ends when the database returns', async () => {
    const db = await open({ timeout: 1000 });
    await sql`create table t (id integer)`.execute(db);
    const read = () => db.selectFrom('t').selectAll().execute();
    await read();
    const restore = await interrupt(db.location);
    await expect(read()).rejects.toMatchObject(UNAVAILABLE).finally(restore);
    expect(await read()).toEqual([]);
    await expect(sql`select nothing from t`.execute(db)).rejects.not.toMatchObject(UNAVAILABLE);
  });

  test('a slow database is a 503', async () => {
    const db = await open({ timeout: 500 });
    const slow =
      name !== 'sqlite'
        ? sql`select ${sql.raw(name === 'mysql' ? 'sleep' : 'pg_sleep')}(30)`.execute(db)
        : db.transaction().execute(() => sql`select 1`.execute(db));
    await expect(slow).rejects.toMatchObject(UNAVAILABLE);
    expect((await sql`select 1 as n`.execute(db)).rows).toEqual([{ n: 1 }]);
  });

  test.each(['count(*) from n', 'i from n where i < 2'])('an endless "select %s" is ended', async (rest) => {
    const db = await open({ timeout: 500 });
    const endless = sql`with recursive n(i) as (select 1 union all select i + 1 from n) select ${sql.raw(rest)}`;
    await expect(endless.execute(db)).rejects.toMatchObject(UNAVAILABLE);
    expect((await sql`select 1 as n`.execute(db)).rows).toEqual([{ n: 1 }]);
  });

  test('a result keeps its order and its names', async () => {
    const db = await open();
    const rows = async (text) => (await sql.raw(text).execute(db)).rows;
    await rows('create table t (id integer)');
    const [given, insert] = ['with v(n) as (values (1), (3), (2))', 'insert into t'];
    expect(
      await rows(
        `${name === 'mysql' ? `${insert} ${given}` : `${given} ${insert}`} select n from v returning id`,
      ),
    ).toHaveLength(3);
    expect(await rows('select id from t order by id desc; -- all')).toEqual([
      { id: 3 },
      { id: 2 },
      { id: 1 },
    ]);
    expect(await rows('select 1 as n, 2 as n')).toEqual([{ n: 2 }]);
  });

  test.each([
    'select * from t',
    'insert into t values (1)',
    'insert into t values (1) returning id',
    'create table u (id integer)',
  ])('after "%s" met an outage, writes are committed and no lock is held', async (statement) => {
    const db = await open({ timeout: 500 });
    await sql`create table t (id integer)`.execute(db);
    const restore = await interrupt(db.location);
    await expect(sql.raw(statement).execute(db)).rejects.toMatchObject(UNAVAILABLE).finally(restore);
    await sql`insert into t values (2)`.execute(db);
    const other = await openDatabase(db.location, { timeout: 500 });
    const { rows } = await sql`delete from t returning id`.execute(other).finally(() => other.destroy());
    expect(rows).toEqual([{ id: 2 }]);
  });
});

test.each(['', 'oracle://user:secret@127.0.0.1/db'])('"%s" is refused', async (location) => {
  const error = await openDatabase(location).catch((thrown) => thrown);
  expect(error.code).toBe('WCF_OPTION_INVALID');
  expect(error.message).not.toContain('secret');
});

test('garbage collection during a slow SQLite select does not stop the process', async () => {
  const program = `
    import { openDatabase } from 'fastify-wcf/sql';
    import { sql } from 'kysely';
    const db = await openDatabase(':memory:', { timeout: 300 });
    const collecting = setTimeout(() => (gc(), setImmediate(() => collecting.refresh())), 20);
    for (let round = 0; round < 3; round++) {
      for (let n = 0; n < 250; n++) await sql.raw('select ' + (round * 250 + n)).execute(db);
      if (round === 1) gc();
      const endless = sql\`with recursive n(i) as (select 1 union all select i + 1 from n) select count(*) from n\`;
      console.log(await endless.execute(db).catch(({ code }) => code));
    }
    collecting.unref();`;
  const flags = ['--expose-gc', '--input-type=module', '-e', program];
  const options = { cwd: CHECKOUT, timeout: 40_000, killSignal: 'SIGKILL' } as const;
  const { stdout } = await promisify(execFile)(process.execPath, flags, options);
  expect(stdout).toBe('WCF_DATABASE_UNAVAILABLE\n'.repeat(3));
});
