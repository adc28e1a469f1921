import type { Kysely } from 'kysely';
import { WcfError } from '../errors.js';
import { load } from './faults.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the schema is the author's
export type Database<Schema = any> = Kysely<Schema>;

export interface DatabaseOptions {
  /** The milliseconds to wait for a connection, a lock or the answer to a query. Default: 5,000. */
  timeout?: number;
}

/** Opens a SQLite file or a `postgres://` URL. It connects at the first query; `destroy()` closes it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the schema is the author's
export async function openDatabase<Schema = any>(
  fileOrUrl: string,
  { timeout = 5000 }: DatabaseOptions = {},
): Promise<Database<Schema>> {
  const invalid = (reason: string): Error => new WcfError('WCF_OPTION_INVALID', reason);
  if (!Number.isInteger(timeout) || timeout < 1 || timeout >= 2 ** 31) {
    throw invalid(`A database has the timeout ${timeout}. Expected a whole number of milliseconds from 1`);
  }
  const scheme = /^([a-z][\w+.-]+):(?!$)/i.exec(fileOrUrl)?.[1];
  const isPostgres = /^postgres(ql)?:\/\//i.test(fileOrUrl);
  if (!fileOrUrl || (scheme && !isPostgres)) {
    // The rest of a URL may hold a password.
    throw invalid(
      `Expected a SQLite file or a postgres:// URL, but got ${scheme ? `"${scheme}:…"` : 'nothing'}`,
    );
  }
  const { Kysely } = await load('kysely', () => import('kysely'));
  const dialect = isPostgres
    ? await (await import('./postgres.js')).postgresDialect(fileOrUrl, timeout)
    : await (await import('./sqlite.js')).sqliteDialect(fileOrUrl, timeout);
  return new Kysely<Schema>({ dialect });
}
