// Parts that the dialects build their descriptions from.
import { sql } from 'kysely';
import type { RecordField } from '../../data/records.js';
import { quotedName, tokensOf } from '../tokens.js';
import type { Codec, Constraint, ForeignKey } from './catalog.js';
import type { Sql } from './dialect.js';

type Facts = Pick<RecordField, 'type' | 'maxLength' | 'precision' | 'scale' | 'min' | 'max' | 'values'>;

/** All that follows from a column's SQL type. */
export type ColumnType = Facts & Codec;

/** None of its functions sees null. */
export interface TypeRules<Selected, Checked> extends Facts {
  select?(column: Sql): Sql;
  read?(selected: Selected): unknown;
  /** Undefined for a value that does not fit. */
  check(value: unknown): Checked | undefined;
  write?(checked: Checked): Sql;
}

export function columnType<Selected, Checked>(rules: TypeRules<Selected, Checked>): ColumnType {
  const { select = (column) => column, read, check, write = (checked) => sql`${checked}`, ...facts } = rules;
  return {
    ...Object.fromEntries(Object.entries(facts).filter(([, fact]) => fact !== undefined)),
    select,
    read: (selected) => (selected === null || !read ? selected : read(selected as Selected)),
    bind(value) {
      if (value === null || value === undefined) return sql`null`;
      const checked = check(value);
      return checked === undefined ? undefined : write(checked);
    },
  };
}

/** The columns that an expression names. `own` is as for `tokensOf`. */
export function mentionedIn(expression: string, columns: string[], own?: RegExp): string[] {
  const tokens = tokensOf(expression, own).filter(({ text }) => text !== ' ');
  const mentioned = tokens.flatMap(({ text }, at) => {
    if (tokens[at + 1]?.text === '(' || tokens[at - 1]?.text === ':') return [];
    const name = quotedName(text) ?? text.replace(/^\[(.+)\]$/s, '$1');
    return columns.includes(name) ? name : columns.filter((column) => sameName(column, name));
  });
  return [...new Set(mentioned)];
}

export const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** Whether rows are found by this column, so that its values must be exact. */
export const isKeyIn = (constraints: Constraint[], column: string): boolean =>
  constraints.some(({ columns }) => columns.includes(column));

/** For the words after `on delete`. */
export const deleteRule = (rule: string): ForeignKey['onDelete'] =>
  /^cascade/i.test(rule) ? 'deletes' : /^set/i.test(rule) ? 'clears' : 'refuses';

/** The rows that have each key, in the order of their first. */
export function groupsOf<Row>(rows: Row[], keyOf: (row: Row) => unknown[]): [Row, ...Row[]][] {
  const groups = new Map<string, [Row, ...Row[]]>();
  for (const row of rows) {
    const key = keyOf(row).join('\0');
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return [...groups.values()];
}
