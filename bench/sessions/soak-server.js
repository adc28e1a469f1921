// Serves a form and a table for each of N customers, and tells its parent how much memory it holds.
import Fastify from 'fastify';
import wcf, { form, memoryStore, table } from 'fastify-wcf';

const customers = Array.from({ length: Number(process.argv[2]) }, () => ({
  name: 'Ada Lindqvist',
  company: 'Northern Paper Mills',
  street: '14 Harbour Road',
  city: 'Gothenburg',
  zip: '411 04',
  country: 'Sweden',
  phone: '031 555 0142',
  mail: 'ada@example.com',
  discount: 5,
  credit: 900,
  visits: 0,
  active: true,
}));
const orders = Array.from({ length: 10 }, (_, n) => ({
  id: 1000 + n,
  article: `Article ${(n * 7) % 10}`,
  quantity: (n * 3) % 10,
  price: 9.5 + n,
}));

const memory = memoryStore();
let stored = 0;
const bytesOf = ({ records }) =>
  [...records].reduce((sum, [name, text]) => sum + Buffer.byteLength(name) + Buffer.byteLength(text), 0);
const store = {
  async acquire(key) {
    const lease = await memory.acquire(key);
    const { save } = lease;
    lease.save = async (changes, options) => {
      const before = bytesOf(lease);
      await save(changes, options);
      stored += bytesOf(lease) - before;
    };
    return lease;
  },
};

const app = Fastify();
await app.register(wcf, { root: import.meta.dirname, store });
app.wcf.page('/customers/:id', {
  beans: { customer: ({ params }) => customers[params.id] },
  components: [
    form({ id: 'customer', xmlUri: 'customer.xml', model: '#{customer}' }),
    table({ id: 'orders', model: orders, selmode: 'multi' }),
  ],
});
await app.listen({ port: 0, host: '127.0.0.1' });

process.on('disconnect', () => process.exit());
process.on('message', async (message) => {
  if (message === 'clear') {
    await memory.close();
    stored = 0;
  }
  globalThis.gc();
  globalThis.gc();
  const edits = customers.reduce((sum, { visits }) => sum + visits, 0);
  process.send({ heap: process.memoryUsage().heapUsed, stored, edits });
});
process.send(app.server.address().port);
