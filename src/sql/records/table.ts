// A table under the names that rows use, which a plugin such as CamelCasePlugin may have changed.
import { sql } from 'kysely';
import type { RecordKey } from '../../data/records.js';
import { WcfError } from '../../errors.js';
import type { Database, SqlRow } from '../database.js';
import type { Sql } from '../dialects/dialect.js';
import type { Constraint, ForeignKey, TableColumn, TableName, TableSchema } from '../schema.js';

export interface Column extends TableColumn {
  /** What the database calls it. */
  storedName: string;
  id: Sql;
}

export const NEVER = sql`1 = 0`;

export const idOf = ({ schema, name }: TableName): string => JSON.stringify([schema, name]);

export const isSameTable = (a: TableName, b: TableName): boolean =>
  a.name === b.name && a.schema === b.schema;

export const allOf = (tests: readonly Sql[]): Sql =>
  tests.length > 0 ? sql.join(tests, sql` and `) : sql`1 = 1`;

export const anyOf = (tests: readonly Sql[]): Sql =>
  tests.length > 0 ? sql`((${sql.join(tests, sql`) or (`)}))` : NEVER;

/** Every column that the schema's constraints name. */
export const namesIn = ({ columns, foreignKeys, referencedBy }: TableSchema): string[] => [
  ...columns.map(({ name }) => name),
  ...foreignKeys.flatMap(({ targetColumns }) => targetColumns),
  ...referencedBy.flatMap((key) => key.columns),
];

/** Results have names of their own, so that a column's name in `order by` always means the column. */
const aliasAt = (place: number): string => `wcf ${place}`;

export class Table implements TableName {
  readonly schema: string;
  readonly name: string;
  readonly id: Sql;
  readonly columns: Column[];
  readonly key: string[];
  readonly isView: boolean;
  readonly isReadOnly: boolean;
  /** Unique indexes and checks. */
  readonly constraints: Constraint[];
  readonly foreignKeys: ForeignKey[];
  readonly referencedBy: ForeignKey[];
  /** The list of a select whose results `read` takes. */
  readonly selection: Sql;
  readonly read: (result: SqlRow) => SqlRow;
  readonly #byName: Map<string, Column>;
  readonly #withKey: (key: string[]) => Table;

  constructor(db: Database, described: TableSchema, rename: (stored: string) => string, key?: string[]) {
    this.#withKey = (names) => new Table(db, described, rename, names);
    const renamed = <Item extends Constraint>(item: Item): Item => ({
      ...item,
      columns: item.columns.map(rename),
    });
    const bothEnds = (key: ForeignKey): ForeignKey => ({
      ...renamed(key),
      targetColumns: key.targetColumns.map(rename),
    });
    this.schema = described.schema;
    this.name = described.name;
    this.id = sql.id(described.schema, described.name);
    this.columns = described.columns.map((column) => ({
      ...column,
      name: rename(column.name),
      storedName: column.name,
      id: sql.id(column.name),
      // SQLite would store a null key, which finds no row.
      required: column.required || described.key.includes(column.name),
    }));
    this.key = key ?? described.key.map(rename);
    this.isView = described.isView;
    this.isReadOnly = described.isView || described.key.length === 0;
    this.constraints = [...described.uniques, ...described.checks].map(renamed);
    this.foreignKeys = described.foreignKeys.map(bothEnds);
    this.referencedBy = described.referencedBy.map(bothEnds);
    this.#byName = new Map(this.columns.map((column) => [column.name, column]));
    const { selection: list, read } = this.part([...this.#byName.keys()]);
    this.read = read;
    // Most statements have this list, so it is written out once.
    const compiled = list.compile(db);
    this.selection = compiled.parameters.length > 0 ? list : sql.raw(compiled.sql);
  }

  /** The same table, whose rows are found by these columns. */
  withKey(names: readonly string[]): Table {
    return this.#withKey(names.map((name) => this.column(name).name));
  }

  has(name: string): boolean {
    return this.#byName.has(name);
  }

  column(name: string): Column {
    const column = this.#byName.get(name);
    if (column) return column;
    const names = [...this.#byName.keys()].join(', ');
    throw new WcfError(
      'WCF_SQL_COLUMN',
      `The table "${this.name}" has no column "${name}". It has: ${names}`,
    );
  }

  ids(names: readonly string[]): Sql {
    return sql.join(names.map((name) => this.column(name).id));
  }

  /** `selection` and `read` for these columns alone. */
  part(names: readonly string[]): Pick<Table, 'selection' | 'read'> {
    const parts = names.map((name, at) => [this.column(name), aliasAt(at)] as const);
    return {
      selection: sql.join(
        parts.map(([column, alias]) => sql`${column.select(column.id)} as ${sql.id(alias)}`),
      ),
      read: (result) =>
        Object.fromEntries(parts.map(([column, alias]) => [column.name, column.read(result[alias])])),
    };
  }

  /** The test that each of these columns has its value. A value that its column cannot hold matches no row. */
  equals(names: readonly string[], values: readonly unknown[]): Sql {
    return allOf(
      names.map((name, at) => {
        const column = this.column(name);
        const bound = values[at] === null || values[at] === undefined ? undefined : column.bind(values[at]);
        return bound ? sql`${column.id} = ${bound}` : NEVER;
      }),
    );
  }

  hasKey(key: RecordKey): Sql {
    const parts: readonly unknown[] = Array.isArray(key) ? key : [key];
    return parts.length === this.key.length && parts.length > 0 ? this.equals(this.key, parts) : NEVER;
  }

  keyOf(row: SqlRow): RecordKey {
    const parts = valuesOf(row, this.key);
    return (parts.length === 1 ? parts[0] : parts) as RecordKey;
  }

  /** The test, for the rows that have the foreign key, that they point to a row of this table that meets `test`. */
  isPointedTo(from: Table, { columns, targetColumns }: ForeignKey, test: Sql): Sql {
    return sql`(${from.ids(columns)}) in (select ${this.ids(targetColumns)} from ${this.id} where ${test})`;
  }
}

export const valuesOf = (row: SqlRow, names: readonly string[]): unknown[] =>
  names.map((name) => (Object.hasOwn(row, name) ? row[name] : undefined));

/** Whether two values stand for the same, as `7`, `7n` and `'7'` do. */
export function isSameValue(a: unknown, b: unknown): boolean {
  const textOf = (value: unknown): string | undefined => {
    if (value === null || value === undefined) return undefined;
    if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
    return typeof value === 'object'
      ? JSON.stringify(value)
      : String(typeof value === 'boolean' ? Number(value) : value);
  };
  return textOf(a) === textOf(b);
}
