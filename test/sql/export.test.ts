import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { openDatabase, sqlSource } from 'fastify-wcf/sql';
import { sql } from 'kysely';
import { eachDatabase } from '../support/databases.js';
import { folderWith } from '../support/files.js';
import { openTable } from '../table/support.js';

const ROWS = 100_000;
const ALL = { sort: [], filter: '', columns: [], locale: 'en' };

const fill = (db, count) =>
  sql`create table t as
    with recursive n(id) as (select 1 union all select id + 1 from n where id < ${sql.lit(count)})
    select id from n`.execute(db);

eachDatabase((name, open) => {
  async function exporting(limits = {}) {
    const db = await open();
    await fill(db, ROWS);
    // MariaDB is done as soon as the network's buffers have taken the rows.
    const source = sqlSource(
      db,
      name === 'mysql' ? sql`select id, repeat('x', 500) as pad from t` : sql`select * from t`,
    );
    const counts = { written: 0, reading: 0 };
    async function* rows(query, context) {
      counts.reading++;
      try {
        yield* source.rows(query, context);
      } finally {
        counts.reading--;
      }
    }
    const held = {
      postgres: sql`select 1 from pg_stat_activity where query like 'fetch%' and datname = current_database()`,
      mysql: sql`select 1 from information_schema.processlist where info like 'select * from (%'`,
    }[name];
    // On SQLite, an export has a connection of its own, which no other can see.
    const holds = async () => (held ? (await held.execute(db)).rows.length : counts.reading);
    const columns = [{ path: 'id', cell: () => (counts.written++, 'x'.repeat(1000)) }];
    const site = await openTable({ model: { ...source, rows }, csv: true, columns }, { plugin: { limits } });
    const url = await site.app.listen({ host: '127.0.0.1', port: 0 });

    /** Starts a download, and reads none of it. */
    async function start() {
      const headers = {
        cookie: [...site.client.cookies].map((pair) => pair.join('=')).join('; '),
        'content-type': 'application/x-www-form-urlencoded',
      };
      const body = String(new URLSearchParams((await site.client.open('/')).data('Export CSV')));
      const [response] = await once(request(url, { method: 'POST', headers }).end(body), 'response');
      return response.on('error', () => {});
    }
    const untilFree = async () => {
      while (await holds()) await setTimeout(20);
    };
    return { ...site, counts, holds, start, untilFree };
  }

  test('an export stops, and frees the database, when the client leaves', async () => {
    const { counts, holds, start, untilFree } = await exporting();
    const response = await start();
    await once(response, 'readable');
    expect(await holds()).toBe(1);
    response.destroy();
    await untilFree();
    expect(counts.written).toBeLessThan(ROWS / 2);
  });

  test.runIf(name === 'postgres')(
    'paused downloads are few, and leave connections for pages',
    async () => {
      const { client, holds, start, untilFree } = await exporting();
      const paused = [await start(), await start(), await start(), await start()];
      const page = await client.open('/');
      expect((await page.press('Export CSV')).text).toContain('Too many exports');
      expect([page.status, await holds()]).toEqual([200, 4]);
      paused.pop().destroy();
      paused.push(await start());
      expect(paused.map(({ statusCode }) => statusCode)).toEqual([200, 200, 200, 200]);
      for (const response of paused) response.destroy();
      await untilFree();
    },
    60_000,
  );

  test('an export that takes too long is cut off, and the client can tell', async () => {
    const { start, untilFree, log } = await exporting({ exportTime: 1500 });
    const response = await start();
    await untilFree();
    await new Promise((resolve) => response.resume().on('close', resolve));
    expect(response.complete).toBe(false);
    expect(JSON.stringify(log)).toContain('exportTime');
  });

  test.runIf(name === 'sqlite')('other queries go on while an export sorts', async () => {
    const db = await open();
    await fill(db, 200_000);
    const source = sqlSource<any>(db, sql`select id, id * 7919 % 9973 as size from t order by size + 0, id`);
    await source.layout({} as any);
    const rows = source.rows(ALL, {} as any)[Symbol.asyncIterator]();
    let [first, answered] = [undefined, 0];
    const sorting = rows.next().then(({ value }) => (first = value));
    // If they had to wait for the sort, only one would get in between each two of the export's few statements.
    for (; !first; answered++) await sql`select id from t limit 1`.execute(db);
    await sorting.finally(() => rows.return());
    expect(first).toEqual({ id: 9973, size: 0 });
    expect(answered).toBeGreaterThan(30);
  });
});

test("SQLite exports in the order of a column's collation", async () => {
  const db = await openDatabase(join(folderWith({}), 'shop.db'));
  const names = async (table) => {
    const source = sqlSource<any>(db, sql`select * from ${sql.id(table)} order by name`);
    const found: string[] = [];
    for await (const { name } of source.rows(ALL, {} as any)) found.push(name);
    return found;
  };
  await sql`create table plain as select 1 as id, 'a' as name union select 2, 'B'`.execute(db);
  expect(await names('plain')).toEqual(['B', 'a']);
  await sql`create table folded (id, name collate nocase)`.execute(db);
  await sql`insert into folded select * from plain`.execute(db);
  expect(await names('folded')).toEqual(['a', 'B']);
  await db.destroy();
});

test('a database in memory, and a temporary table, are exported too', async () => {
  const db = await openDatabase(':memory:');
  await sql`create temp table t as select 1 as id`.execute(db);
  const { page } = await openTable({ model: sqlSource(db, sql`select * from t`), csv: true });
  expect((await page.download('Export CSV')).text).toContain('\r\n1\r\n');
  expect((await sql`select name from temp.sqlite_master`.execute(db)).rows).toEqual([{ name: 't' }]);
  await db.destroy();
});
