// The statements that write one row.
import { sql } from 'kysely';
import { RecordError } from '../../data/records.js';
import { run, type SqlRow } from '../database.js';
import type { Sql } from '../dialects/dialect.js';
import { explain, failureOf, type Write } from './refusals.js';
import type { Column, Table } from './table.js';
import type { Level } from './transaction.js';

export type Bound = Map<Column, Sql>;

function isTooLong({ maxLength }: Column, value: unknown): boolean {
  // A database counts characters, of which a text has no more than its `length`.
  if (maxLength === undefined || typeof value !== 'string' || value.length <= maxLength) return false;
  return value.length > 2 * maxLength || [...value].length > maxLength;
}

/** Refuses what the columns cannot hold, as SQLite and a lenient MySQL would not. */
export function bindAll(table: Table, values: SqlRow): Bound {
  const bound: Bound = new Map();
  for (const [name, value] of Object.entries(values)) {
    const column = table.column(name);
    if (column.readOnly) throw new RecordError('readOnly', [name]);
    if (value === null && column.required) throw new RecordError('required', [name]);
    if (isTooLong(column, value)) throw new RecordError('length', [name]);
    const expression = column.bind(value);
    if (!expression) throw new RecordError('value', [name]);
    bound.set(column, expression);
  }
  return bound;
}

/** The column whose type refuses its value. */
async function unfitColumn(level: Level, bound: Bound): Promise<string[]> {
  const { writes } = level.store;
  if (!writes.trial) return [];
  await level.undo();
  for (const [{ name, sqlType }, value] of bound) {
    try {
      await run(level.bare, writes.trial(value, sqlType));
    } catch {
      return [name];
    }
  }
  return [];
}

/** Sends a statement that writes. */
async function send(
  level: Level,
  write: Write,
  bound: Bound,
  statement: Sql,
): Promise<{ rows: SqlRow[]; insertId?: bigint; numAffectedRows?: bigint }> {
  const { store, bare } = level;
  try {
    const result = await bare.executeQuery<SqlRow>(statement.compile(bare) as never);
    if (write.kind !== 'delete') await store.writes.assertExact?.(bare);
    return result;
  } catch (cause) {
    const found = failureOf(store, cause);
    if (!found) throw cause;
    // An error in a partition names that, and not its table.
    const failure = found.table?.startsWith(write.table.name) ? { ...found, table: write.table.name } : found;
    const error = await explain(store, failure, cause, [write]);
    if (error.fields.length > 0 || !(failure.isOfType || error.fault === 'value')) throw error;
    const fields = bound.size === 1 ? write.written : failure.isOfType ? await unfitColumn(level, bound) : [];
    throw new RecordError(error.fault, fields, { cause });
  }
}

export async function selectRow(level: Level, table: Table, test: Sql): Promise<SqlRow | undefined> {
  const select = sql`select ${table.selection} from ${table.id} where ${test}${level.store.writes.lock}`;
  const [result] = await run(level.bare, select);
  return result && table.read(result);
}

/** Works out the defaults of a key beforehand, where the insert could not tell them. */
async function withKey(level: Level, table: Table, values: SqlRow): Promise<SqlRow> {
  const { store, bare } = level;
  const row = { ...values };
  for (const column of table.key.map((name) => table.column(name))) {
    if (!store.writes.defaultOf || Object.hasOwn(row, column.name)) continue;
    if (column.isSerial || column.readOnly || !column.hasDefault) continue;
    const expression = await store.writes.defaultOf(bare, table, column.storedName);
    // The limit keeps an expression such as `uuid()` from being evaluated twice.
    const select = sql`select ${column.select(sql`v`)} as made from (select ${expression} as v limit 1) as d`;
    row[column.name] = column.read((await run(bare, select))[0]!.made);
  }
  return row;
}

export async function insertRow(level: Level, write: Write, values: SqlRow, given: Bound): Promise<SqlRow> {
  const { table } = write;
  const { returns, allDefaults, defaultOf } = level.store.writes;
  const keyed = defaultOf ? await withKey(level, table, values) : values;
  const bound = Object.keys(keyed).length > given.size ? bindAll(table, keyed) : given;
  const list =
    bound.size > 0
      ? sql`(${sql.join([...bound.keys()].map(({ id }) => id))}) values (${sql.join([...bound.values()])})`
      : allDefaults;
  const returned = returns === 'key' ? table.part(table.key) : table;
  const returning = returns === 'nothing' ? sql`` : sql` returning ${returned.selection}`;
  const { rows, insertId } = await send(
    level,
    write,
    bound,
    sql`insert into ${table.id} ${list}${returning}`,
  );
  let row = rows[0] && returned.read(rows[0]);
  if (returns === 'nothing') {
    const serial = table.columns.find(({ isSerial, name }) => isSerial && !Number(keyed[name]));
    const test = serial ? table.equals([serial.name], [insertId]) : table.hasKey(table.keyOf(keyed));
    row = await selectRow(level, table, test);
  } else if (row && returns === 'key') {
    const unset = table.key.filter((name) => row![name] === null);
    if (unset.length > 0) throw new RecordError('required', unset);
    row = await selectRow(level, table, table.hasKey(table.keyOf(row)));
  }
  // A trigger has dropped the row, or given it another key.
  if (!row) throw new RecordError('value');
  return row;
}

/** `after` finds the row again, which may have a new key. Nothing, if no row met `test`. */
export async function updateRow(
  level: Level,
  write: Write,
  bound: Bound,
  test: Sql,
  after: Sql,
): Promise<SqlRow | undefined> {
  const { table } = write;
  const { returns } = level.store.writes;
  const list = sql.join([...bound].map(([{ id }, value]) => sql`${id} = ${value}`));
  const returning = returns === 'row' ? sql` returning ${table.selection}` : sql``;
  const { rows, numAffectedRows } = await send(
    level,
    write,
    bound,
    sql`update ${table.id} set ${list} where ${test}${returning}`,
  );
  if (rows[0]) return table.read(rows[0]);
  const row = await selectRow(level, table, after);
  // A trigger has dropped the change. MySQL's cannot, and it may not count a row that stays as it was.
  if (row && returns !== 'nothing' && !numAffectedRows) throw new RecordError('value');
  return row;
}

/** Whether a row met the test. */
export async function deleteRow(level: Level, write: Write, test: Sql): Promise<boolean> {
  const { numAffectedRows } = await send(
    level,
    write,
    new Map(),
    sql`delete from ${write.table.id} where ${test}`,
  );
  return Boolean(numAffectedRows);
}
