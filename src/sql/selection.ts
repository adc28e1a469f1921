import { sql } from 'kysely';
import { run, type Database, type SqlRow } from './database.js';
import type { Dialect, Sql } from './dialects/dialect.js';
import { orderTerm } from './dialects/index.js';

export interface Ordering {
  value: Sql;
  descending: boolean;
  /** It is part of the key, and so never null. Default: the last step is. */
  isKey?: boolean;
}

const BATCH_SIZE = 1000;

/** The rows of a subquery that meet some conditions. The subquery has the name `q`. */
export class Selection {
  constructor(
    readonly db: Database,
    readonly dialect: Dialect,
    readonly from: Sql,
    readonly conditions: readonly Sql[] = [],
    /** What is selected of each row. */
    readonly list: Sql = sql`*`,
  ) {}

  where(...conditions: Sql[]): Selection {
    return new Selection(this.db, this.dialect, this.from, [...this.conditions, ...conditions], this.list);
  }

  select(what: Sql = this.list, order: Sql[] = []): Sql {
    const where = this.conditions.length > 0 ? sql` where ${sql.join(this.conditions, sql` and `)}` : sql``;
    const orderBy = order.length > 0 ? sql` order by ${sql.join(order)}` : sql``;
    return sql`select ${what} from ${this.from} as q${where}${orderBy}`;
  }

  async count(): Promise<number> {
    const [row] = await run(this.db, this.select(sql`count(*)`));
    return Number(Object.values(row!)[0]);
  }

  read(order: Sql[], offset: number, limit: number): Promise<SqlRow[]> {
    return run(this.db, sql`${this.select(undefined, order)} limit ${limit} offset ${offset}`);
  }

  /** Reads a page from the nearer end. The steps must leave no ties. */
  async page(steps: Ordering[], offset: number, limit: number, total: number): Promise<SqlRow[]> {
    const size = Math.min(limit, total - offset);
    if (size <= 0) return [];
    const after = total - offset - size;
    const reverse = after < offset;
    const order = this.#order(steps, reverse, true);
    // `nulls last` defeats a plain index in one direction, so values and nulls are read apart.
    const tests = [sql`${steps[0]!.value} is not null`, sql`${steps[0]!.value} is null`];
    const [first, second] =
      (steps[0]!.isKey ?? steps.length === 1)
        ? [this]
        : (reverse ? tests.reverse() : tests).map((test) => this.where(test));
    const skip = reverse ? after : offset;
    let rows = await first!.read(order, skip, size);
    if (second && rows.length < size) {
      const rest = rows.length > 0 || skip === 0 ? 0 : Math.max(0, skip - (await first!.count()));
      rows = rows.concat(await second.read(order, rest, size - rows.length));
    }
    return reverse ? rows.reverse() : rows;
  }

  /** All rows as they were at the start. */
  async *all(steps: Ordering[]): AsyncIterable<SqlRow> {
    const { db, dialect, list } = this;
    const order = this.#order(steps);
    const sort = (copy: Sql): Sql => new Selection(db, dialect, copy).select(list, order);
    const twoSteps = order.length > 0 ? { unsorted: this.select(sql`q.*`), sort } : undefined;
    for await (const rows of dialect.batches(db, this.select(undefined, order), BATCH_SIZE, twoSteps))
      for (const row of rows) yield row;
  }

  /** A term says where nulls go only if it may meet some, so that a plain index serves the others. */
  #order(steps: Ordering[], reverse = false, readsNullsApart = false): Sql[] {
    return steps.map(({ value, descending, isKey }, index) => {
      const direction = descending === reverse ? 'asc' : 'desc';
      return (index === 0 && readsNullsApart) || (isKey ?? index === steps.length - 1)
        ? sql`${value} ${sql.raw(direction)}`
        : orderTerm(this.dialect, value, direction, reverse ? 'first' : 'last');
    });
  }
}
