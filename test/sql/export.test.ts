import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { sqlSource } from 'fastify-wcf/sql';
import { sql } from 'kysely';
import { eachDatabase } from '../support/databases.js';
import { openTable } from '../table/support.js';

const ROWS = 100_000;

eachDatabase((name, open) => {
  test('an export stops, and frees the database, when the client leaves', async () => {
    const db = await open();
    await sql`create table t as
      with recursive n(id) as (select 1 union all select id + 1 from n where id < ${sql.lit(ROWS)})
      select id from n`.execute(db);
    const held = {
      sqlite: sql`select 1 from sqlite_temp_master`,
      postgres: sql`select 1 from pg_stat_activity where query like 'fetch%'`,
      mysql: sql`select 1 from information_schema.processlist where info like 'select * from (%'`,
    }[name];
    const holds = async () => (await held.execute(db)).rows.length;
    let written = 0;
    const cell = () => (written++, 'x'.repeat(1000));
    // MariaDB is done as soon as the network's buffers have taken the rows.
    const model = sqlSource(
      db,
      name === 'mysql' ? sql`select id, repeat('x', 500) as pad from t` : sql`select * from t`,
    );
    const { app, client, page } = await openTable({ model, csv: true, columns: [{ path: 'id', cell }] });

    const headers = {
      cookie: [...client.cookies].map((pair) => pair.join('=')).join('; '),
      'content-type': 'application/x-www-form-urlencoded',
    };
    const download = request(await app.listen({ host: '127.0.0.1', port: 0 }), { method: 'POST', headers });
    download.end(String(new URLSearchParams(page.data('Export CSV'))));
    const [response] = await once(download, 'response');
    await once(response, 'readable');
    expect(await holds()).toBe(1);
    response.destroy();
    while (await holds()) await setTimeout(20);
    expect(written).toBeLessThan(ROWS / 2);
  });
});
