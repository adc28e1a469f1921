// Records as the rows of a table component. Search and order use the stored columns, and so their indexes.
import { sql } from 'kysely';
import type { Context } from '../../core/context.js';
import { fieldOf, propertyOf } from '../../data/field.js';
import { wordsOf } from '../../data/fold.js';
import type { TableQuery, WhereSource } from '../../data/source.js';
import type { Condition } from '../../state/where.js';
import { columnsOf, sortValue, type SqlColumn } from '../columns.js';
import type { SqlRow } from '../database.js';
import type { Sql } from '../dialects/dialect.js';
import { dialectOf } from '../dialects/index.js';
import { searchSql, whereSql, type FieldColumn } from '../search.js';
import { Selection, type Ordering } from '../selection.js';
import { MAX_SORTED_HERE, mayBeText, sortHere, type Step } from '../sort-here.js';
import { needsNoCount, readUncounted } from '../uncounted.js';
import type { Entity } from './entity.js';
import { anyOf, NEVER, valuesOf, type Table } from './table.js';

const BATCH_SIZE = 500;

interface Plan {
  table: Table;
  selection: Selection;
  /** Empty for a view that nobody sorts, which keeps its own order. */
  order: Ordering[];
  byKey: Sql[];
  chosen: Step[];
  sortsText: boolean;
  searched: FieldColumn[];
}

/** Reads a part of each row, sorted as in an array. */
async function sortedHere(
  { selection, chosen, byKey }: Plan,
  part: Pick<Table, 'selection' | 'read'>,
): Promise<SqlRow[]> {
  const steps = chosen.map((step, at) => ({
    ...step,
    column: { ...step.column, property: `wcf sort ${at}` },
  }));
  const texts = steps
    .filter(({ column }) => mayBeText(column))
    .map(({ column }) => sql`${column.value} as ${sql.id(column.property)}`);
  return (await sortHere(selection, sql.join([part.selection, ...texts]), steps, byKey)).map(part.read);
}

/** Values are compared as keys are, so that a lookup finds any key, and text that is no key finds nothing. */
function equalitySql(
  table: Table,
  condition: Condition,
  columnAt: (path: string | null) => FieldColumn,
): Sql | undefined {
  if (condition.kind !== 'equal' && condition.kind !== 'in') return undefined;
  const { property, kind, field } = columnAt(condition.column);
  const column = table.column(property);
  const isNumberInText = field.kind === 'number' && column.type === 'string';
  if (field.kind === 'date' || kind === 'unordered' || isNumberInText) return undefined;
  const values = condition.kind === 'in' ? condition.values : [condition.value];
  const bound = values.flatMap((value) =>
    value === null || value === undefined ? [] : (column.bind(value) ?? []),
  );
  const isListed = bound.length > 0 ? sql`${column.id} in (${sql.join(bound)})` : NEVER;
  return values.includes(null) ? anyOf([sql`${column.id} is null`, isListed]) : isListed;
}

export function sourceOf(entity: Entity): Required<Omit<WhereSource<SqlRow>, 'find'>> {
  const { store } = entity;
  const dialect = dialectOf(store.db);
  const loadColumns = store.once(async () => {
    const { table } = await entity.shape();
    const stored = await columnsOf(store.reader, dialect, table.id);
    return new Map(
      table.columns.map(({ name, storedName, id }): [string, SqlColumn] => {
        const column = stored.find((candidate) => candidate.name === storedName);
        return [name, { kind: 'other', ...column, name: storedName, property: name, value: sql`q.${id}` }];
      }),
    );
  });

  async function plan(query: TableQuery, context: Context): Promise<Plan> {
    const [{ table }, columns] = [await entity.shape(), await loadColumns()];
    const nameAt = (path: string): string => (table.has(path) ? path : (propertyOf(path) ?? path));
    function columnAt(path: string | null): FieldColumn {
      const { name, type } = table.column(nameAt(path ?? ''));
      const declared = query.formats?.[path!];
      const formats = {
        [path!]: {
          ...declared,
          type: declared?.type ?? (type === 'string' || type === 'double' ? undefined : type),
        },
      };
      return { ...columns.get(name)!, field: fieldOf(path!, { ...query, formats }) };
    }
    const searched = query.filter
      ? query.columns.filter((path) => table.has(nameAt(path))).map(columnAt)
      : [];
    const conditions = [
      ...(await entity.scope(context)).tests,
      ...searchSql(dialect, wordsOf(query.filter), searched),
      ...(query.where ?? []).map(
        (condition) => equalitySql(table, condition, columnAt) ?? whereSql(dialect, condition, columnAt),
      ),
    ];
    const chosen = query.sort.map(({ path, descending }) => ({ column: columnAt(path), descending }));
    // The key breaks ties, or else all columns do. It runs the way of the first column, as it does in an index.
    const descending = chosen[0]?.descending ?? false;
    const keepsOrder = table.isView && chosen.length === 0;
    const ties = (table.key.length > 0 || keepsOrder ? table.key : [...columns.keys()]).map((name) =>
      columns.get(name)!,
    );
    const steps = [...chosen, ...ties.map((column) => ({ column, descending }))];
    const placeOf = ({ name }: SqlColumn): number => steps.findIndex(({ column }) => column.name === name);
    return {
      table,
      selection: new Selection(store.reader, dialect, table.id, conditions, table.selection),
      order: steps
        .slice(0, Math.max(...ties.map(placeOf), -1) + 1)
        .filter(({ column }, place) => placeOf(column) === place)
        .map((step) => ({
          value: sortValue(dialect, step.column),
          descending: step.descending,
          isKey: table.key.includes(step.column.property),
        })),
      byKey: ties.map((column) => sql`${sortValue(dialect, column)} ${sql.raw(descending ? 'desc' : 'asc')}`),
      chosen,
      searched,
      sortsText: chosen.some(({ column }) => mayBeText(column) && !column.field.kind),
    };
  }

  /** Sorts the keys, and then reads the page's rows. */
  async function pageSortedHere(planned: Plan, offset: number, limit: number): Promise<SqlRow[]> {
    const { table, selection } = planned;
    const sortAll = async (): Promise<SqlRow[]> =>
      (await sortedHere(planned, table)).slice(offset, offset + limit);
    if (table.key.length === 0 || limit > BATCH_SIZE) return sortAll();
    const keys = (await sortedHere(planned, table.part(table.key))).slice(offset, offset + limit);
    if (keys.length === 0) return [];
    const wanted = selection.where(
      anyOf(keys.map((key) => table.equals(table.key, valuesOf(key, table.key)))),
    );
    const rows = await sortedHere({ ...planned, selection: wanted }, table);
    // Some keys find no row, such as a null in SQLite.
    return rows.length === keys.length ? rows : sortAll();
  }

  async function pageOf(planned: Plan, offset: number, limit: number, total: number): Promise<SqlRow[]> {
    const { table, selection, order, sortsText } = planned;
    if (sortsText && total <= MAX_SORTED_HERE) return pageSortedHere(planned, offset, limit);
    const results = await (order.length > 0
      ? selection.page(order, offset, limit, total)
      : selection.read([], offset, limit));
    return results.map((result) => table.read(result));
  }

  return {
    appliesWhere: true,
    async page(query, context) {
      const planned = await plan(query, context);
      if (needsNoCount(query)) {
        const results = await readUncounted(planned.selection, planned.order, planned.searched, query);
        return {
          rows: results.map((result) => planned.table.read(result)),
          total: query.offset + results.length,
        };
      }
      const total = await planned.selection.count();
      return { rows: await pageOf(planned, query.offset, query.limit, total), total };
    },
    async *rows(query, context) {
      const planned = await plan(query, context);
      const { table, selection, order, sortsText } = planned;
      const total = sortsText || selection.db.isTransaction ? await selection.count() : Infinity;
      if (sortsText && total <= MAX_SORTED_HERE) yield* await sortedHere(planned, table);
      // A stream needs a connection of its own, which would not see the transaction's rows.
      else if (selection.db.isTransaction)
        for (let done = 0; done < total; done += BATCH_SIZE)
          yield* await pageOf(planned, done, BATCH_SIZE, total);
      else for await (const result of selection.all(order)) yield table.read(result);
    },
  };
}
