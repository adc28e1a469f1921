import type { RawBuilder, SelectQueryBuilder } from 'kysely';
import type { TableQuery, TableSource } from '../data/source.js';
import type { Awaitable, Context } from '../core/context.js';
import { WcfError } from '../errors.js';
import type { Database } from './open.js';
import { embeddable, ownOrder, type SortStep } from './order.js';
import { readAll, readPage } from './read.js';
import { orderBy, Selection, type SqlRow } from './selection.js';

export interface SqlSourceOptions {
  /** A result column that is unique and never null. Default: `id`. */
  key?: string;
  /** The exact number of unfiltered rows, where that is known faster than by counting. */
  total?: number | ((context: Context) => Awaitable<number>);
}

interface Prepared {
  all: Selection;
  columns: string[];
  steps?: SortStep[];
}

/** The rows of a select query, which the database sorts, filters, counts and pages for a table. */
export function sqlSource<Row = SqlRow>(
  db: Database,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- any tables will do
  query: SelectQueryBuilder<any, any, Row> | RawBuilder<Row>,
  { key = 'id', total: known }: SqlSourceOptions = {},
): Required<TableSource<Row>> {
  const { sql, parameters } = query.compile(db);
  const isPostgres = db
    .selectNoFrom((eb) => eb.val(0).as('n'))
    .compile()
    .sql.includes('$1');
  const text = embeddable(sql);
  let prepared: Prepared | undefined;

  function check(name: string, columns: string[], use: string): void {
    if (columns.includes(name)) return;
    throw new WcfError(
      'WCF_SQL_COLUMN',
      `The query has no column "${name}" ${use}. It has: ${columns.join(', ')}`,
    );
  }

  async function prepare(): Promise<Prepared> {
    const columns = await new Selection(db, isPostgres, text, parameters).columns();
    check(key, columns, 'to tell rows apart (the option "key")');
    const own = ownOrder(text, columns, key);
    return { all: new Selection(db, isPostgres, own.text, parameters), columns, steps: own.steps };
  }

  /** Without steps, the rows come in an order that only the query knows. */
  async function plan({ sort, filter, columns: visible }: TableQuery): Promise<[Selection, SortStep[]?]> {
    const { all, columns, steps: own } = (prepared ??= await prepare());
    for (const { path } of sort) check(path, columns, 'to sort by');
    const searched = visible.filter((name) => columns.includes(name));
    const selection = all.containing(filter, searched);
    const steps = sort.length > 0 ? sort : own;
    if (!steps) return [selection];
    const keyAt = steps.findIndex(({ path }) => path === key);
    if (keyAt >= 0) return [selection, steps.slice(0, keyAt + 1)];
    // The key runs the way of the first column, as it does in an index.
    return [selection, [...steps, { path: key, descending: steps[0]?.descending ?? false }]];
  }

  return {
    async page(asked, context) {
      const { offset, limit, filter } = asked;
      const [selection, steps] = await plan(asked);
      const total =
        known === undefined || filter !== ''
          ? await selection.count()
          : Number(typeof known === 'function' ? await known(context) : known);
      const rows = await (steps
        ? readPage(selection, steps, { offset, limit, total })
        : selection.read('', offset, limit));
      return { rows: rows as Row[], total };
    },
    async *rows(asked) {
      const [selection, steps = []] = await plan(asked);
      yield* readAll(selection, orderBy(steps)) as AsyncIterable<Row>;
    },
    async find(value) {
      const { all } = (prepared ??= await prepare());
      return (await all.equal(key, value).read('', 0, 1))[0] as Row | undefined;
    },
  };
}
