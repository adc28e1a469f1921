/** A condition on columns that it names only by id. The query says which column each id is. */
export type Condition =
  | { kind: 'equal'; column: string | null; value: unknown }
  | { kind: 'in'; column: string | null; values: unknown[] }
  | { kind: 'between'; column: string | null; low: unknown; high: unknown }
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
  and: (...conditions: Condition[]): Condition => asCondition({ kind: 'and', conditions }),
  or: (...conditions: Condition[]): Condition => asCondition({ kind: 'or', conditions }),
};
