// Counts the rows that deleting a record would reach. The database does the counting, so no row is loaded.
import { sql } from 'kysely';
import type { Context } from '../../core/context.js';
import type { Dependents, RecordKey } from '../../data/records.js';
import { run, type Database } from '../database.js';
import type { Sql } from '../dialects/dialect.js';
import type { ForeignKey } from '../schema.js';
import type { Entity } from './entity.js';
import { allOf, anyOf, idOf, isSameTable, type Table } from './table.js';

/** How many tables deep a cascade is followed. SQLite's parser cannot nest many more subqueries. */
const MAX_DEPTH = 8;

/** The tests for the rows of one table that are reached. `own` are the record and its children. */
type Reached = Record<Dependents['effect'] | 'own', Sql[]> & { table: Table };

const isSameKey = (a: ForeignKey, b: ForeignKey): boolean =>
  isSameTable(a.table, b.table) && JSON.stringify(a.columns) === JSON.stringify(b.columns);

/** The rows that meet the test, and all that cascade from them within their table, however deep. */
function withDescendants(table: Table, keys: ForeignKey[], test: Sql): Sql {
  const names = [...new Set(keys.flatMap(({ targetColumns }) => targetColumns))];
  const of = (alias: string, columns: string[]): Sql =>
    sql.join(columns.map((name) => sql.id(alias, table.column(name).storedName)));
  const joins = keys.map(
    ({ columns, targetColumns }) => sql`(${of('child', columns)}) = (${of('wcf tree', targetColumns)})`,
  );
  const tree = sql.id('wcf tree');
  const isBelow = keys.map(
    ({ columns, targetColumns }) => sql`(${table.ids(columns)}) in (with recursive ${tree} as (
      select ${table.ids(names)} from ${table.id} where ${test}
      union select ${of('child', names)} from ${table.id} as child join ${tree} on ${anyOf(joins)}
    ) select ${table.ids(targetColumns)} from ${tree})`,
  );
  return anyOf(isBelow);
}

export async function dependentsOf(
  root: Entity,
  key: RecordKey,
  context: Context,
  db: Database,
): Promise<Dependents[]> {
  const reached = new Map<string, Reached>();
  function reachedIn(table: Table): Reached {
    const id = idOf(table);
    if (!reached.has(id)) reached.set(id, { table, own: [], refuses: [], deletes: [], clears: [] });
    return reached.get(id)!;
  }
  const except = (test: Sql, others: Sql[]): Sql =>
    others.length > 0 ? sql`${test} and (${anyOf(others)}) is not true` : test;

  /** Notes that these rows go, and follows what points to them. `entity` knows their children. */
  async function remove(
    table: Table,
    test: Sql,
    depth: number,
    entity?: Entity,
    isClosed = false,
  ): Promise<void> {
    const here = reachedIn(table);
    // Rows that were followed before are not followed again, which ends a circle.
    const isNew = except(test, entity ? here.own : [...here.own, ...here.deletes]);
    if ((await run(db, sql`select 1 from ${table.id} where ${isNew} limit 1`)).length === 0) return;
    (entity ? here.own : here.deletes).push(test);
    if (depth === MAX_DEPTH) return;
    const children = entity ? [...(await entity.shape()).children.values()] : [];
    const loops = table.referencedBy.filter(
      (other) => other.onDelete === 'deletes' && isSameTable(other.table, table),
    );
    for (const foreignKey of table.referencedBy) {
      const from = await root.store.table(foreignKey.table);
      const pointsHere = table.isPointedTo(from, foreignKey, test);
      for (const child of children.filter((link) => isSameKey(link.key, foreignKey)))
        await remove(
          from,
          allOf([pointsHere, ...(await child.entity.scope(context)).tests]),
          depth + 1,
          child.entity,
        );
      if (foreignKey.onDelete !== 'deletes') reachedIn(from)[foreignKey.onDelete].push(pointsHere);
      else if (!loops.includes(foreignKey)) await remove(from, pointsHere, depth + 1);
    }
    if (loops.length > 0 && !isClosed)
      await remove(table, withDescendants(table, loops, test), depth + 1, undefined, true);
  }

  const { table } = await root.shape();
  await remove(table, allOf([table.hasKey(key), ...(await root.scope(context)).tests]), 0, root);

  const dependents: Dependents[] = [];
  for (const { table: from, own, deletes, refuses, clears } of reached.values()) {
    const groups = [
      ['refuses', refuses, [...own, ...deletes]],
      ['deletes', deletes, own],
      ['clears', clears, [...own, ...deletes, ...refuses]],
    ] as const;
    for (const [effect, tests, others] of groups) {
      if (tests.length === 0) continue;
      const [row] = await run(
        db,
        sql`select count(*) as n from ${from.id} where ${except(anyOf(tests), [...others])}`,
      );
      if (Number(row!.n) > 0) dependents.push({ name: from.name, count: Number(row!.n), effect });
    }
  }
  return dependents.sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
}
