// `failover-server.js REDIS_URL` lets each user edit a record that is kept in Redis, as the sessions are.
import { setTimeout as sleep } from 'node:timers/promises';
import Fastify from 'fastify';
import wcf, { form } from 'fastify-wcf';
import { redisStore } from 'fastify-wcf/redis';
import { Redis } from 'ioredis';

const url = process.argv[2];
const redis = new Redis(url);
const app = Fastify();
await app.register(wcf, { root: import.meta.dirname, store: redisStore(url, { lockTime: 1000 }) });
app.wcf.page('/records/:id', {
  beans: { record: async ({ params }) => ({ edit: Number(await redis.get(`record:${params.id}`)) }) },
  components: [form({ id: 'record', xmlUri: 'record.xml', model: '#{record}' })],
  actions: {
    async save({ params, bean, notify }) {
      const { edit } = await bean('record');
      await redis.multi().set(`record:${params.id}`, edit).hincrby(`runs:${params.id}`, edit, 1).exec();
      // Makes it likely that a kill falls between the write and the saving of the session.
      await sleep(20);
      notify(`Saved edit ${edit}.`);
    },
  },
});
await app.listen({ port: 0, host: '127.0.0.1' });
process.on('disconnect', () => process.exit());
process.send(app.server.address().port);
