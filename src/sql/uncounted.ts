// A page of rows for a caller that needs no total, such as a lookup. It is one statement.
import { sql } from 'kysely';
import type { TablePageQuery } from '../data/source.js';
import type { SqlColumn } from './columns.js';
import type { SqlRow } from './database.js';
import { Selection, type Ordering } from './selection.js';

/** An order that the user has asked for needs the count, to know where to sort. */
export const needsNoCount = ({ skipsTotal, sort }: TablePageQuery): boolean =>
  skipsTotal === true && sort.length === 0;

/**
 * `searched` are the columns that the search looks in. A match that is no longer than the search can only be the
 * search itself, so it is the closest. Then come those that start with it, and shorter ones first.
 */
export function readUncounted(
  matching: Selection,
  order: readonly Ordering[],
  searched: readonly SqlColumn[],
  { filter, closestAmong: among, offset, limit }: TablePageQuery,
): Promise<SqlRow[]> {
  const { db, dialect } = matching;
  const ties = order.map(({ value, descending }) => sql`${value} ${sql.raw(descending ? 'desc' : 'asc')}`);
  if (!filter || !among || searched.length === 0) return matching.read(ties, offset, limit);

  const texts = searched.map(({ value, kind }) => dialect.text(value, kind));
  const length = sql.join(
    texts.map((text) => sql`coalesce(length(${text}), 0)`),
    sql` + `,
  );
  const start = `${filter.toLowerCase().slice(0, 100).replace(/[!%_]/g, '!$&').replaceAll('\0', '')}%`;
  const rank = sql`case when ${length} <= ${sql.lit(filter.length)} then 0 when lower(${texts[0]}) like ${start} escape '!' then 1 else 2 end`;
  const ranked = Number.isFinite(among)
    ? new Selection(db, dialect, sql`(${matching.select(sql`*`)} limit ${among})`, [], matching.list)
    : matching;
  return ranked.read([rank, length, ...ties], offset, limit);
}
