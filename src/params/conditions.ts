import type { Context } from '../core/context.js';
import { openPageOf } from '../runtime/open-page.js';
import { WcfError } from '../errors.js';
import { conditionParts, type SqlParts } from '../sql/condition.js';
import { where, type Condition } from '../state/where.js';

/** The author's SQL for the columns of a condition. */
export interface Columns {
  /** The default column. */
  qname?: string;
  /** By the ids that the condition uses. */
  mappings?: Record<string, string>;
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
  const invalid = (reason: string): Error => new WcfError('WCF_PARAM_INVALID', reason);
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

  return conditionParts(conditionOf(context, name), {
    column: columnOf,
    value(_id, value) {
      if (value === undefined) throw invalid(`A value in the parameter "${name}" is undefined`);
      return value;
    },
    contains() {
      throw invalid(`The parameter "${name}" holds where.contains, which only a table's source can apply`);
    },
  });
}
