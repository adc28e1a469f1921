export { openDatabase, type Database, type DatabaseOptions } from './open.js';
export { sqlSource, type SqlSourceOptions } from './source.js';
export { paramSql } from './param-sql.js';
export type { Columns } from '../params/conditions.js';
export type { SqlRow } from './database.js';
export { sqlRecords, type SqlChildLists, type SqlRecords, type SqlRowOf } from './records/index.js';
export type { RecordChange, SqlChildren, SqlRecordsOptions } from './records/options.js';
export type { TableName } from './schema.js';
