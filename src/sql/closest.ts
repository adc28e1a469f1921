import { sql } from 'kysely';
import type { SqlColumn } from './columns.js';
import type { SqlRow } from './database.js';
import type { Sql } from './dialects/dialect.js';
import { Selection } from './selection.js';

interface Closest {
  filter: string;
  columns: SqlColumn[];
  among: number;
  ties: Sql[];
}

/**
 * The matches that are closest to a search, in one statement. A match that is no longer than the search can only
 * be the search itself. Then come those that start with it, and shorter ones first.
 */
export function readClosest(
  matching: Selection,
  { filter, columns, among, ties }: Closest,
  offset: number,
  limit: number,
): Promise<SqlRow[]> {
  const { db, dialect } = matching;
  const texts = columns.map(({ value, kind }) => dialect.text(value, kind));
  const length = sql.join(
    texts.map((text) => sql`coalesce(length(${text}), 0)`),
    sql` + `,
  );
  const start = `${filter.toLowerCase().slice(0, 100).replace(/[!%_]/g, '!$&').replaceAll('\0', '')}%`;
  const rank = sql`case when ${length} <= ${sql.lit(filter.length)} then 0 when lower(${texts[0]}) like ${start} escape '!' then 1 else 2 end`;
  const ranked = Number.isFinite(among)
    ? new Selection(db, dialect, sql`(${matching.select()} limit ${among})`)
    : matching;
  return ranked.read([rank, length, ...ties], offset, limit);
}
