import { sql } from 'kysely';
import type { RecordFault } from '../../../data/records.js';
import type { Writes } from '../writes.js';

/** By SQL state. */
const FAULTS: Record<string, RecordFault> = {
  '23001': 'inUse',
  '23502': 'required',
  '23503': 'reference',
  '23505': 'unique',
  // An exclusion constraint: the row overlaps another.
  '23P01': 'unique',
  '25006': 'readOnly',
  '40001': 'busy',
  '40P01': 'busy',
  '55P03': 'busy',
  // A statement's timeout, which also ends its wait for a lock.
  '57014': 'busy',
};

/** Any other constraint, a view's check option, and a trigger's `raise` or `assert`. A `raise` may have any state. */
const REFUSED = /^(23|44|P0001|P0004)/;

export const postgresWrites: Writes = {
  lock: sql` for update`,
  returns: 'row',
  allDefaults: sql`default values`,

  failureOf({ code, severity, table, column, constraint, dataType, detail, routine, message }) {
    if (typeof code !== 'string' || !severity) return undefined;
    const fault = FAULTS[code];
    // A domain's constraints name neither table nor column.
    if (dataType && !table) return { fault: fault ?? 'value', isOfType: true };
    // The index of a partition has a name of its own, so its columns are taken from `Key (a, b)=(1, 2)`.
    const key = fault === 'unique' ? /\(([^]*?)\)=\(/.exec(detail ?? '')?.[1] : undefined;
    if (fault) return { fault, table, column, constraint, text: key };
    if (REFUSED.test(code) || routine === 'exec_stmt_raise')
      return { fault: 'value', table, column, constraint, text: table ? undefined : message };
    // The second is a value that is too long for its index.
    if (code === '22001' || code === '54000') return { fault: 'length', constraint, isOfType: true };
    if (code.startsWith('22')) return { fault: 'value', isOfType: true };
    return code === '42501' ? { fault: 'readOnly', isOfType: true } : undefined;
  },

  trial: (value, sqlType) => sql`select cast(${value} as ${sql.raw(sqlType)}) is null`,
};
