import { types } from 'node:util';
import type { RawBuilder } from 'kysely';
import type { SqlTableApi } from '../../components/sql-table/sql-table.js';
import type { Database } from '../../dispatch/site.js';
import { WcfError } from '../../errors.js';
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

/** All result columns come last, by position, so that no two different rows tie. */
function orderOf({ orderBy, nestedOrderBy, descending }: SqlTableApi, columns: string[]): string {
  const terms = [
    orderBy && `${orderBy} ${descending ? 'desc' : 'asc'}`,
    nestedOrderBy,
    ...columns.map((_, at) => at + 1),
  ];
  return ` order by ${terms.flatMap((term) => (term ? `${term} nulls last` : [])).join(', ')} `;
}

/** SQLite binds neither booleans nor dates. */
function forSqlite(value: unknown): unknown {
  if (types.isDate(value)) return value.toISOString();
  // Its driver binds a number as a real, which would not equal the text '1'.
  return typeof value === 'boolean' || Number.isSafeInteger(value) ? BigInt(value as number) : value;
}

/** Has the database find one page of a query's rows. */
export async function runQuery(db: Database, query: Query): Promise<QueryResult> {
  const { sql } = await import('kysely');
  const { table, maxRows, startRow } = query;
  const isPostgres = sql`${0}`.compile(db).sql === '$1';
  const { parts, outline } = readStatement(query.parts, query.params, isPostgres);

  const statement = (order: string): RawBuilder<unknown> =>
    sql.join(
      parts.map((part) => {
        if (typeof part === 'string') return sql.raw(part);
        if ('order' in part) return sql.raw(order);
        return sql.val((isPostgres ? part.value : forSqlite(part.value)) ?? null);
      }),
      sql``,
    );

  async function fetch(built: RawBuilder<unknown>): Promise<Row[]> {
    try {
      return (await built.execute(db)).rows as Row[];
    } catch (cause) {
      if (cause instanceof WcfError && cause.statusCode) throw cause;
      // A database's message quotes SQL, so it goes to the log alone.
      throw new WcfError('WCF_SQL_QUERY', 'The query failed. The log has the reason', { cause });
    }
  }

  const unordered = statement(' order by 1 ');
  // The outer join gives one row, and so the names, while the query itself reads none.
  const probe = sql`select q.* from (select 1) o left join (select * from (${unordered}) p limit 0) q on 1 = 1`;
  const findColumns = async (): Promise<string[]> => Object.keys((await fetch(probe))[0]!);

  const isOrdered = table && parts.some((part) => typeof part === 'object' && 'order' in part);
  const columns = isOrdered ? await findColumns() : undefined;
  const ordered = statement(isOrdered ? orderOf(table, columns!) : '');
  const whole = /\b(limit|offset|fetch)\b/i.test(outline) ? sql`select * from (${ordered}) q` : ordered;
  // One more row tells whether a page follows.
  const limit = Math.min(maxRows + 1, Number.MAX_SAFE_INTEGER);
  const pageAt = (offset: number): Promise<Row[]> =>
    fetch(sql`${whole} limit ${sql.lit(limit)} offset ${sql.lit(offset)}`);

  const isTablePage = startRow > 0 && startRow === table?.startRow;
  let rows = isTablePage && startRow === Number.MAX_SAFE_INTEGER ? [] : await pageAt(startRow);
  if (isTablePage && rows.length === 0) {
    const [counted] = await fetch(sql`select count(*) as n from (${unordered}) q`);
    table.fit(Number(counted!.n));
    rows = await pageAt(table.startRow);
  }
  const names = rows[0] ? Object.keys(rows[0]) : (columns ?? (await findColumns()));
  return resultOf(rows.slice(0, maxRows), names, rows.length > maxRows);
}
