// SQLite has one connection, which an open transaction holds. A query that the transaction's own work sends to the
// database would wait for itself, so it joins the transaction.
import { CompiledQuery, SqliteAdapter, type DatabaseConnection, type Driver, type QueryResult } from 'kysely';
import type { Database } from '../../database.js';
import { openTransaction } from '../../open-transaction.js';

/** Tells our driver from Kysely's. */
export class OwnAdapter extends SqliteAdapter {}

class Joined implements DatabaseConnection {
  constructor(readonly transaction: Database) {}

  executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    return this.transaction.executeQuery(query as CompiledQuery<Row>);
  }

  async *streamQuery<Row>(query: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    yield await this.executeQuery<Row>(query);
  }
}

export function joining(driver: Driver, adapter: OwnAdapter): Driver {
  async function send(connection: DatabaseConnection, ...statements: string[]): Promise<void> {
    for (const statement of statements) await connection.executeQuery(CompiledQuery.raw(statement));
  }
  return {
    ...driver,
    async acquireConnection() {
      const open = openTransaction(adapter);
      return open ? new Joined(open.bare) : driver.acquireConnection();
    },
    releaseConnection: async (on) => (on instanceof Joined ? undefined : driver.releaseConnection(on)),
    beginTransaction(on, settings) {
      if (on instanceof Joined) return send(on, 'savepoint joined');
      const takesLock = settings.isolationLevel === 'serializable' && settings.accessMode !== 'read only';
      return takesLock ? send(on, 'begin immediate') : driver.beginTransaction(on, settings);
    },
    commitTransaction: (on) =>
      on instanceof Joined ? send(on, 'release joined') : driver.commitTransaction(on),
    rollbackTransaction: (on) =>
      on instanceof Joined
        ? send(on, 'rollback to joined', 'release joined')
        : driver.rollbackTransaction(on),
  };
}
