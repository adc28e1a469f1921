export { redisStore, type RedisStoreOptions } from './redis-store.js';
export type { RedisTarget } from './connection.js';
