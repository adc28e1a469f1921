import { sql, type RawBuilder, type SelectQueryBuilder } from 'kysely';
import type { Awaitable, Context } from '../core/context.js';
import { fieldOf, propertyOf } from '../data/field.js';
import { wordsOf } from '../data/fold.js';
import { sorted } from '../data/sort.js';
import type { TableQuery, WhereSource } from '../data/source.js';
import { WcfError } from '../errors.js';
import { columnsOf, type SqlColumn } from './columns.js';
import { run, type Database, type SqlRow } from './database.js';
import type { Sql } from './dialects/dialect.js';
import { dialectOf } from './dialects/index.js';
import { searchSql, whereSql, type FieldColumn } from './search.js';
import { Selection, type Ordering } from './selection.js';
import { subqueryOf } from './subquery.js';
import { needsNoCount, readUncounted } from './uncounted.js';

export interface SqlSourceOptions {
  /** A result column that is unique and never null. Default: `id`. */
  key?: string;
  /** The exact number of unfiltered rows, where that is known faster than by counting. */
  total?: number | ((context: Context) => Awaitable<number>);
}

type Step = { column: FieldColumn; descending: boolean };

interface Prepared {
  all: Selection;
  columns: SqlColumn[];
  keyColumn: SqlColumn;
  /** The query's order. Without it, the rows come in an order that only the subquery knows. */
  own: { column: SqlColumn; descending: boolean }[] | undefined;
}

interface Plan {
  selection: Selection;
  /** For the database to sort by. It ends with the key. */
  order: Ordering[] | undefined;
  /** The order that the user asked for. */
  chosen: Step[];
  byKey: Sql[];
  keyColumn: SqlColumn;
  sortsText: boolean;
}

/**
 * No database orders text for every language as an array does, and an index has only the column's own order.
 * So up to this many rows are sorted here, and more by the database.
 */
const MAX_SORTED_HERE = 10_000;

const mayBeText = ({ kind }: SqlColumn): boolean => kind === 'text' || kind === 'any';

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

/** Sorts as an array does. Equal rows keep their order. */
const sortHere = (rows: SqlRow[], steps: Step[]): SqlRow[] =>
  sorted(
    rows,
    steps.map(({ column: { field, ...column }, descending }) => ({
      // Drivers give decimals as text.
      column: {
        ...field,
        read: (row) => (row as SqlRow)[column.property],
        kind: field.kind ?? (mayBeText(column) ? undefined : 'number'),
      },
      descending,
    })),
  );

/** The rows of a select query, which the database searches, sorts, counts and pages for a table. */
export function sqlSource<Row = SqlRow>(
  db: Database,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- any tables will do
  query: SelectQueryBuilder<any, any, Row> | RawBuilder<Row>,
  { key = 'id', total: known }: SqlSourceOptions = {},
): Required<WhereSource<Row>> {
  const dialect = dialectOf(db);
  const subquery = subqueryOf(query.compile(db).query, dialect);
  let prepared: Prepared | undefined;

  async function prepare(): Promise<Prepared> {
    const columns = await columnsOf(db, dialect, subquery.whole);
    const keyColumn = requireColumn(columns, key, 'to tell rows apart (the option "key")');
    const steps = subquery.terms.flatMap(({ name, descending = false }) => {
      const column = columns.find((candidate) => candidate.name === name);
      return column ? { column, descending } : [];
    });
    const own = steps.length === subquery.terms.length ? steps : undefined;
    // A position cannot be ambiguous in a join. But an object lists names that are numbers out of order.
    const tie = columns.some(({ name }) => /^\d+$/.test(name))
      ? sql.id(keyColumn.name)
      : sql.lit(columns.indexOf(keyColumn) + 1);
    const from =
      subquery.terms.length === 0 ? subquery.whole : (own && subquery.unordered) || subquery.thenBy(tie);
    return { all: new Selection(db, dialect, from), columns, keyColumn, own };
  }

  async function plan(asked: TableQuery): Promise<Plan> {
    const { all, columns, keyColumn, own } = (prepared ??= await prepare());
    const withField = (column: SqlColumn, path: string): FieldColumn => ({
      ...column,
      field: fieldOf(path, asked),
    });
    const columnAt = (path: string | null, use = 'for a condition'): FieldColumn =>
      withField(requireColumn(columns, path, use), path!);
    const searched = asked.filter ? asked.columns.filter((path) => columnIn(columns, path)) : [];
    const selection = all.where(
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
    // The key breaks ties. It runs the way of the first column, as it does in an index.
    const untied = steps && [...steps, { column: keyColumn, descending: steps[0]?.descending ?? false }];
    const order = untied
      ?.slice(0, untied.findIndex(({ column }) => column.name === keyColumn.name) + 1)
      .map(({ column: { value, kind }, descending }): Ordering => ({
        value: kind === 'unordered' ? dialect.text(value, kind) : value,
        descending,
      }));
    const byKey = [sql`${keyColumn.value} ${sql.raw(chosen[0]?.descending ? 'desc' : 'asc')}`];
    return {
      selection,
      order,
      chosen,
      byKey,
      keyColumn,
      sortsText: chosen.some(({ column }) => mayBeText(column)),
    };
  }

  /** Sorts the keys here, and then reads the page's rows. Nothing, if the keys cannot find them again. */
  async function pageSortedHere(
    { selection, chosen, byKey, keyColumn }: Plan,
    offset: number,
    limit: number,
  ): Promise<SqlRow[] | undefined> {
    const values = new Map(
      [keyColumn, ...chosen.map(({ column }) => column)].map(({ name, value }) => [name, value]),
    );
    const keyOf = (row: SqlRow): unknown => row[keyColumn.property];
    const keys = sortHere(await run(db, selection.select(sql.join([...values.values()]), byKey)), chosen).map(
      keyOf,
    );
    if (new Set(keys).size < keys.length || keys.some((value) => typeof value === 'object')) return undefined;
    const wanted = keys.slice(offset, offset + limit);
    if (wanted.length === 0) return [];
    const rows = await run(
      db,
      prepared!.all.where(sql`${keyColumn.value} in (${sql.join(wanted)})`).select(),
    );
    const found = new Map(rows.map((row) => [keyOf(row), row]));
    return rows.length > wanted.length
      ? undefined
      : wanted.map((value) => found.get(value)).filter((row) => row !== undefined);
  }

  return {
    appliesWhere: true,
    async page(asked, context) {
      const { offset, limit } = asked;
      const planned = await plan(asked);
      const { selection, order, sortsText } = planned;
      if (needsNoCount(asked)) {
        const searched = asked.columns.flatMap((path) => columnIn(prepared!.columns, path) ?? []);
        const rows = (await readUncounted(selection, order ?? [], searched, asked)) as Row[];
        return { rows, total: offset + rows.length };
      }
      const total =
        known === undefined || selection.conditions.length > 0
          ? await selection.count()
          : Number(typeof known === 'function' ? await known(context) : known);
      let rows =
        sortsText && total <= MAX_SORTED_HERE ? await pageSortedHere(planned, offset, limit) : undefined;
      rows ??= await (order
        ? selection.page(order, offset, limit, total)
        : selection.read([], offset, limit));
      return { rows: rows as Row[], total };
    },
    async *rows(asked) {
      const { selection, order = [], chosen, byKey, sortsText } = await plan(asked);
      const isSortedHere = sortsText && (await selection.count()) <= MAX_SORTED_HERE;
      const rows = isSortedHere
        ? sortHere(await run(db, selection.select(undefined, byKey)), chosen)
        : selection.all(order);
      yield* rows as AsyncIterable<Row>;
    },
    async find(value) {
      const { all, keyColumn } = (prepared ??= await prepare());
      const bound = sql.val(dialect.bind ? dialect.bind(value) : value);
      return (await all.where(sql`${keyColumn.value} = ${bound}`).read([], 0, 1))[0] as Row | undefined;
    },
  };
}
