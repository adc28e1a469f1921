import { WcfError } from '../errors.js';
import type { Database } from './database.js';
import { load } from './faults.js';

export type { Database };

export interface DatabaseOptions {
  /** The milliseconds to wait for a connection, a lock or the answer to a query. Default: 5,000. */
  timeout?: number;
}

/** Opens a SQLite file, or a `postgres://` or `mysql://` URL. It connects at the first query; `destroy()` closes it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the schema is the author's
export async function openDatabase<Schema = any>(
  fileOrUrl: string,
  { timeout = 5000 }: DatabaseOptions = {},
): Promise<Database<Schema>> {
  const invalid = (reason: string): Error => new WcfError('WCF_OPTION_INVALID', reason);
  if (!Number.isInteger(timeout) || timeout < 1 || timeout >= 2 ** 31) {
    throw invalid(`A database has the timeout ${timeout}. Expected a whole number of milliseconds from 1`);
  }
  const { Kysely } = await load('kysely', () => import('kysely'));
  const { DIALECTS } = await import('./dialects/index.js');
  const [, scheme = '', slashes] = /^([a-z][\w+.-]+):(?!$)(\/\/)?/i.exec(fileOrUrl) ?? [];
  const dialect = DIALECTS.find(({ schemes }) => schemes.includes(scheme.toLowerCase()));
  if (!fileOrUrl || !dialect || (scheme && !slashes)) {
    const urls = DIALECTS.flatMap(({ schemes }) => schemes.filter(Boolean).map((name) => `${name}://`)).join(
      ', ',
    );
    // The rest of a URL may hold a password.
    throw invalid(
      `Expected a SQLite file or a URL (${urls}), but got ${scheme ? `"${scheme}:…"` : 'nothing'}`,
    );
  }
  return new Kysely<Schema>({ dialect: await dialect.open(fileOrUrl, timeout) });
}
