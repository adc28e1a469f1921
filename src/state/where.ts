/**
 * A test of a row, as plain data. `column` is a path in a table, and a mapped id in a session parameter.
 * It is always true or false: a row without a value fails `range`, and so meets `not` of it.
 */
export type Condition =
  | { kind: 'equal'; column: string | null; value: unknown }
  | { kind: 'in'; column: string | null; values: unknown[] }
  | { kind: 'between'; column: string | null; low: unknown; high: unknown }
  | { kind: 'range'; column: string | null; from?: unknown; to?: unknown }
  | { kind: 'contains'; column: string | null; text: string }
  | { kind: 'empty'; column: string | null }
  | { kind: 'not'; condition: Condition }
  | { kind: 'and' | 'or'; conditions: Condition[] };

const made = new WeakSet<object>();

export const isCondition = (value: unknown): value is Condition => made.has(value as object);

export function asCondition(condition: Condition): Condition {
  made.add(condition);
  return condition;
}

/** Makes conditions. A `column` of null means the query's default column. */
export const where = {
  equal: (column: string | null, value: unknown): Condition => asCondition({ kind: 'equal', column, value }),
  in: (column: string | null, values: Iterable<unknown>): Condition =>
    asCondition({ kind: 'in', column, values: [...values] }),
  between: (column: string | null, low: unknown, high: unknown): Condition =>
    asCondition({ kind: 'between', column, low, high }),
  /** Both ends are included. An end that is null or undefined is open. */
  range: (column: string | null, from: unknown, to?: unknown): Condition =>
    asCondition({ kind: 'range', column, from, to }),
  /** The cell shows this text, whatever the case and accents. */
  contains: (column: string | null, text: string): Condition =>
    asCondition({ kind: 'contains', column, text }),
  /** Null, or text of nothing but spaces. */
  empty: (column: string | null): Condition => asCondition({ kind: 'empty', column }),
  not: (condition: Condition): Condition => asCondition({ kind: 'not', condition }),
  and: (...conditions: Condition[]): Condition => asCondition({ kind: 'and', conditions }),
  or: (...conditions: Condition[]): Condition => asCondition({ kind: 'or', conditions }),
};
