// Turns a database's error into a `RecordError` with the fields at fault.
import { sql } from 'kysely';
import { RecordError } from '../../data/records.js';
import { WcfError } from '../../errors.js';
import { run, type SqlRow } from '../database.js';
import type { DriverError, Failure } from '../dialects/writes.js';
import type { ForeignKey } from '../schema.js';
import type { RecordChange } from './options.js';
import type { Store } from './store.js';
import { isSameTable, isSameValue, valuesOf, type Column, type Table } from './table.js';

export interface Write {
  kind: RecordChange['kind'];
  table: Table;
  /** The columns that the statement named. */
  written: readonly string[];
  /** As much of the new row as is known. */
  row: SqlRow;
  isChild: boolean;
}

/** Our drivers say so when no connection came free, or no answer came, in time. */
const TOO_SLOW = /was busy for|took more than|timeout/i;

export function failureOf({ writes }: Store, error: unknown): Failure | undefined {
  if (error instanceof WcfError) {
    const cause = error.code === 'WCF_DATABASE_UNAVAILABLE' ? (error.cause as DriverError) : undefined;
    const isBusy = cause && (writes.failureOf(cause)?.fault === 'busy' || TOO_SLOW.test(cause.message));
    return isBusy ? { fault: 'busy' } : undefined;
  }
  return typeof (error as DriverError | undefined)?.message === 'string'
    ? writes.failureOf(error as DriverError)
    : undefined;
}

const touches = ({ kind, written }: Write, columns: readonly string[]): boolean =>
  kind === 'insert' || columns.some((name) => written.includes(name));

function listedIn(list: string, { name: table, columns }: Table): string[] {
  const placeOf = ({ storedName }: Column): number => `, ${list}, `.indexOf(`, ${table}.${storedName}, `);
  const listed = columns.filter((column) => placeOf(column) >= 0);
  return listed.sort((a, b) => placeOf(a) - placeOf(b)).map(({ name }) => name);
}

/** The columns that stand in a text as whole words. */
function mentionedIn(text: string, { columns }: Table): string[] {
  return columns
    .filter(({ storedName }) => {
      const word = storedName.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
      return new RegExp(`(?<![\\p{L}\\w])${word}(?![\\p{L}\\w])`, 'iu').test(text);
    })
    .map(({ name }) => name);
}

/** The fields that the error names in the table of a write. Those that were written come first. */
function namedFields(failure: Failure, { table, written }: Write): string[] {
  if (failure.table !== undefined && failure.table !== table.name) return [];
  // MySQL puts the table before an index, and MariaDB before a column with a check of its own.
  const spellings = (name = ''): string[] => [name, name.replace(`${table.name}.`, '')].filter(Boolean);
  const columnsCalled = (name?: string): string[] =>
    table.columns
      .filter(({ storedName }) => spellings(name).includes(storedName))
      .map((column) => column.name);
  const fields =
    [
      table.constraints.find(({ name }) => spellings(failure.constraint).includes(name))?.columns ?? [],
      columnsCalled(failure.column ?? failure.constraint),
      listedIn(failure.list ?? '', table),
      mentionedIn(failure.text ?? '', table),
    ].find((found) => found.length > 0) ?? [];
  return fields.toSorted((a, b) => Number(written.includes(b)) - Number(written.includes(a)));
}

/** Whether a write left a foreign key pointing to nothing. `others` may have written its target since undone. */
async function dangles(
  store: Store,
  { row }: Write,
  key: ForeignKey,
  others: readonly Write[],
): Promise<boolean> {
  const values = valuesOf(row, key.columns);
  if (values.some((value) => value === null || value === undefined)) return false;
  const isTarget = (other: Write): boolean =>
    other.kind !== 'delete' &&
    isSameTable(other.table, key.target) &&
    valuesOf(other.row, key.targetColumns).every((value, at) => isSameValue(value, values[at]));
  if (others.some(isTarget)) return false;
  const target = await store.table(key.target);
  const found = sql`select 1 from ${target.id} where ${target.equals(key.targetColumns, values)}`;
  return (await run(store.reader, found)).length === 0;
}

interface Blame {
  write: Write;
  fields: readonly string[];
}

async function brokenReference(
  store: Store,
  failure: Failure,
  writes: readonly Write[],
): Promise<Blame | undefined> {
  for (const write of writes) {
    for (const key of write.table.foreignKeys) {
      if (write.kind === 'delete' || !touches(write, key.columns)) continue;
      // SQLite does not say which foreign key failed.
      const isAtFault = failure.constraint
        ? key.name === failure.constraint && write.table.name === failure.table
        : await dangles(store, write, key, writes);
      if (isAtFault) return { write, fields: key.columns };
    }
  }
  return undefined;
}

/** The fields whose change would leave other rows pointing to nothing. */
const pointedTo = ({ kind, table, written }: Write): string[] =>
  kind === 'update'
    ? written.filter((name) => table.referencedBy.some((key) => key.targetColumns.includes(name)))
    : [];

/** `fieldsOf` says how the fields of a write are called in the error. */
export async function explain(
  store: Store,
  failure: Failure,
  cause: unknown,
  writes: readonly Write[],
  fieldsOf = ({ fields }: Blame): readonly string[] => fields,
): Promise<RecordError> {
  const { fault } = failure;
  if (fault === 'busy' || fault === 'readOnly') return new RecordError(fault, [], { cause });
  const blame =
    fault === 'reference'
      ? await brokenReference(store, failure, writes)
      : writes
          .filter(({ kind }) => kind !== 'delete' && fault !== 'inUse')
          .map((write) => ({ write, fields: namedFields(failure, write) }))
          .find(({ fields }) => fields.length > 0);
  if (blame) {
    const { type, values } = blame.write.table.column(blame.fields[0]!);
    return new RecordError(
      failure.isCut && type === 'string' && !values ? 'length' : fault,
      fieldsOf(blame),
      { cause },
    );
  }
  const removal = writes.find((write) => write.kind === 'delete' || pointedTo(write).length > 0);
  return removal && (fault === 'reference' || fault === 'inUse')
    ? new RecordError('inUse', fieldsOf({ write: removal, fields: pointedTo(removal) }), { cause })
    : new RecordError(fault, [], { cause });
}

/** For an error of the commit, or of a statement of the application's. Any other error is given back as it is. */
export async function refusalAfter(store: Store, error: unknown, writes: readonly Write[]): Promise<unknown> {
  const failure = failureOf(store, error);
  if (!failure || failure.isOfType) return error;
  // A child's field must not be taken for the parent's field of that name.
  return explain(store, failure, error, writes, ({ write, fields }) =>
    write.isChild ? fields.map((name) => `${write.table.name}.${name}`) : fields,
  );
}
