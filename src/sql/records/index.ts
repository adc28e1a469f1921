import type { Selectable, Transaction } from 'kysely';
import type { Untyped } from '../../core/context.js';
import type { RecordField, Records, RecordsDescription, Relation } from '../../data/records.js';
import type { WhereSource } from '../../data/source.js';
import { WcfError } from '../../errors.js';
import type { Database, SqlRow } from '../database.js';
import type { TableName } from '../schema.js';
import { Change } from './change.js';
import { dependentsOf } from './dependents.js';
import { entities, Entity, type Link } from './entity.js';
import { findRecord } from './find.js';
import { assertOptions, type SqlChildren, type SqlRecordsOptions } from './options.js';
import { refusalAfter } from './refusals.js';
import { sourceOf } from './source.js';
import { Store } from './store.js';
import type { Column } from './table.js';
import { transact, writeIn, type Level } from './transaction.js';

/** A row of a table in a Kysely schema. Without a schema, any row. */
export type SqlRowOf<Schema, Name> = unknown extends Schema
  ? Record<string, Untyped>
  : Name extends keyof Schema
    ? Selectable<Schema[Name]>
    : Record<string, Untyped>;

/** The properties that the option `children` adds to a row. */
export type SqlChildLists<Schema, Children> = {
  -readonly [Property in keyof Children]: (
    Children[Property] extends { from: infer From } ? From : Children[Property]
  ) extends infer Child
    ? (Child extends Records<infer Row> ? Row : SqlRowOf<Schema, Child>)[]
    : never;
};

export type SqlRecords<Row = Untyped, Schema = Untyped> = Required<Records<Row, Transaction<Schema>>> &
  Pick<WhereSource<Row>, 'appliesWhere'> & { describe(): Promise<RecordsDescription> };

const FIELD_PARTS = [
  'name',
  'type',
  'required',
  'hasDefault',
  'readOnly',
  'maxLength',
  'precision',
  'scale',
  'min',
  'max',
  'values',
] as const;

const fieldOf = (column: Column): RecordField =>
  Object.fromEntries(
    FIELD_PARTS.flatMap((part) => (column[part] === undefined ? [] : [[part, column[part]]])),
  ) as unknown as RecordField;

const made = new WeakMap<Entity, SqlRecords>();

async function describe(entity: Entity): Promise<RecordsDescription> {
  const { table, references, children } = await entity.shape();
  const relationOf = ({ entity: other, key }: Link): Relation => ({
    records: recordsOf(other),
    fields: key.columns,
    to: key.targetColumns,
  });
  return {
    name: table.name,
    key: table.key,
    fields: table.columns.map(fieldOf),
    readOnly: table.isReadOnly,
    references: references.map(relationOf),
    children: Object.fromEntries([...children].map(([property, link]) => [property, relationOf(link)])),
  };
}

function recordsOf(entity: Entity): SqlRecords {
  const known = made.get(entity);
  if (known) return known;
  const { store } = entity;
  const records: SqlRecords = {
    ...sourceOf(entity),
    describe: store.once(() => describe(entity)),
    fixedValues: async (context) => (await entity.scope(context)).values,
    async find(key, context, transaction) {
      if (!transaction) return findRecord(entity, key, { db: store.reader, context, locks: false });
      try {
        return await findRecord(entity, key, {
          db: store.open?.bare ?? transaction.withoutPlugins(),
          context,
          locks: true,
        });
      } catch (thrown) {
        const error = await refusalAfter(store, thrown, []);
        throw (store.open as Level | undefined)?.fail(error) ?? error;
      }
    },
    async transaction(work) {
      // Reading the schema inside the transaction would hold its locks for longer.
      await entity
        .shape()
        .catch(async (error: unknown) => Promise.reject(await refusalAfter(store, error, [])));
      return transact(store, work as (transaction: Database) => ReturnType<typeof work>);
    },
    insert: (values, context, transaction) =>
      writeIn(store, transaction, async (level) =>
        (await Change.begin(entity, level, context)).insert(values as SqlRow),
      ),
    update: (key, changes, context, transaction) =>
      writeIn(store, transaction, async (level) =>
        (await Change.begin(entity, level, context)).update(key, changes as SqlRow),
      ),
    delete: (key, context, transaction) =>
      writeIn(store, transaction, async (level) => (await Change.begin(entity, level, context)).delete(key)),
    dependents: (key, context, transaction) =>
      dependentsOf(entity, key, context, transaction?.withoutPlugins() ?? store.reader),
  };
  made.set(entity, records);
  entities.set(records, entity);
  return records;
}

/** The rows of a table or view, for forms and tables. Its columns and keys are read at first use. */
export function sqlRecords<
  Schema,
  const Name extends (keyof Schema & string) | (string & {}) | TableName,
  const Children extends Record<string, SqlChildren> = Record<never, never>,
>(
  db: Database<Schema>,
  table: Name,
  options: SqlRecordsOptions<SqlRowOf<Schema, Name>, Transaction<Schema>> & { children?: Children } = {},
): SqlRecords<SqlRowOf<Schema, Name> & SqlChildLists<Schema, Children>, Schema> {
  const name: unknown = typeof table === 'string' ? table : table?.name;
  if (typeof db?.getExecutor !== 'function' || typeof name !== 'string' || !name) {
    const reason =
      'sqlRecords takes a Kysely instance, as `await openDatabase(…)` gives, and the name of a table';
    throw new WcfError('WCF_OPTION_INVALID', reason);
  }
  assertOptions(name, options);
  return recordsOf(new Entity(Store.of(db), table, options as SqlRecordsOptions));
}
