// A table with the options that an author gave it, and its links to others.
import { sql } from 'kysely';
import type { Context } from '../../core/context.js';
import type { Records } from '../../data/records.js';
import type { SqlRow } from '../database.js';
import type { Sql } from '../dialects/dialect.js';
import type { ForeignKey, TableName } from '../schema.js';
import { invalid, type SqlChildren, type SqlRecordsOptions } from './options.js';
import type { Store } from './store.js';
import { idOf, isSameTable, type Table } from './table.js';

/** A foreign key, and the entity at its other end. */
export interface Link {
  key: ForeignKey;
  entity: Entity;
}

export interface Shape {
  table: Table;
  children: Map<string, Link>;
  references: Link[];
}

/** The rows that one user can see. */
export interface Scope {
  /** What they all have, and a new one gets. */
  values: SqlRow;
  tests: Sql[];
}

/** How an entity was reached, if it was not declared. */
interface Origin extends Link {
  role: 'child' | 'target';
}

/** The entity behind each result of `sqlRecords`. */
export const entities = new WeakMap<Records, Entity>();

const unlimited = new WeakMap<Store, Map<string, Entity>>();

const ID_NAME = /(?:^|_)(?:id|ID|uuid)$|[a-z](?:Id|ID)$/;

/** Whether the columns of one name in two tables identify the same thing, as `TenantId` does and `Country` does not. */
function isSharedId(name: string, a: Table, b: Table): boolean {
  const [first, second] = [a, b].map(
    ({ foreignKeys }) =>
      foreignKeys.find(({ columns }) => columns.length === 1 && columns[0] === name)?.target,
  );
  return first && second ? isSameTable(first, second) : Boolean(first ?? second) || ID_NAME.test(name);
}

const isWholeKey = (name: string, { key }: Table): boolean => key.length === 1 && key[0] === name;

export class Entity {
  readonly shape: () => Promise<Shape>;
  /** Whether some rows may be hidden from some users. */
  readonly isLimited: boolean;
  /** Its own, and those of the records that it is a child of. */
  readonly listeners: NonNullable<SqlRecordsOptions['onChange']>[];

  constructor(
    readonly store: Store,
    readonly tableName: string | TableName,
    readonly options: SqlRecordsOptions = {},
    readonly origin?: Origin,
  ) {
    this.shape = store.once(() => this.#load());
    this.isLimited = Boolean(options.where ?? origin?.entity.isLimited);
    const inherited = origin?.role === 'child' ? origin.entity.listeners : [];
    this.listeners = [...new Set([...(options.onChange ? [options.onChange] : []), ...inherited])];
  }

  /** As the author wrote it. */
  get name(): string {
    return typeof this.tableName === 'string' ? this.tableName : this.tableName.name;
  }

  async scope(context: Context): Promise<Scope> {
    if (!this.isLimited) return { values: {}, tests: [] };
    const table = await this.store.table(this.tableName);
    const inherited = await this.#inherited(table, context);
    const values = { ...inherited.values, ...(await this.#where(context)) };
    const tests = Object.entries(values).map(([name, value]) =>
      value === null ? sql`${table.column(name).id} is null` : table.equals([name], [value]),
    );
    return { values, tests: [...tests, ...inherited.tests] };
  }

  async #where(context: Context): Promise<SqlRow> {
    if (!this.options.where) return {};
    const values: unknown = await this.options.where(context);
    // A value that is missing by mistake must not open the whole table.
    if (typeof values !== 'object' || values === null || Array.isArray(values))
      throw invalid(this.name, '"where" must give an object of values by column. For all rows, give {}');
    const unset = Object.entries(values).find(([, value]) => value === undefined);
    if (unset) throw invalid(this.name, `"where" gave undefined for "${unset[0]}"`);
    return values as SqlRow;
  }

  /** What the `where` of the entity that led here means for this one. */
  async #inherited(table: Table, context: Context): Promise<Scope> {
    if (!this.origin?.entity.isLimited) return { values: {}, tests: [] };
    const { entity, key, role } = this.origin;
    const [other, scope] = [await this.store.table(entity.tableName), await entity.scope(context)];
    const [own, others] =
      role === 'child' ? [key.columns, key.targetColumns] : [key.targetColumns, key.columns];
    const values: SqlRow = {};
    const tests =
      role === 'child' && scope.tests.length > 0
        ? [other.isPointedTo(table, key, sql.join(scope.tests, sql` and `))]
        : [];
    // A child seldom repeats its parent's `TenantId`, yet must not point to another tenant's rows.
    const passed: Table[] = [];
    for (const holder of entity.#withParents()) {
      const held = await this.store.table(holder.tableName);
      const isSame = isSameTable(table, held);
      for (const [name, value] of Object.entries(
        (holder === entity ? scope : await holder.scope(context)).values,
      )) {
        if (passed.some((between) => between.has(name))) continue;
        if (holder === entity && others.includes(name)) {
          if (value !== null) values[own[others.indexOf(name)]!] = value;
          continue;
        }
        const mayBeShared =
          table.has(name) && !own.includes(name) && !isWholeKey(name, table) && !isWholeKey(name, held);
        if (mayBeShared && (isSame || isSharedId(name, table, held))) values[name] = value;
      }
      if (isSame && role === 'target') tests.push(...(await holder.#inherited(held, context)).tests);
      passed.push(held);
    }
    return { values, tests };
  }

  /** Itself, the entity whose child it is, and so on up. */
  #withParents(): Entity[] {
    return [this, ...(this.origin?.role === 'child' ? this.origin.entity.#withParents() : [])];
  }

  async #load(): Promise<Shape> {
    let table = await this.store.table(this.tableName);
    if (this.options.key !== undefined) {
      if (!table.isReadOnly)
        throw invalid(this.name, 'the option "key" is only for a view, or a table with no key');
      table = table.withKey([this.options.key].flat());
    }
    const children = new Map<string, Link>();
    for (const [property, given] of Object.entries(this.options.children ?? {})) {
      if (table.has(property))
        throw invalid(this.name, `the children "${property}" have the name of a column`);
      children.set(property, await this.#child(table, property, given));
    }
    return { table, children, references: await this.#references(table) };
  }

  #declared(records: Records, use: string): Entity {
    const entity = entities.get(records);
    if (entity?.store.adapter === this.store.adapter) return entity;
    throw invalid(this.name, `${use} must come from sqlRecords, on the same database`);
  }

  async #child(table: Table, property: string, given: SqlChildren): Promise<Link> {
    const { from, foreignKey } =
      typeof given === 'object' && given && 'from' in given ? given : { from: given, foreignKey: undefined };
    const { store, tableName, options } =
      typeof from === 'string'
        ? { store: this.store, tableName: from, options: {} }
        : this.#declared(from, `the children "${property}" must be a table's name, or else`);
    const child = await store.table(tableName);
    const pointing = child.foreignKeys.filter(({ target }) => isSameTable(target, table));
    const wanted = [foreignKey ?? []].flat();
    const fitting = pointing.filter(
      ({ name, columns }) => name === foreignKey || wanted.every((column) => columns.includes(column)),
    );
    const exact = fitting.filter(({ columns }) => columns.length === wanted.length);
    const [key, second] = exact.length > 0 ? exact : fitting;
    if (key && !second)
      return { key, entity: new Entity(store, tableName, options, { role: 'child', entity: this, key }) };
    const choices = pointing.map(({ columns }) => JSON.stringify(columns.length > 1 ? columns : columns[0]));
    throw invalid(
      this.name,
      pointing.length === 0
        ? `the children "${property}" need a foreign key from "${child.name}" to "${table.name}", and there is none`
        : `say which foreign key the children "${property}" follow: { from: "${child.name}", foreignKey: ${choices.join(' or ')} }`,
    );
  }

  async #references(table: Table): Promise<Link[]> {
    const declared = new Map<ForeignKey, Entity>();
    for (const [column, records] of Object.entries(this.options.references ?? {})) {
      const entity = this.#declared(records, `the references of "${column}"`);
      const target = await entity.store.table(entity.tableName);
      const keys = table.foreignKeys.filter(
        (key) => key.columns.includes(column) && isSameTable(key.target, target),
      );
      if (keys.length === 0) throw invalid(this.name, `"${column}" is no foreign key to "${target.name}"`);
      for (const key of keys) declared.set(key, entity);
    }
    return table.foreignKeys.map((key) => ({
      key,
      entity:
        declared.get(key) ??
        (this.origin?.role === 'child' && this.origin.key === key ? this.origin.entity : this.#target(key)),
    }));
  }

  /** Tables without a limit have one entity each, so that a walk along references comes to an end. */
  #target(key: ForeignKey): Entity {
    const { store } = this;
    if (this.isLimited) return new Entity(store, key.target, {}, { role: 'target', entity: this, key });
    if (!unlimited.has(store)) unlimited.set(store, new Map());
    const [known, id] = [unlimited.get(store)!, idOf(key.target)];
    if (!known.has(id)) known.set(id, new Entity(store, key.target));
    return known.get(id)!;
  }
}
