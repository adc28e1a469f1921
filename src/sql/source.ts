import { sql, type RawBuilder, type SelectQueryBuilder } from 'kysely';
import type { Awaitable, Context } from '../core/context.js';
import { fieldOf, keyReader, propertyOf } from '../data/field.js';
import { wordsOf } from '../data/fold.js';
import { idOfKey, keyReaderOf } from '../data/key.js';
import type {
  DescribedSource,
  RecordKey,
  SourceLayout,
  TableQuery,
  TableSource,
  WhereSource,
} from '../data/source.js';
import { WcfError } from '../errors.js';
import { columnsOf, sortValue, type SqlColumn } from './columns.js';
import type { Database, SqlRow } from './database.js';
import type { Sql } from './dialects/dialect.js';
import { dialectOf } from './dialects/index.js';
import { describeColumns } from './driver-values.js';
import { rowsWithKeys } from './find.js';
import { searchSql, whereSql, type FieldColumn } from './search.js';
import { Selection, type Ordering } from './selection.js';
import { MAX_SORTED_HERE, mayBeText, sortHere, type Step } from './sort-here.js';
import { subqueryOf } from './subquery.js';
import { needsNoCount, readUncounted } from './uncounted.js';

export interface SqlSourceOptions {
  /** A result column that is unique and never null, or several that are so together. With `[]`, none is. Default: `id`. */
  key?: string | readonly string[];
  /** The exact number of unfiltered rows, where that is known faster than by counting. */
  total?: number | ((context: Context) => Awaitable<number>);
}

interface Prepared {
  columns: SqlColumn[];
  keyColumns: SqlColumn[];
  /** The query's order. Without it, the rows come in an order that only the subquery knows. */
  own: { column: SqlColumn; descending: boolean }[] | undefined;
}

interface Plan {
  selection: Selection;
  /** For the database to sort by. It ends with the columns that break ties. */
  order: Ordering[] | undefined;
  /** The order that the user asked for. */
  chosen: Step[];
  tieOrder: Sql[];
  sortsText: boolean;
}

function columnIn(columns: SqlColumn[], path: string | null): SqlColumn | undefined {
  const named = (name: unknown): SqlColumn | undefined => columns.find(({ property }) => property === name);
  return named(path) ?? named(propertyOf(path ?? ''));
}

function requireColumn(columns: SqlColumn[], path: string | null, use: string): SqlColumn {
  const column = columnIn(columns, path);
  if (column) return column;
  const names = columns.map(({ property }) => property).join(', ');
  throw new WcfError('WCF_SQL_COLUMN', `The query has no column "${path}" ${use}. It has: ${names}`);
}

/** The rows of a select query, which the database searches, sorts, counts and pages for a table. */
export function sqlSource<Row = SqlRow>(
  db: Database,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- any tables will do
  query: SelectQueryBuilder<any, any, Row> | RawBuilder<Row>,
  { key = 'id', total: known }: SqlSourceOptions = {},
): Required<TableSource<Row>> & Partial<WhereSource<Row> & DescribedSource<Row>> {
  const dialect = dialectOf(db);
  const subquery = subqueryOf(query.compile(db).query, dialect);
  const whole = new Selection(db, dialect, subquery.whole);
  let prepared: Prepared | undefined;
  let layout: SourceLayout | undefined;

  async function prepare(): Promise<Prepared> {
    if (prepared) return prepared;
    const columns = await columnsOf(db, dialect, subquery.whole);
    const keyColumns = [key]
      .flat()
      .map((name) => requireColumn(columns, name, 'to tell rows apart (the option "key")'));
    const steps = subquery.terms.flatMap(({ name, descending = false }) => {
      const column = columns.find((candidate) => candidate.name === name);
      return column ? { column, descending } : [];
    });
    return (prepared = {
      columns,
      keyColumns,
      own: steps.length === subquery.terms.length ? steps : undefined,
    });
  }

  const keyOf = (row: SqlRow): unknown =>
    keyReaderOf(prepared!.keyColumns.map(({ property }) => keyReader(property)))(row);

  const hasUniqueKeys = (rows: SqlRow[]): boolean =>
    new Set([undefined, ...rows.map((row) => idOfKey(keyOf(row)))]).size > rows.length;

  function fromOf({ columns, own }: Prepared, ties: SqlColumn[]): Sql {
    if (subquery.terms.length === 0) return subquery.whole;
    if (own && subquery.unordered) return subquery.unordered;
    // A position cannot be ambiguous in a join. But an object lists names that are numbers out of order.
    const byName = columns.some(({ name }) => /^\d+$/.test(name));
    const terms = ties
      .filter(({ kind }) => kind !== 'unordered')
      .map((column) => (byName ? sql.id(column.name) : sql.lit(columns.indexOf(column) + 1)));
    return terms.length > 0 ? subquery.thenBy(sql.join(terms)) : subquery.whole;
  }

  /** The key breaks ties. Where it cannot be trusted, all other columns follow it. */
  async function plan(asked: TableQuery, trustsKey: boolean): Promise<Plan> {
    const { columns, keyColumns, own } = await prepare();
    const ties = trustsKey && keyColumns.length > 0 ? keyColumns : [...new Set([...keyColumns, ...columns])];
    const columnAt = (path: string | null, use = 'for a condition'): FieldColumn => ({
      ...requireColumn(columns, path, use),
      field: fieldOf(path!, asked),
    });
    const searched = asked.filter ? asked.columns.filter((path) => columnIn(columns, path)) : [];
    const selection = new Selection(db, dialect, fromOf(prepared!, ties)).where(
      ...searchSql(
        dialect,
        wordsOf(asked.filter),
        searched.map((path) => columnAt(path)),
      ),
      ...(asked.where ?? []).map((condition) => whereSql(dialect, condition, columnAt)),
    );
    const chosen = asked.sort.map(({ path, descending }) => ({
      column: columnAt(path, 'to sort by'),
      descending,
    }));
    const steps = chosen.length > 0 ? chosen : own;
    // Ties run the way of the first column, as they do in an index.
    const descending = steps?.[0]?.descending ?? false;
    const all = steps && [...steps, ...ties.map((column) => ({ column, descending }))];
    const placeOf = ({ name }: SqlColumn): number => all!.findIndex(({ column }) => column.name === name);
    const order = all
      ?.slice(0, Math.max(...ties.map(placeOf)) + 1)
      .filter(({ column }, place) => placeOf(column) === place)
      .map(({ column, descending }) => ({
        value: sortValue(dialect, column),
        descending,
        isKey: trustsKey && keyColumns.some(({ name }) => name === column.name),
      }));
    return {
      selection,
      order,
      chosen,
      tieOrder: ties.map(
        (column) => sql`${sortValue(dialect, column)} ${sql.raw(descending ? 'desc' : 'asc')}`,
      ),
      sortsText: chosen.some(({ column }) => mayBeText(column)),
    };
  }

  /** Sorts the keys, and then reads the page's rows. If the keys cannot find them again, it sorts whole rows. */
  async function pageSortedHere(
    asked: TableQuery,
    planned: Plan,
    offset: number,
    limit: number,
  ): Promise<SqlRow[]> {
    const { keyColumns } = prepared!;
    const needed = [...keyColumns, ...planned.chosen.map(({ column }) => column).filter(mayBeText)];
    const values = sql.join([...new Map(needed.map(({ name, value }) => [name, value])).values()]);
    const keyed =
      keyColumns.length > 0 && (await sortHere(planned.selection, values, planned.chosen, planned.tieOrder));
    if (keyed && hasUniqueKeys(keyed)) {
      const keys = keyed.slice(offset, offset + limit).map(keyOf) as RecordKey[];
      const rows = await rowsWithKeys(whole, keyColumns, keys);
      const found = new Map(rows.map((row) => [idOfKey(keyOf(row)), row]));
      const wanted = keys.map((value) => found.get(idOfKey(value)));
      if (found.size === rows.length && wanted.every((row) => row !== undefined)) return wanted;
    }
    const { selection, chosen, tieOrder } = await plan(asked, false);
    return (await sortHere(selection, sql`q.*`, chosen, tieOrder)).slice(offset, offset + limit);
  }

  /**
   * Rows with one key could swap places between two queries, and one of them show on no page. They would be
   * next to each other, so the page is read with a row more at each end, and again if a key repeats.
   */
  async function pageSortedThere(
    asked: TableQuery,
    planned: Plan,
    offset: number,
    limit: number,
    total: number,
  ): Promise<SqlRow[]> {
    const read = ({ selection, order }: Plan, from: number, size: number): Promise<SqlRow[]> =>
      order ? selection.page(order, from, size, total) : selection.read([], from, size);
    if (prepared!.keyColumns.length > 0) {
      const before = Math.min(offset, 1);
      const rows = await read(
        planned,
        offset - before,
        Math.min(before + limit + 1, Number.MAX_SAFE_INTEGER),
      );
      if (hasUniqueKeys(rows)) return rows.slice(before, before + limit);
    }
    return read(await plan(asked, false), offset, limit);
  }

  return {
    appliesWhere: true,
    async layout() {
      const { columns, keyColumns } = await prepare();
      return (layout ??= {
        key: keyColumns.map(({ property }) => property),
        columns: await describeColumns(db, dialect, columns),
      });
    },
    async page(asked, context) {
      const { offset, limit } = asked;
      const planned = await plan(asked, true);
      if (needsNoCount(asked)) {
        const searched = asked.columns.flatMap((path) => columnIn(prepared!.columns, path) ?? []);
        const rows = (await readUncounted(planned.selection, planned.order ?? [], searched, asked)) as Row[];
        return { rows, total: offset + rows.length };
      }
      const { selection, sortsText } = planned;
      const total =
        known === undefined || selection.conditions.length > 0
          ? await selection.count()
          : Number(typeof known === 'function' ? await known(context) : known);
      const rows =
        sortsText && total <= MAX_SORTED_HERE
          ? await pageSortedHere(asked, planned, offset, limit)
          : await pageSortedThere(asked, planned, offset, limit, total);
      return { rows: rows as Row[], total };
    },
    async *rows(asked) {
      const { selection, order = [], chosen, tieOrder, sortsText } = await plan(asked, true);
      const isSortedHere = sortsText && (await selection.count()) <= MAX_SORTED_HERE;
      const rows = isSortedHere
        ? await sortHere(selection, sql`q.*`, chosen, tieOrder)
        : selection.all(order);
      yield* rows as AsyncIterable<Row>;
    },
    async find(value) {
      const rows = await rowsWithKeys(whole, (await prepare()).keyColumns, [value]);
      // The database may take two keys for equal that differ, as in their case.
      const exact = rows.length > 1 ? rows.filter((row) => idOfKey(keyOf(row)) === idOfKey(value)) : rows;
      return exact.length === 1 ? (exact[0] as Row) : undefined;
    },
    async findAll(keys, names) {
      const { columns } = await prepare();
      const by = names.map((name) => requireColumn(columns, name, 'to find rows by'));
      return (await rowsWithKeys(whole, by, keys)) as Row[];
    },
  };
}
