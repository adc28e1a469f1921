import { sql } from 'kysely';
import { run } from '../../database.js';
import type { DriverError, Failure, Writes } from '../writes.js';

/** A lock not granted, a deadlock, a row changed since the snapshot, and three timeouts. */
const BUSY = [1205, 1213, 1020, 3572, 1969, 3024];
/** A read-only table, server or transaction, and a table or column that this user may not write. */
const READ_ONLY = [1036, 1290, 1792, 1142, 1143];
/** Out of range, cut short, or no value of the type: a number, date, text, geometry or JSON. */
const UNFIT = [1264, 1265, 1292, 1366, 1367, 1416, 1690, 3140];

/** The last name in a part of a message such as `` `shop`.`item`.`price` `` or `'item.price'`. */
const lastName = (text = ''): string | undefined =>
  text.startsWith('`')
    ? /`((?:[^`]|``)*)`$/.exec(text)?.[1]!.replaceAll('``', '`')
    : text.slice(1, -1) || undefined;

function failureOf({ errno, sqlState, code, message }: DriverError): Failure | undefined {
  if (code === 'PROTOCOL_SEQUENCE_TIMEOUT') return { fault: 'busy' };
  if (typeof errno !== 'number' || errno < 0) return undefined;
  if (BUSY.includes(errno)) return { fault: 'busy' };
  if (READ_ONLY.includes(errno)) return { fault: 'readOnly', isOfType: true };
  // A message quotes the user's value before the names, so only its end is trusted.
  const after = (words: string): string | undefined =>
    new RegExp(`^[^]*${words} (['\`][^]*['\`])[^'\`]*$`, 'i').exec(message)?.[1];
  const [, table, constraint] = (/`((?:[^`]|``)*)`, CONSTRAINT `((?:[^`]|``)*)`/.exec(message) ?? []).map(
    (name) => name.replaceAll('``', '`'),
  );
  switch (errno) {
    case 1062:
    case 1586:
      return { fault: 'unique', constraint: lastName(after('for key')) };
    case 1216:
    case 1452:
      return { fault: 'reference', table, constraint };
    case 1217:
    case 1451:
      return { fault: 'inUse' };
    case 1048:
    case 1263:
      return { fault: 'required', column: lastName(after('column')) };
    case 1364:
      return { fault: 'required', column: /^Field '([^]*)' doesn't/.exec(message)?.[1] };
    case 1406:
      return { fault: 'length', column: lastName(after('column')) };
    case 3819:
      return { fault: 'value', constraint: lastName(after('constraint')) };
    case 4025:
      return { fault: 'value', constraint: lastName(/^CONSTRAINT (`(?:[^`]|``)*`)/.exec(message)?.[1]) };
  }
  if (UNFIT.includes(errno))
    return { fault: 'value', column: lastName(after('column')), isOfType: true, isCut: errno === 1265 };
  // A trigger's `signal`, and a view's check option.
  return errno === 1644 || errno === 1369 || sqlState?.startsWith('45')
    ? { fault: 'value', text: message }
    : undefined;
}

export const mysqlWrites: Writes = {
  // The default also locks the gaps between rows, so that new children of different parents deadlock.
  isolation: 'read committed',
  lock: sql` for update`,
  returns: 'nothing',
  allDefaults: sql`() values ()`,
  failureOf,

  // Outside strict mode, the server cuts a value to fit and only warns.
  async assertExact(transaction) {
    for (const { Level, Code, Message } of await run(transaction, sql`show warnings`)) {
      const error = Object.assign(new Error(String(Message)), { errno: Number(Code) });
      if (Level !== 'Note' && failureOf(error)) throw error;
    }
  },

  async defaultOf(transaction, { schema, name }, column) {
    const [row] = await run(
      transaction,
      sql`select convert(column_default using utf8mb4) as text, version() like '%MariaDB%' as maria,
        extra like '%DEFAULT_GENERATED%' as computed from information_schema.columns
        where table_schema = ${schema} and table_name = ${name} and column_name = ${column}`,
    );
    const text = String(row!.text);
    // MariaDB lists each default as SQL. MySQL lists a constant bare, and an expression with its quotes escaped.
    if (Number(row!.maria)) return sql.raw(text);
    return Number(row!.computed) ? sql.raw(text.replace(/\\(['\\])/g, '$1')) : sql.val(text);
  },
};
