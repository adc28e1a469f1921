// An export first copies its rows to a temporary table, so that it holds no lock while the client reads them.
import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { Kysely, sql } from 'kysely';
import { run, type Database, type SqlRow } from '../../database.js';
import type { SortSteps, Sql } from '../dialect.js';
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

const newTable = (): Sql => sql.id('temp', `wcf-${randomUUID()}`);

/** Without a write-ahead log, a reader holds up writers, so it should not sort. But a copy has no collations. */
async function sortsApart(db: Database, query: Sql): Promise<boolean> {
  if (/collate/i.test(query.compile(db.withoutPlugins()).sql)) return false;
  const reasons = sql`select 1 from pragma_journal_mode where journal_mode = 'wal'
    union all select 1 from sqlite_master where sql like '%collate%'`;
  return (await run(db, reasons)).length === 0;
}

async function fill(db: Database, copy: Sql, query: Sql, steps: SortSteps | undefined): Promise<void> {
  if (!steps || !(await sortsApart(db, query)))
    return void (await run(db, sql`create table ${copy} as ${query}`));
  const unsorted = newTable();
  await run(db, sql`create table ${unsorted} as ${steps.unsorted}`);
  await run(db, sql`create table ${copy} as ${steps.sort(unsorted)}`).finally(() =>
    run(db, sql`drop table if exists ${unsorted}`),
  );
}

export async function* batches(
  shared: Database,
  query: Sql,
  size: number,
  steps?: SortSteps,
): AsyncIterable<SqlRow[]> {
  const own = await openBeside(shared);
  const db = own ?? shared;
  const copy = newTable();
  try {
    const create = (): Promise<void> => fill(db, copy, query, own && steps);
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
