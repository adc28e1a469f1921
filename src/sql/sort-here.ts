// Sorts a query's rows in this process, so that text is in the order of the user's language.
import { sql } from 'kysely';
import { sorted } from '../data/sort.js';
import { sortValue, type SqlColumn } from './columns.js';
import { run, type SqlRow } from './database.js';
import type { Sql } from './dialects/dialect.js';
import type { FieldColumn } from './search.js';
import type { Selection } from './selection.js';

export type Step = { column: FieldColumn; descending: boolean };

/**
 * No database orders text for every language as an array does, and an index has only the column's own order.
 * So up to this many rows are sorted here, and more by the database.
 */
export const MAX_SORTED_HERE = 10_000;

export const mayBeText = ({ kind }: SqlColumn): boolean => kind === 'text' || kind === 'any';

/** A name that no plugin for the case of names changes. */
const rankName = (at: number): string => `wcfrank${at}`;

/** Reads `what` of all rows, sorted as in an array. Rows that tie keep the order of `ties`. */
export async function sortHere(
  selection: Selection,
  what: Sql,
  steps: Step[],
  ties: Sql[],
): Promise<SqlRow[]> {
  // Only the database knows the order of its other types, such as intervals and addresses.
  const ranks = steps.flatMap(({ column }, at) => {
    if (mayBeText(column)) return [];
    const rank = sql`dense_rank() over (order by ${sortValue(selection.dialect, column)})`;
    return sql`case when ${column.value} is not null then ${rank} end as ${sql.id(rankName(at))}`;
  });
  const rows = sorted(
    await run(selection.db, selection.select(sql.join([what, ...ranks]), ties)),
    steps.map(({ column, descending }, at) => {
      const name = mayBeText(column) ? column.property : rankName(at);
      const kind = mayBeText(column) ? column.field.kind : 'number';
      return { column: { ...column.field, read: (row) => (row as SqlRow)[name], kind }, descending };
    }),
  );
  if (ranks.length > 0) for (const row of rows) steps.forEach((_, at) => delete row[rankName(at)]);
  return rows;
}
