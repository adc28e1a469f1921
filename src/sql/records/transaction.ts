import { sql } from 'kysely';
import { RecordError } from '../../data/records.js';
import { run, type Database } from '../database.js';
import { inside, type OpenTransaction } from '../open-transaction.js';
import { refusalAfter, type Write } from './refusals.js';
import type { Store } from './store.js';

/** How many writes are remembered, to explain a constraint that fails only at the commit. */
const MAX_REMEMBERED = 2000;

const ignore = (): void => {};

/** A transaction, or a savepoint in one. */
export class Level implements OpenTransaction {
  readonly bare: Database;
  readonly #root: Level;
  readonly #depth: number;
  readonly #writes: Write[] = [];
  /** The first error of a write. Some databases cannot go on after one, so none is allowed to. */
  #failure: { error: unknown } | undefined;
  #inner: Promise<unknown> = Promise.resolve();

  constructor(
    readonly store: Store,
    readonly transaction: Database,
    outer?: Level,
  ) {
    this.bare = outer?.bare ?? transaction.withoutPlugins();
    this.#root = outer ? outer.#root : this;
    this.#depth = outer ? outer.#depth + 1 : 0;
  }

  get writes(): readonly Write[] {
    return this.#root.#writes;
  }

  remember(write: Write): void {
    const writes = this.#root.#writes;
    if (writes.push(write) > MAX_REMEMBERED) writes.splice(0, MAX_REMEMBERED / 2);
  }

  assertUsable(): void {
    const failure = this.#root.#failure ?? this.#failure;
    if (failure) throw failure.error;
  }

  /** Makes this level roll back, even if the caller catches the error. A deadlock ends the whole transaction. */
  fail(error: unknown): unknown {
    const isBusy = error instanceof RecordError && error.fault === 'busy';
    (isBusy ? this.#root : this).#failure ??= { error };
    return error;
  }

  /** Takes back all that this level did, so that a failed transaction answers queries again. */
  async undo(): Promise<void> {
    await run(
      this.bare,
      this.#depth > 0 ? sql`rollback to savepoint ${this.#name}` : sql`rollback and chain`,
    );
  }

  async run<Result>(work: (transaction: Database) => Promise<Result>): Promise<Result> {
    const result = await inside(this, () => work(this.transaction));
    await this.#inner;
    this.assertUsable();
    return result;
  }

  /** Runs work in a savepoint. Savepoints cannot overlap, so each waits for the one before. */
  nest<Result>(store: Store, work: (transaction: Database) => Promise<Result>): Promise<Result> {
    const { plugins } = store.db.getExecutor();
    const transaction =
      store === this.store
        ? this.transaction
        : plugins.reduce((db, plugin) => db.withPlugin(plugin), this.bare);
    const result = this.#inner.then(() => {
      this.assertUsable();
      return new Level(store, transaction, this).#runInSavepoint(work);
    });
    this.#inner = result.catch(ignore);
    return result;
  }

  get #name(): ReturnType<typeof sql.raw> {
    return sql.raw(`wcf_${this.#depth}`);
  }

  async #runInSavepoint<Result>(work: (transaction: Database) => Promise<Result>): Promise<Result> {
    const release = (): Promise<unknown> => run(this.bare, sql`release savepoint ${this.#name}`);
    await run(this.bare, sql`savepoint ${this.#name}`);
    try {
      const result = await this.run(work);
      await release();
      return result;
    } catch (thrown) {
      const error = await refusalAfter(this.store, thrown, []);
      // Without its savepoint, the database has rolled back everything.
      await this.undo()
        .then(release)
        .catch(() => this.#root.fail(error));
      throw error;
    }
  }
}

/** Runs a write in the open level, or else in a savepoint of a transaction that the application began by itself. */
export function writeIn<Result>(
  store: Store,
  transaction: Database | undefined,
  write: (level: Level) => Promise<Result>,
): Promise<Result> {
  const work = (): Promise<Result> => write(store.open as Level);
  if (store.open) return work();
  return transaction?.isTransaction ? new Level(store, transaction).nest(store, work) : transact(store, work);
}

export async function transact<Result>(
  store: Store,
  work: (transaction: Database) => Promise<Result>,
): Promise<Result> {
  const outer =
    (store.open as Level | undefined) ?? (store.db.isTransaction ? new Level(store, store.db) : undefined);
  if (outer) return outer.nest(store, work);

  const { db, writes } = store;
  let level: Level | undefined;
  let failure: { error: unknown } | undefined;
  try {
    const builder = writes.isolation
      ? db.transaction().setIsolationLevel(writes.isolation)
      : db.transaction();
    return await builder.execute(async (transaction) => {
      try {
        level = new Level(store, transaction);
        await writes.start?.(level.bare);
        return await level.run(work);
      } catch (error) {
        // If the rollback fails too, Kysely throws that error in place of this one.
        failure = { error };
        throw error;
      }
    });
  } catch (error) {
    throw await (failure
      ? refusalAfter(store, failure.error, [])
      : refusalAfter(store, error, level?.writes ?? []));
  }
}
