// Inserts, updates and deletes one record, within its `where`, and tells `onChange`.
import { sql } from 'kysely';
import type { Context } from '../../core/context.js';
import { RecordError, type RecordKey } from '../../data/records.js';
import { run, type SqlRow } from '../database.js';
import type { Entity, Scope, Shape } from './entity.js';
import type { RecordChange } from './options.js';
import { refusalAfter, type Write } from './refusals.js';
import { bindAll, deleteRow, insertRow, selectRow, updateRow } from './statements.js';
import { allOf, isSameValue, valuesOf } from './table.js';
import type { Level } from './transaction.js';

export class Change {
  private constructor(
    readonly entity: Entity,
    readonly shape: Shape,
    readonly scope: Scope,
    readonly level: Level,
    readonly context: Context,
  ) {}

  static async begin(entity: Entity, level: Level, context: Context): Promise<Change> {
    level.assertUsable();
    const shape = await entity.shape();
    if (shape.table.isReadOnly) throw new RecordError('readOnly');
    return new Change(entity, shape, await entity.scope(context), level, context);
  }

  async insert(given: SqlRow): Promise<SqlRow> {
    const { table } = this.shape;
    const values = { ...(await this.#parentValues()), ...this.#columnsOf(given), ...this.scope.values };
    for (const { name, required, hasDefault, isSerial, readOnly } of table.columns) {
      // The database fills in what cannot be null or written.
      if (values[name] === null && (readOnly || (required && (hasDefault || isSerial)))) delete values[name];
    }
    const bound = bindAll(table, values);
    const write = this.#write('insert', values, values);
    const after = await this.#guarded(async () => {
      const row = await insertRow(this.level, write, values, bound);
      await this.#finish({ ...write, row });
      return row;
    });
    await this.#tell('insert', undefined, after);
    return after;
  }

  async update(key: RecordKey, given: SqlRow): Promise<SqlRow> {
    const { table } = this.shape;
    const changes = this.#columnsOf(given);
    const isChanged = (name: string): boolean => Object.hasOwn(changes, name);
    const needsBefore =
      Object.keys(changes).length === 0 ||
      table.key.some(isChanged) ||
      table.foreignKeys.some(({ columns }) => columns.length > 1 && columns.some(isChanged));
    const before = await this.#before(key, needsBefore);
    for (const [name, value] of Object.entries(this.scope.values)) {
      if (isChanged(name) && !isSameValue(changes[name], value) && !isSameValue(changes[name], before![name]))
        throw new RecordError('value', [name]);
      delete changes[name];
    }
    if (Object.keys(changes).length === 0) return before!;
    const bound = bindAll(table, changes);
    const write = this.#write('update', changes, { ...before, ...changes });
    const test = table.hasKey(key);
    const after = await this.#guarded(async () => {
      const row = await updateRow(
        this.level,
        write,
        bound,
        test,
        before ? table.hasKey(table.keyOf(write.row)) : test,
      );
      // The row is there and locked, so a trigger has given it another key.
      if (!row && before) throw new RecordError('value');
      if (row) await this.#finish({ ...write, row });
      return row;
    });
    if (!after) throw new RecordError('missing');
    await this.#tell('update', before, after);
    return after;
  }

  async delete(key: RecordKey): Promise<void> {
    const before = await this.#before(key, false);
    const write = this.#write('delete', {}, {});
    const isDeleted = await this.#guarded(async () => {
      if (!(await deleteRow(this.level, write, this.shape.table.hasKey(key)))) return false;
      await this.#finish(write);
      return true;
    });
    if (!isDeleted) throw new RecordError(before ? 'readOnly' : 'missing');
    await this.#tell('delete', before, undefined);
  }

  /** Without the lists of children, and what is undefined. */
  #columnsOf(given: SqlRow): SqlRow {
    return Object.fromEntries(
      Object.entries(given).filter(([name, value]) => value !== undefined && !this.shape.children.has(name)),
    );
  }

  /** The values of the parent's `where` for those columns of a new child that have the same name and need one. */
  async #parentValues(): Promise<SqlRow> {
    const { origin } = this.entity;
    const { table } = this.shape;
    if (origin?.role !== 'child') return {};
    const needsValue = (name: string): boolean =>
      table.has(name) &&
      table.column(name).required === true &&
      !table.column(name).hasDefault &&
      !table.key.includes(name);
    return Object.fromEntries(
      Object.entries((await origin.entity.scope(this.context)).values).filter(([name]) => needsValue(name)),
    );
  }

  #write(kind: Write['kind'], values: SqlRow, row: SqlRow): Write {
    const isChild = this.entity.origin?.role === 'child';
    return { kind, table: this.shape.table, written: Object.keys(values), row, isChild };
  }

  /** Locks and reads the row, unless the statement itself can tell all that we need. */
  async #before(key: RecordKey, isNeeded: boolean): Promise<SqlRow | undefined> {
    const { table } = this.shape;
    if (!isNeeded && this.scope.tests.length === 0 && this.entity.listeners.length === 0) return undefined;
    const row = await this.#guarded(() =>
      selectRow(this.level, table, allOf([table.hasKey(key), ...this.scope.tests])),
    );
    if (!row) throw new RecordError('missing');
    return row;
  }

  async #guarded<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      throw this.level.fail(await refusalAfter(this.entity.store, error, []));
    }
  }

  async #finish(write: Write): Promise<void> {
    this.level.remember(write);
    if (write.kind !== 'delete') await this.#checkReferences(write);
  }

  /** A listener's error stays as it is, so that it is not taken for a refusal of this row. */
  async #tell(kind: Write['kind'], before: SqlRow | undefined, after: SqlRow | undefined): Promise<void> {
    const { entity, level } = this;
    if (entity.listeners.length === 0) return;
    const change: RecordChange = {
      kind,
      table: entity.name,
      key: this.shape.table.keyOf(after ?? before!),
      before,
      after: after && { ...after },
    };
    const context = new Proxy(this.context ?? {}, {
      get: (target, name) => (name === 'transaction' ? level.transaction : Reflect.get(target, name)),
    });
    try {
      for (const listener of entity.listeners)
        await listener(change, context as Context & { transaction: unknown });
    } catch (error) {
      throw level.fail(error);
    }
  }

  /** A row that this user cannot see is no more there to point to than a deleted one. */
  async #checkReferences({ kind, written, row }: Write): Promise<void> {
    for (const { entity, key } of this.shape.references) {
      const chosen = key.columns.filter((name) => !Object.hasOwn(this.scope.values, name));
      const values = valuesOf(row, key.columns);
      if (!entity.isLimited || values.includes(null)) continue;
      if (!chosen.some((name) => kind === 'insert' || written.includes(name))) continue;
      const { tests } = await entity.scope(this.context);
      if (tests.length === 0) continue;
      const target = await entity.store.table(entity.tableName);
      const test = allOf([target.equals(key.targetColumns, values), ...tests]);
      const found = await run(this.level.bare, sql`select 1 from ${target.id} where ${test}`);
      if (found.length === 0) throw new RecordError('reference', chosen);
    }
  }
}
