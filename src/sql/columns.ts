import { sql } from 'kysely';
import { run, type Database } from './database.js';
import type { ColumnKind, Dialect, Sql } from './dialects/dialect.js';

/** A column of the subquery `q`. */
export interface SqlColumn {
  /** Its name in the database. */
  name: string;
  /** Its name in a row, which a plugin may have changed. */
  property: string;
  value: Sql;
  kind: ColumnKind;
}

/** The columns of a subquery's result, even if it has no rows. */
export async function columnsOf(db: Database, dialect: Dialect, from: Sql): Promise<SqlColumn[]> {
  // The outer join gives one row, while the subquery reads none.
  const oneRow = sql`from (select 1) as one left join (select * from ${from} as n limit 0) as q on 1 = 1`;
  const bare = db.withoutPlugins();
  const names = Object.keys((await run(bare, sql`select q.* ${oneRow}`))[0]!);
  const each = (expression: (name: string, at: number) => Sql): Sql =>
    sql.join(names.map((name, at) => sql`${expression(name, at)} as ${sql.id(name)}`));
  const [kinds] = dialect.kindOf
    ? await run(bare, sql`select ${each((name) => dialect.kindOf!(sql.id('q', name)))} ${oneRow}`)
    : [];
  const [places] =
    db.getExecutor().plugins.length > 0 ? await run(db, sql`select ${each((_, at) => sql.lit(at))}`) : [];
  return names.map((name, at) => ({
    name,
    property: Object.entries(places ?? {}).find(([, place]) => Number(place) === at)?.[0] ?? name,
    value: sql.id('q', name),
    kind: (kinds?.[name] as ColumnKind | undefined) ?? 'any',
  }));
}
