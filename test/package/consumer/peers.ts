// The entry points that need optional peers.
import assert from 'node:assert/strict';
import Fastify from 'fastify';
import wcf, { table, type Store } from 'fastify-wcf';
import { redisStore } from 'fastify-wcf/redis';
import { openDatabase, sqlSource } from 'fastify-wcf/sql';
import { openPage } from 'fastify-wcf/testing';
import { sql } from 'kysely';

export const openStore = (url: string): Store => redisStore(url);
assert.throws(() => openStore('no URL'), { code: 'WCF_OPTION_INVALID' });

const db = await openDatabase<{ towns: { id: number; name: string } }>('towns.db');
await sql`create table towns as select 1 as id, 'Oslo' as name`.execute(db);
const app = Fastify();
await app.register(wcf, { root: import.meta.dirname, db });
const model = sqlSource(db, db.selectFrom('towns').selectAll());
app.wcf.page('/', { components: [table({ id: 'towns', model })] });
assert.deepEqual((await openPage(app, '/')).rows().map(Object.values), [['1', 'Oslo']]);
await db.destroy();
