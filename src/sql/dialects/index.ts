import { sql } from 'kysely';
import { WcfError } from '../../errors.js';
import type { Database } from '../database.js';
import type { Dialect, Sql } from './dialect.js';
import { mysql } from './mysql.js';
import { postgres } from './postgres.js';
import { sqlite } from './sqlite/index.js';

export const DIALECTS: Dialect[] = [sqlite, postgres, mysql];

export function dialectOf(db: Database): Dialect {
  const written = sql`${sql.id('a')} ${0}`.compile(db.withoutPlugins()).sql;
  const dialect = DIALECTS.find(({ signature }) => signature === written);
  if (dialect) return dialect;
  throw new WcfError('WCF_OPTION_INVALID', 'This Kysely instance is for a database that is not supported');
}

export const orderTerm = (
  dialect: Dialect,
  value: Sql,
  direction: 'asc' | 'desc',
  nulls: 'first' | 'last',
): Sql =>
  dialect.orderTerm?.(value, direction, nulls) ?? sql`${value} ${sql.raw(`${direction} nulls ${nulls}`)}`;
