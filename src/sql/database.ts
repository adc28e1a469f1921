import type { Kysely, RawBuilder } from 'kysely';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the schema is the author's
export type Database<Schema = any> = Kysely<Schema>;

export type SqlRow = Record<string, unknown>;

/** Plugins have already seen the author's query and must not change it twice, so they get only the rows. */
export async function run(db: Database, query: RawBuilder<unknown>): Promise<SqlRow[]> {
  return (await db.executeQuery(query.compile(db.withoutPlugins()))).rows as SqlRow[];
}
