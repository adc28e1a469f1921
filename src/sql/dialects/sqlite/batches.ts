// An export first copies its rows to a temporary table, so that it holds no lock while the client reads them.
import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { Kysely, sql } from 'kysely';
import { run, type Database, type SqlRow } from '../../database.js';
import type { Sql } from '../dialect.js';
import { openSqlite } from './driver.js';
import { OwnAdapter } from './joining.js';

/** How long a connection of its own may take to copy the rows. It holds up no reader. */
const MAX_COPY_TIME = 60_000;

/** libsql has as few threads as the machine has cores. Copies take turns, so that one is left for pages. */
let lastCopy: Promise<unknown> = Promise.resolve();

/** A second connection, if one would see the same tables. Two SQLite libraries must not open one file in a process. */
async function openBeside(db: Database): Promise<Database | undefined> {
  const { adapter, plugins } = db.getExecutor();
  if (!(adapter instanceof OwnAdapter) || db.isTransaction) return undefined;
  const [main, other] = await run(
    db.withoutPlugins(),
    sql`select file from pragma_database_list where name <> 'temp' or exists (select 1 from temp.sqlite_master)`,
  );
  if (other || !main?.file) return undefined;
  return new Kysely({ dialect: await openSqlite(main.file as string, MAX_COPY_TIME), plugins: [...plugins] });
}

export async function* batches(shared: Database, query: Sql, size: number): AsyncIterable<SqlRow[]> {
  const own = await openBeside(shared);
  const db = own ?? shared;
  const copy = sql.id('temp', `wcf-${randomUUID()}`);
  try {
    const create = (): Promise<unknown> => run(db, sql`create table ${copy} as ${query}`);
    await (own ? (lastCopy = lastCopy.then(create, create)) : create());
    for (let done = 0; ; done += size) {
      const rows = await run(
        db,
        sql`select * from ${copy} where _rowid_ > ${done} order by _rowid_ limit ${size}`,
      );
      yield rows;
      if (rows.length < size) return;
      await setImmediate();
    }
  } finally {
    await run(db, sql`drop table if exists ${copy}`).finally(() => own?.destroy());
  }
}
