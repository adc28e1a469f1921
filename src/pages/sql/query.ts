import { types } from 'node:util';
import type { RawBuilder } from 'kysely';
import type { SqlTableApi } from '../../components/sql-table/sql-table.js';
import { WcfError } from '../../errors.js';
import type { SqlColumn } from '../../sql/columns.js';
import type { Database } from '../../sql/database.js';
import { quotedName, termsOf, textOf, tokensOf } from '../../sql/tokens.js';
import type { SqlPart } from './pieces.js';
import { resultOf, type QueryResult, type Row } from './result.js';
import { readStatement } from './statement.js';

export interface Query {
  parts: SqlPart[];
  params: unknown[];
  startRow: number;
  /** `Infinity` for all rows. */
  maxRows: number;
  /** The table around the query. */
  table: SqlTableApi | undefined;
}

const LIMITED = /\b(limit|offset|fetch)\b/i;

const isOrder = (part: SqlPart): boolean => typeof part === 'object' && 'order' in part;

/** Whether the opposite order gives the same rows backwards. In some queries, the order picks the rows. */
function canReverse({ orderBy = '', nestedOrderBy = '' }: SqlTableApi, outline: string): boolean {
  const isOneTerm = (term: string): boolean =>
    !tokensOf(term).some(({ word }) => [',', 'asc', 'desc', 'using'].includes(word));
  return (
    !LIMITED.test(outline) && !/\bdistinct\s+on\b/i.test(outline) && [orderBy, nestedOrderBy].every(isOneTerm)
  );
}

/** Has the database find one page of a query's rows. */
export async function runQuery(db: Database, query: Query): Promise<QueryResult> {
  try {
    return await readPage(db, query);
  } catch (error) {
    // An order that fails would fail for ever, as a page of errors has no button to undo it.
    const hasFailed = error instanceof WcfError && error.code === 'WCF_SQL_QUERY';
    if (hasFailed && query.parts.some(isOrder) && query.table?.dropOrder?.(error)) return readPage(db, query);
    throw error;
  }
}

async function guarded<Result>(work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (cause) {
    if (cause instanceof WcfError && cause.statusCode) throw cause;
    // A database's message quotes SQL, so it goes to the log alone.
    throw new WcfError('WCF_SQL_QUERY', 'The query failed. The log has the reason', { cause });
  }
}

async function readPage(db: Database, query: Query): Promise<QueryResult> {
  const { sql } = await import('kysely');
  const { table, maxRows, startRow } = query;
  const { dialectOf, orderTerm } = await import('../../sql/dialects/index.js');
  const { columnsOf } = await import('../../sql/columns.js');
  const dialect = dialectOf(db);
  const { parts, outline } = readStatement(query.parts, query.params, dialect);

  /** An author's list of terms. The direction and the place of nulls are for its last term. */
  function termsSql(list: string, direction: 'asc' | 'desc', nulls: 'first' | 'last'): RawBuilder<unknown>[] {
    return termsOf(tokensOf(list)).map(({ tokens, direction: own }, at, all) => {
      // A sort button writes a name in double quotes, which not every database takes.
      const name = tokens.length === 1 ? quotedName(tokens[0]!.text) : undefined;
      const written = sql.raw(
        name === undefined ? textOf(tokens) : sql.id(name).compile(db.withoutPlugins()).sql,
      );
      const column = columns?.find((candidate) => candidate.name === (name ?? textOf(tokens).toLowerCase()));
      const value = column?.kind === 'unordered' ? dialect.text(written, column.kind) : written;
      return at === all.length - 1
        ? orderTerm(dialect, value, own ?? direction, nulls)
        : sql`${value} ${sql.raw(own ?? '')}`;
    });
  }

  /**
   * All result columns that have an order come last, by position, so that no two different rows tie. They run the way of the first
   * term and say nothing of nulls, or SQLite would use no index.
   */
  function orderOf(
    { orderBy, nestedOrderBy, descending }: SqlTableApi,
    reverse: boolean,
  ): RawBuilder<unknown> {
    const direction = (Boolean(orderBy) && descending) === reverse ? 'asc' : 'desc';
    const nulls = reverse ? 'first' : 'last';
    const terms = [
      ...(orderBy ? termsSql(orderBy, direction, nulls) : []),
      ...(nestedOrderBy ? termsSql(nestedOrderBy, reverse ? 'desc' : 'asc', nulls) : []),
      ...columns!.flatMap(({ kind }, at) => (kind === 'unordered' ? [] : sql.raw(`${at + 1} ${direction}`))),
    ];
    return terms.length > 0 ? sql` order by ${sql.join(terms)} ` : sql``;
  }

  const statement = (order: RawBuilder<unknown>): RawBuilder<unknown> =>
    sql.join(
      parts.map((part) => {
        if (typeof part === 'string') return sql.raw(part);
        if ('order' in part) return order;
        return sql.val((dialect.bind ? dialect.bind(part.value) : part.value) ?? null);
      }),
      sql``,
    );

  const fetch = async (built: RawBuilder<unknown>): Promise<Row[]> =>
    (await guarded(built.execute(db))).rows as Row[];

  const tail = parts.slice(parts.findIndex(isOrder) + 1);
  const endsWithOrder = tail.every((part) => typeof part === 'string' && !part.trim());
  // An order makes a count many times slower, so one stays only where the text after it may need it.
  const unordered = statement(sql.raw(endsWithOrder ? '' : ' order by 1 '));
  const findColumns = (): Promise<SqlColumn[]> => guarded(columnsOf(db, dialect, sql`(${unordered})`));

  /** An application's own driver may make a Date of a day, which would print as the day before. */
  async function withStoredDates(rows: Row[]): Promise<Row[]> {
    if (!rows.some((row) => Object.values(row).some(types.isDate))) return rows;
    const { describeColumns } = await import('../../sql/driver-values.js');
    // Not every query can be a subquery.
    const known = columns ?? (await findColumns().catch(() => []));
    const dated = known.filter(({ holds }) => holds === 'day' || holds === 'wallTime');
    for (const { name, convert } of await guarded(describeColumns(db, dialect, dated)))
      for (const row of rows) if (convert) row[name] = convert(row[name]);
    return rows;
  }

  const isOrdered = table && parts.some(isOrder);
  const columns = isOrdered ? await findColumns() : undefined;
  const pageAt = (offset: number, limit: number, reverse = false): Promise<Row[]> => {
    const ordered = statement(isOrdered ? orderOf(table, reverse) : sql``);
    const whole = LIMITED.test(outline) ? sql`select * from (${ordered}) q` : ordered;
    return fetch(sql`${whole} limit ${sql.lit(limit)} offset ${sql.lit(offset)}`);
  };
  const pageOf = async (rows: Row[], hasMore = rows.length > maxRows): Promise<QueryResult> => {
    const names = rows[0]
      ? Object.keys(rows[0])
      : (columns ?? (await findColumns())).map(({ property }) => property);
    return resultOf(await withStoredDates(rows.slice(0, maxRows)), names, hasMore);
  };
  // One more row tells whether a page follows.
  const limit = Math.min(maxRows + 1, Number.MAX_SAFE_INTEGER);

  if (startRow === 0 || startRow !== table?.startRow) return pageOf(await pageAt(startRow, limit));
  const found = table.isNearEnd ? [] : await pageAt(startRow, limit);
  if (found.length > 0) return pageOf(found);

  const [counted] = await fetch(sql`select count(*) as n from (${unordered}) q`);
  const total = Number(counted!.n);
  table.fit(total);
  const size = Math.min(maxRows, total - table.startRow);
  const after = total - table.startRow - size;
  if (isOrdered && endsWithOrder && after < table.startRow && canReverse(table, outline))
    return pageOf((await pageAt(after, size, true)).reverse(), after > 0);
  return pageOf(await pageAt(table.startRow, limit));
}
