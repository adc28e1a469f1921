// Counts the rows that deleting a record would reach. The database does the counting, so memory stays flat.
import { sql } from 'kysely';
import type { Context } from '../../core/context.js';
import type { Dependents, RecordKey } from '../../data/records.js';
import { run, type Database } from '../database.js';
import type { Sql } from '../dialects/dialect.js';
import type { ForeignKey } from '../schema.js';
import type { Entity } from './entity.js';
import { allOf, anyOf, idOf, isSameTable, valuesOf, type Table } from './table.js';

/** Up to this many rows are followed by their keys, and more by a subquery. */
const MAX_LISTED = 200;
/** SQLite's parser cannot nest many more subqueries. A recursive one counts as two. */
const MAX_NESTING = 4;
/** Each step adds a test to the statements after it. */
const MAX_STEPS = 400;

/** Rows of one table that go. */
interface Step {
  table: Table;
  test: Sql;
  /** How deep the subqueries of `test` are nested. */
  nesting: number;
  /** For the record and its children. It knows their own children. */
  entity?: Entity;
  /** All that cascade from them within their table are among them. */
  isClosed?: boolean;
}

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

  /** Leaves out the rows that were followed before, which ends a circle. Nothing, if there are no others. */
  async function narrowed(step: Step): Promise<Step | undefined> {
    const { table, entity } = step;
    const { own, deletes } = reachedIn(table);
    const { selection, read } = table.part(table.key.length > 0 ? table.key : [table.columns[0]!.name]);
    const isNew = except(step.test, entity ? own : [...own, ...deletes]);
    const rows = await run(
      db,
      sql`select ${selection} from ${table.id} where ${isNew} limit ${sql.lit(MAX_LISTED + 1)}`,
    );
    if (rows.length === 0) return undefined;
    if (rows.length > MAX_LISTED || table.key.length === 0) return step;
    const tests = rows.map((row) => table.equals(table.key, valuesOf(read(row), table.key)));
    return { ...step, test: anyOf(tests), nesting: 0 };
  }

  let steps = 0;

  /** Notes that the rows go, and follows what points to them. */
  async function follow(given: Step): Promise<void> {
    const step = await narrowed(given);
    if (!step) return;
    const { table, test, entity } = step;
    reachedIn(table)[entity ? 'own' : 'deletes'].push(test);
    if (step.nesting > MAX_NESTING || ++steps > MAX_STEPS) return;
    const nesting = step.nesting + 1;
    const children = entity ? [...(await entity.shape()).children.values()] : [];
    const loops = table.referencedBy.filter(
      (other) => other.onDelete === 'deletes' && isSameTable(other.table, table),
    );
    for (const foreignKey of table.referencedBy) {
      const from = await root.store.table(foreignKey.table);
      const pointsHere = table.isPointedTo(from, foreignKey, test);
      for (const { entity: child } of children.filter((link) => isSameKey(link.key, foreignKey))) {
        const { tests } = await child.scope(context);
        await follow({ table: from, test: allOf([pointsHere, ...tests]), nesting, entity: child });
      }
      if (foreignKey.onDelete !== 'deletes') reachedIn(from)[foreignKey.onDelete].push(pointsHere);
      else if (!loops.includes(foreignKey)) await follow({ table: from, test: pointsHere, nesting });
    }
    if (loops.length > 0 && !step.isClosed)
      await follow({
        table,
        test: withDescendants(table, loops, test),
        nesting: nesting + 1,
        isClosed: true,
      });
  }

  const { table } = await root.shape();
  const isRecord = allOf([table.hasKey(key), ...(await root.scope(context)).tests]);
  await follow({ table, test: isRecord, nesting: 0, entity: root });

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
