// Tells code whether it runs inside the work of a transaction of records.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { Database } from './database.js';

/** A transaction, or a savepoint in one. */
export interface OpenTransaction {
  /** Without plugins. */
  readonly bare: Database;
}

interface Entry {
  /** Kysely's adapter, which all instances that share connections have in common. */
  adapter: object;
  /** Gone once the work is done, since a timer that it set may run later. */
  open: OpenTransaction | undefined;
  outer: Entry | undefined;
}

const storage = new AsyncLocalStorage<Entry>();
let running = 0;

export function openTransaction(adapter: object): OpenTransaction | undefined {
  let entry = storage.getStore();
  while (entry && !(entry.open && entry.adapter === adapter)) entry = entry.outer;
  return entry?.open;
}

export async function inside<Result>(open: OpenTransaction, work: () => Promise<Result>): Promise<Result> {
  const entry: Entry = { adapter: open.bare.getExecutor().adapter, open, outer: storage.getStore() };
  running++;
  try {
    return await storage.run(entry, work);
  } finally {
    entry.open = undefined;
    // Before Node.js 24, an enabled storage slows every promise in the process.
    if (--running === 0) storage.disable();
  }
}
