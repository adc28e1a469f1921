import type { RawBuilder, SqlBool } from 'kysely';
import type { Context } from '../core/context.js';
import { conditionSql, type Columns } from '../params/conditions.js';
import { sqlOf } from './search.js';

/** The condition that a session parameter stands for, for a query's `where`. */
export function paramSql(
  context: Pick<Context, 'request'>,
  name: string,
  columns: Columns,
): RawBuilder<SqlBool> {
  return sqlOf(conditionSql(context, name, columns)) as RawBuilder<SqlBool>;
}
