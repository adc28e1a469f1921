import { sql } from 'kysely';
import { run } from '../../database.js';
import type { Writes } from '../writes.js';
import { OwnAdapter } from './joining.js';

export const sqliteWrites: Writes = {
  // Our driver then begins with the write lock, which stands in for row locks.
  isolation: 'serializable',
  async start(transaction) {
    if (transaction.getExecutor().adapter instanceof OwnAdapter) return;
    // Kysely's driver cannot, so its empty transaction is exchanged.
    await run(transaction, sql`commit`);
    await run(transaction, sql`begin immediate`);
  },
  lock: sql``,
  // Triggers can change a row only after `returning` has read it.
  returns: 'key',
  allDefaults: sql`default values`,

  failureOf({ code, message }) {
    if (typeof code !== 'string' || !/^(ERR_)?SQLITE_/.test(code)) return undefined;
    if (/^SQLITE_(BUSY|LOCKED)/.test(code) || /^database (table )?is locked/.test(message))
      return { fault: 'busy' };
    if (code.startsWith('SQLITE_READONLY')) return { fault: 'readOnly' };
    const [, kind, text = ''] =
      /^(UNIQUE|NOT NULL|CHECK|FOREIGN KEY) constraint failed(?:: ([^]*))?/.exec(message) ?? [];
    if (kind === 'FOREIGN KEY') return { fault: 'reference' };
    // It gives a check's name, or else its expression.
    if (kind === 'CHECK') return { fault: 'value', constraint: text, text: text.replace(/'[^']*'/g, '') };
    if (kind) {
      const fault = kind === 'UNIQUE' ? 'unique' : 'required';
      const index = /^index '([^]*)'$/.exec(text)?.[1];
      return index ? { fault, constraint: index.replaceAll("''", "'") } : { fault, list: text };
    }
    const list = /^cannot store .*? column ([^]*)/.exec(message)?.[1];
    if (list) return { fault: 'value', list };
    // A trigger's `raise`.
    if (code.startsWith('SQLITE_CONSTRAINT')) return { fault: 'value', text: message };
    if (code === 'SQLITE_TOOBIG') return { fault: 'length', isOfType: true };
    return code === 'SQLITE_MISMATCH' || message === 'malformed JSON'
      ? { fault: 'value', isOfType: true }
      : undefined;
  },
};
