import { sql } from 'kysely';
import { run, type Database, type SqlRow } from './database.js';
import type { ColumnType, Dialect, Sql } from './dialects/dialect.js';

/** A column of the subquery `q`. */
export interface SqlColumn extends ColumnType {
  /** Its name in the database. */
  name: string;
  /** Its name in a row, which a plugin may have changed. */
  property: string;
  value: Sql;
}

/** What to order by, or to compare with. */
export const sortValue = (dialect: Dialect, { value, kind }: SqlColumn): Sql =>
  kind === 'unordered' ? dialect.text(value, kind) : value;

/** The columns of a subquery's result, even if it has no rows. */
export async function columnsOf(db: Database, dialect: Dialect, from: Sql): Promise<SqlColumn[]> {
  // The outer join gives one row, while the subquery reads none.
  const oneRow = sql`from (select 1) as one left join (select * from ${from} as n limit 0) as q on 1 = 1`;
  const bare = db.withoutPlugins();
  const { rows, declaredTypes }: { rows: SqlRow[]; declaredTypes?: () => Map<string, string | null> } =
    await sql<SqlRow>`select q.* ${oneRow}`.execute(bare);
  const names = Object.keys(rows[0]!);
  const declared = declaredTypes?.();
  const types = await dialect.typesOf({
    columns: names.map((name) => sql.id('q', name)),
    declared: names.map((name) => declared?.get(name)),
    async select(expressions) {
      const named = expressions.map((expression, at) => sql`${expression} as ${sql.id(`c${at}`)}`);
      return named.length > 0
        ? Object.values((await run(bare, sql`select ${sql.join(named)} ${oneRow}`))[0]!)
        : [];
    },
  });
  const numbered = sql.join(names.map((name, at) => sql`${sql.lit(at)} as ${sql.id(name)}`));
  const [places] = db.getExecutor().plugins.length > 0 ? await run(db, sql`select ${numbered}`) : [];
  return names.map((name, at) => ({
    ...types[at]!,
    name,
    property: Object.entries(places ?? {}).find(([, place]) => Number(place) === at)?.[0] ?? name,
    value: sql.id('q', name),
  }));
}
