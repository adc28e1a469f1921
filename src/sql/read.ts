import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { SortStep } from './order.js';
import { column, orderBy, run, type Selection, type SqlRow } from './selection.js';

const BATCH_SIZE = 1000;

/** Reads a page from the nearer end. */
export async function readPage(
  selection: Selection,
  steps: SortStep[],
  { offset, limit, total }: { offset: number; limit: number; total: number },
): Promise<SqlRow[]> {
  const size = Math.min(limit, total - offset);
  if (size <= 0) return [];
  const after = total - offset - size;
  const reverse = after < offset;
  const order = orderBy(steps, { reverse, plain: 1 });
  // `nulls last` defeats a plain index in one direction, so values and nulls are read apart.
  const tests = reverse ? ['is null', 'is not null'] : ['is not null', 'is null'];
  const [first, second] =
    steps.length === 1
      ? [selection]
      : tests.map((test) => selection.where(`${column(steps[0]!.path)} ${test}`));
  const skip = reverse ? after : offset;
  let rows = await first!.read(order, skip, size);
  if (second && rows.length < size) {
    const rest = rows.length > 0 || skip === 0 ? 0 : Math.max(0, skip - (await first!.count()));
    rows = rows.concat(await second.read(order, rest, size - rows.length));
  }
  return reverse ? rows.reverse() : rows;
}

/** SQLite copies the result to a temporary table, so that its one connection is free between batches. */
async function* sqliteBatches(selection: Selection, order: string): AsyncIterable<SqlRow[]> {
  const { db, parameters } = selection;
  const copy = `temp."wcf-${randomUUID()}"`;
  await run(db, `create table ${copy} as ${selection.sql('*', order)}`, [...parameters]);
  try {
    const batch = `select * from ${copy} where _rowid_ > ? order by _rowid_ limit ${BATCH_SIZE}`;
    for (let done = 0; ; done += BATCH_SIZE) {
      yield await run(db, batch, [done]);
      await setImmediate();
    }
  } finally {
    await run(db, `drop table ${copy}`);
  }
}

async function* postgresBatches(selection: Selection, order: string): AsyncIterable<SqlRow[]> {
  const { db, parameters } = selection;
  // Kysely lends a connection only to a callback, which we keep waiting.
  let release = (): void => {};
  const connection = await new Promise<typeof db>((resolve, reject) => {
    db.connection()
      .execute((lent) => (resolve(lent), new Promise<void>((done) => (release = done))))
      .catch(reject);
  });
  try {
    await run(connection, 'begin read only');
    await run(connection, `declare wcf no scroll cursor for ${selection.sql('*', order)}`, [...parameters]);
    for (;;) yield await run(connection, `fetch ${BATCH_SIZE} from wcf`);
  } finally {
    await run(connection, 'rollback').finally(release);
  }
}

/** All rows as they were at the start, a batch at a time. */
export async function* readAll(selection: Selection, order: string): AsyncIterable<SqlRow> {
  for await (const rows of (selection.isPostgres ? postgresBatches : sqliteBatches)(selection, order)) {
    for (const row of rows) yield row;
    if (rows.length < BATCH_SIZE) return;
  }
}
