import { expect, test } from '@jest/globals';
import { openDatabase } from 'fastify-wcf/sql';
import { sql } from 'kysely';
import pg from 'pg';
import { eachDatabase } from '../support/databases.js';

const UNAVAILABLE = { code: 'WCF_DATABASE_UNAVAILABLE', statusCode: 503 };

eachDatabase((name, open, interrupt) => {
  test('big integers, decimals and dates come back unchanged', async () => {
    const db = await open();
    const decimal = sql.raw(name === 'sqlite' ? 'text' : 'numeric');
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
      name === 'postgres'
        ? sql`select pg_sleep(30)`.execute(db)
        : db.transaction().execute(() => sql`select 1`.execute(db));
    await expect(slow).rejects.toMatchObject(UNAVAILABLE);
    expect((await sql`select 1 as n`.execute(db)).rows).toEqual([{ n: 1 }]);
  });
});

test.each(['', 'mysql://user:secret@127.0.0.1/db'])('"%s" is refused', async (location) => {
  const error = await openDatabase(location).catch((thrown) => thrown);
  expect(error.code).toBe('WCF_OPTION_INVALID');
  expect(error.message).not.toContain('secret');
});
