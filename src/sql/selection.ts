import type { CompiledQuery } from 'kysely';
import type { Database } from './open.js';
import { quote, type SortStep } from './order.js';

export type SqlRow = Record<string, unknown>;

export const column = (name: string): string => `q.${quote(name)}`;

export async function run(db: Database, sql: string, parameters: unknown[] = []): Promise<SqlRow[]> {
  const query = { kind: 'RawNode', sqlFragments: [sql], parameters: [] };
  const compiled = { sql, parameters, query, queryId: { queryId: 'wcf' } } as CompiledQuery<SqlRow>;
  return (await db.executeQuery(compiled)).rows;
}

/** A pattern for the text in any case. SQLite's `like` knows only ASCII, and PostgreSQL's depends on its locale. */
function anyCase(text: string, escape: (char: string) => string): string {
  return Array.from(text, (char) => {
    const upper = char.toUpperCase();
    const forms = new Set([char, char.toLowerCase(), upper, upper.toLowerCase()]);
    if (forms.has('σ')) forms.add('ς');
    const single = [...forms].filter((form) => [...form].length === 1);
    return single.length > 1 ? `[${single.join('')}]` : escape(char);
  }).join('');
}

/** The rows of an author's query that meet some conditions. */
export class Selection {
  constructor(
    readonly db: Database,
    readonly isPostgres: boolean,
    readonly text: string,
    readonly parameters: readonly unknown[],
    readonly conditions: readonly string[] = [],
  ) {}

  where(condition: string, values: unknown[] = []): Selection {
    const { db, isPostgres, text, parameters, conditions } = this;
    return new Selection(db, isPostgres, text, [...parameters, ...values], [...conditions, condition]);
  }

  equal(name: string, value: unknown): Selection {
    return this.where(`${column(name)} = ${this.#placeholder()}`, [value]);
  }

  containing(filter: string, names: string[]): Selection {
    if (filter === '') return this;
    if (names.length === 0 || filter.includes('\0')) return this.where('1 = 0');
    const pattern = this.isPostgres
      ? anyCase(filter, (char) => char.replace(/[\\^$.*+?()[\]{}|]/, '\\$&'))
      : `*${anyCase(filter, (char) => char.replace(/[*?[]/, '[$&]'))}*`;
    const operator = this.isPostgres ? '~' : 'glob';
    const tests = names.map((name) => `cast(${column(name)} as text) ${operator} ${this.#placeholder()}`);
    return this.where(`(${tests.join(' or ')})`, this.isPostgres ? [pattern] : names.map(() => pattern));
  }

  sql(what = '*', order = ''): string {
    const where = this.conditions.length > 0 ? ` where ${this.conditions.join(' and ')}` : '';
    return `select ${what} from (${this.text}) as q${where}${order && ` order by ${order}`}`;
  }

  async count(): Promise<number> {
    const [row] = await run(this.db, this.sql('count(*) as n'), [...this.parameters]);
    return Number(row!.n);
  }

  read(order: string, offset: number, limit: number): Promise<SqlRow[]> {
    const range = ` limit ${this.#placeholder()} offset ${this.#placeholder(2)}`;
    return run(this.db, this.sql('*', order) + range, [...this.parameters, limit, offset]);
  }

  /** The names of the result's columns, even if it has no rows. */
  async columns(): Promise<string[]> {
    const probe = `select n.* from (select 1) as one left join (${this.sql()} limit 0) as n on 1 = 1`;
    return Object.keys((await run(this.db, probe, [...this.parameters]))[0]!);
  }

  #placeholder(nth = 1): string {
    return this.isPostgres ? `$${this.parameters.length + nth}` : '?';
  }
}

/** An `order by` list. The steps before `plain` say nothing of nulls, so that a plain index serves them. */
export function orderBy(steps: SortStep[], { reverse = false, plain = 0 } = {}): string {
  return steps
    .map(({ path, descending }, index) => {
      // The last step is the key, which is never null.
      const nulls =
        index < plain || index === steps.length - 1 ? '' : reverse ? ' nulls first' : ' nulls last';
      return `${column(path)} ${descending === reverse ? 'asc' : 'desc'}${nulls}`;
    })
    .join(', ');
}
