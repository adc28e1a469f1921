import { sql } from 'kysely';
import type { Context } from '../../core/context.js';
import type { RecordKey } from '../../data/records.js';
import { run, type Database, type SqlRow } from '../database.js';
import type { Sql } from '../dialects/dialect.js';
import type { Entity, Link } from './entity.js';
import { failureOf } from './refusals.js';
import { allOf, anyOf, valuesOf, type Table } from './table.js';

/** The parents whose children one query reads. */
const BATCH_SIZE = 200;

interface Reading {
  db: Database;
  context: Context;
  locks: boolean;
}

const lockOf = ({ store }: Entity, table: Table, { locks }: Reading): Sql =>
  locks && !table.isReadOnly ? store.writes.lock : sql``;

/** Gives each parent its list of children, and those theirs. */
async function addChildren(
  parents: SqlRow[],
  property: string,
  { entity, key }: Link,
  reading: Reading,
): Promise<void> {
  const { table, children } = await entity.shape();
  const { tests } = await entity.scope(reading.context);
  const order = table.key.length > 0 ? sql` order by ${table.ids(table.key)}` : sql``;
  const lists = parents.map((parent): SqlRow[] => (parent[property] = []));
  for (let start = 0; start < parents.length; start += BATCH_SIZE) {
    const matches = parents
      .slice(start, start + BATCH_SIZE)
      .map((parent) => table.equals(key.columns, valuesOf(parent, key.targetColumns)));
    // The database says whose child a row is, as only it knows whether 'a' equals 'A'.
    const branches = matches.map((match, at) => sql`when ${match} then ${sql.lit(start + at)}`);
    const place =
      parents.length > 1 ? sql`, case ${sql.join(branches, sql` `)} end as ${sql.id('wcf parent')}` : sql``;
    const select = sql`select ${table.selection}${place} from ${table.id} where ${allOf([anyOf(matches), ...tests])}${order}${lockOf(entity, table, reading)}`;
    for (const result of await run(reading.db, select))
      lists[Number(result['wcf parent'] ?? 0)]!.push(table.read(result));
  }
  for (const [inner, link] of children) await addChildren(lists.flat(), inner, link, reading);
}

export async function findRecord(
  entity: Entity,
  key: RecordKey,
  reading: Reading,
): Promise<SqlRow | undefined> {
  const { table, children } = await entity.shape();
  if (table.key.length === 0) return undefined;
  const test = allOf([table.hasKey(key), ...(await entity.scope(reading.context)).tests]);
  const select = sql`select ${table.selection} from ${table.id} where ${test}${lockOf(entity, table, reading)}`;
  const [result] = await run(reading.db, select).catch((error: unknown): SqlRow[] => {
    // Only the database can tell which text is a value of a type such as `interval`. Its error ends a transaction.
    const isOpaque = table.key.some((name) => !table.column(name).type);
    if (isOpaque && !reading.locks && failureOf(entity.store, error)?.fault === 'value') return [];
    throw error;
  });
  if (!result) return undefined;
  const row = table.read(result);
  for (const [property, link] of children) await addChildren([row], property, link, reading);
  return row;
}
