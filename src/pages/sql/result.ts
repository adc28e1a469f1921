export type Row = Record<string, unknown>;

/** What the `var` of `sql:query` names. */
export interface QueryResult {
  rows: Row[];
  rowsByIndex: unknown[][];
  columnNames: string[];
  rowCount: number;
  limitedByMaxRows: boolean;
}

export function resultOf(rows: Row[], columnNames: string[], limitedByMaxRows: boolean): QueryResult {
  const byLowerCase = new Map(columnNames.map((name) => [name.toLowerCase(), name]));
  const keyOf = (row: Row, key: string | symbol): string | symbol =>
    typeof key === 'symbol' || Object.hasOwn(row, key) ? key : (byLowerCase.get(key.toLowerCase()) ?? key);
  // Databases differ in the case that they give to names.
  const anyCase: ProxyHandler<Row> = {
    get: (row, key) => Reflect.get(row, keyOf(row, key)),
    has: (row, key) => Reflect.has(row, keyOf(row, key)),
    getOwnPropertyDescriptor: (row, key) => Reflect.getOwnPropertyDescriptor(row, keyOf(row, key)),
  };
  return {
    rows: rows.map((row) => new Proxy(row, anyCase)),
    rowsByIndex: rows.map((row) => columnNames.map((name) => row[name])),
    columnNames,
    rowCount: rows.length,
    limitedByMaxRows,
  };
}
