// Records as the rows of a table component. Search and order use the stored columns, and so their indexes.
import { sql } from 'kysely';
import type { Context } from '../../core/context.js';
import { fieldOf, propertyOf } from '../../data/field.js';
import { wordsOf } from '../../data/fold.js';
import { sorted } from '../../data/sort.js';
import type { TableQuery, WhereSource } from '../../data/source.js';
import { columnsOf, type SqlColumn } from '../columns.js';
import { run, type SqlRow } from '../database.js';
import type { Sql } from '../dialects/dialect.js';
import { dialectOf } from '../dialects/index.js';
import { searchSql, whereSql, type FieldColumn } from '../search.js';
import { Selection, type Ordering } from '../selection.js';
import { needsNoCount, readUncounted } from '../uncounted.js';
import type { Entity } from './entity.js';
import { anyOf, valuesOf, type Table } from './table.js';

/** Up to this many rows are sorted by text as an array is, which no database does for every language. */
const MAX_SORTED_HERE = 10_000;
const BATCH_SIZE = 500;

interface Plan {
  table: Table;
  selection: Selection;
  /** Empty for a view that nobody sorts, which keeps its own order. */
  order: Ordering[];
  byKey: Sql[];
  chosen: { column: FieldColumn; descending: boolean }[];
  sortsText: boolean;
  searched: FieldColumn[];
}

const mayBeText = ({ kind }: SqlColumn): boolean => kind === 'text' || kind === 'any';

const sortHere = (rows: SqlRow[], { chosen }: Plan): SqlRow[] =>
  sorted(
    rows,
    chosen.map(({ column: { field, property }, descending }) => ({
      column: { ...field, read: (row) => (row as SqlRow)[property] },
      descending,
    })),
  );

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
        [path!]: { ...declared, type: declared?.type ?? (type === 'string' ? undefined : type) },
      };
      return { ...columns.get(name)!, field: fieldOf(path!, { ...query, formats }) };
    }
    const searched = query.filter
      ? query.columns.filter((path) => table.has(nameAt(path))).map(columnAt)
      : [];
    const conditions = [
      ...(await entity.scope(context)).tests,
      ...searchSql(dialect, wordsOf(query.filter), searched),
      ...(query.where ?? []).map((condition) => whereSql(dialect, condition, columnAt)),
    ];
    const chosen = query.sort.map(({ path, descending }) => ({ column: columnAt(path), descending }));
    // The key breaks ties, or else all columns do. It runs the way of the first column, as it does in an index.
    const descending = chosen[0]?.descending ?? false;
    const ties = table.key.length > 0 || chosen.length === 0 ? table.key : [...columns.keys()];
    const orderingOf = ({ value, kind }: SqlColumn): Sql =>
      kind === 'unordered' ? dialect.text(value, kind) : value;
    const byTies = ties.map((name) => ({ value: orderingOf(columns.get(name)!), descending }));
    const isByKey = table.key.length === 1 && chosen[0]?.column.property === table.key[0];
    return {
      table,
      selection: new Selection(store.reader, dialect, table.id, conditions, table.selection),
      order: [
        ...(isByKey ? [] : chosen).map((step) => ({ ...step, value: orderingOf(step.column) })),
        ...byTies,
      ],
      byKey: byTies.map(({ value }) => sql`${value} ${sql.raw(descending ? 'desc' : 'asc')}`),
      chosen,
      searched,
      sortsText: chosen.some(({ column }) => mayBeText(column) && !column.field.kind),
    };
  }

  async function allSortedHere(planned: Plan): Promise<SqlRow[]> {
    const { table, selection, byKey } = planned;
    const results = await run(selection.db, selection.select(undefined, byKey));
    return sortHere(
      results.map((result) => table.read(result)),
      planned,
    );
  }

  /** Sorts only the key and the chosen columns here, and then reads the page's rows. */
  async function pageSortedHere(planned: Plan, offset: number, limit: number): Promise<SqlRow[]> {
    const { table, selection, byKey, chosen } = planned;
    const sortAll = async (): Promise<SqlRow[]> =>
      (await allSortedHere(planned)).slice(offset, offset + limit);
    if (table.key.length === 0 || limit > BATCH_SIZE) return sortAll();
    const part = table.part([...table.key, ...chosen.map(({ column }) => column.property)]);
    const results = await run(selection.db, selection.select(part.selection, byKey));
    const keys = sortHere(results.map(part.read), planned)
      .slice(offset, offset + limit)
      .map((row) => valuesOf(row, table.key));
    if (keys.length === 0) return [];
    const wanted = selection.where(anyOf(keys.map((key) => table.equals(table.key, key))));
    const rows = await allSortedHere({ ...planned, selection: wanted });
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
      if (sortsText && total <= MAX_SORTED_HERE) yield* await allSortedHere(planned);
      // A stream needs a connection of its own, which would not see the transaction's rows.
      else if (selection.db.isTransaction)
        for (let done = 0; done < total; done += BATCH_SIZE)
          yield* await pageOf(planned, done, BATCH_SIZE, total);
      else for await (const result of selection.all(order)) yield table.read(result);
    },
  };
}
