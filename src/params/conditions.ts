import type { Context } from '../core/context.js';
import { openPageOf } from '../runtime/open-page.js';
import { WcfError } from '../errors.js';
import { where, type Condition } from '../state/where.js';

/** The author's SQL for the columns of a condition. */
export interface Columns {
  /** The default column. */
  qname?: string;
  /** By the ids that the condition uses. */
  mappings?: Record<string, string>;
}

/** As a tagged template gets them: a value stands between each two strings, and is always bound. */
export interface SqlParts {
  strings: string[];
  values: unknown[];
}

function conditionOf(context: Pick<Context, 'request'>, name: string): Condition {
  const { condition, sqlValue } = openPageOf(context).pool.params.get(name) ?? {};
  if (condition) return condition;
  if (sqlValue === undefined) {
    throw new WcfError(
      'WCF_PARAM_NOT_SET',
      `The parameter "${name}" has no SQL value in this tab, so the query is not run`,
    );
  }
  return Array.isArray(sqlValue) ? where.in(null, sqlValue) : where.equal(null, sqlValue);
}

/** The condition that a session parameter stands for. */
export function conditionSql(
  context: Pick<Context, 'request'>,
  name: string,
  { qname, mappings = {} }: Columns = {},
): SqlParts {
  const parts: SqlParts = { strings: [''], values: [] };
  const text = (sql: string): void => void (parts.strings[parts.strings.length - 1] += sql);
  const bind = (value: unknown): void => {
    if (value === undefined)
      throw new WcfError('WCF_PARAM_INVALID', `A value in the parameter "${name}" is undefined`);
    parts.values.push(value);
    parts.strings.push('');
  };
  const columnOf = (id: string | null): string => {
    // A plain value names no column, so a mapping can only know it by the parameter's name.
    const key = id ?? name;
    const column = (id === null && qname) || (Object.hasOwn(mappings, key) && mappings[key]);
    if (column) return column;
    throw new WcfError(
      'WCF_PARAM_COLUMN',
      `The parameter "${name}" needs ${id === null ? 'a qname' : `a mapping for the column "${id}"`}`,
    );
  };

  function write(condition: Condition): void {
    text('(');
    if ('conditions' in condition) {
      if (condition.conditions.length === 0) text(condition.kind === 'and' ? '1 = 1' : '1 = 0');
      condition.conditions.forEach((inner, index) => {
        if (index > 0) text(condition.kind === 'and' ? ' AND ' : ' OR ');
        write(inner);
      });
    } else if (condition.kind === 'between') {
      text(`${columnOf(condition.column)} BETWEEN `);
      bind(condition.low);
      text(' AND ');
      bind(condition.high);
    } else if (condition.kind !== 'in' && condition.kind !== 'equal')
      throw new WcfError('WCF_PARAM_INVALID', `The parameter "${name}" cannot hold "${condition.kind}"`);
    else
      writeAnyOf(columnOf(condition.column), condition.kind === 'in' ? condition.values : [condition.value]);
    text(')');
  }

  /** In SQL, nothing equals null, and a list may not be empty. */
  function writeAnyOf(column: string, wanted: unknown[]): void {
    const values = wanted.filter((value) => value !== null);
    const takesNull = values.length < wanted.length;
    if (takesNull) text(`${column} IS NULL${values.length > 0 ? ' OR ' : ''}`);
    else if (values.length === 0) text('1 = 0');
    values.forEach((value, index) => {
      text(index > 0 ? ', ' : values.length > 1 ? `${column} IN (` : `${column} = `);
      bind(value);
    });
    if (values.length > 1) text(')');
  }

  write(conditionOf(context, name));
  return parts;
}
