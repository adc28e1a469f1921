import { sql, type RawBuilder, type SqlBool } from 'kysely';
import type { Context } from '../core/context.js';
import { conditionSql, type Columns } from '../params/conditions.js';

/** The condition that a session parameter stands for, for a query's `where`. */
export function paramSql(
  context: Pick<Context, 'request'>,
  name: string,
  columns: Columns,
): RawBuilder<SqlBool> {
  const { strings, values } = conditionSql(context, name, columns);
  return sql<SqlBool>(Object.assign(strings, { raw: strings }), ...values);
}
