import Fastify from 'fastify';
import wcf, { form } from 'fastify-wcf';

const app = Fastify({ logger: { level: 'warn' } });
await app.register(wcf, {
  root: import.meta.dirname,
  handlers: { currencies: (_list, { setItems }) => setItems(['EUR', 'NOK', 'USD']) },
});

const customer = {
  name: 'Harbour Books',
  email: '',
  credit: { limit: 2500 },
  since: '2024-03-01',
  currency: 'EUR',
  active: true,
  notes: '',
};

app.wcf.page('/', {
  beans: { customer: { scope: 'session', create: () => structuredClone(customer) } },
  actions: { save: ({ model, notify }) => notify(`${model.name} was saved.`) },
  components: [form({ id: 'edit', xmlUri: 'forms/customer.xml', model: '#{customer}' })],
});

const url = await app.listen({ host: '127.0.0.1', port: Number(process.env.PORT ?? 3000) });
console.log(`Listening on ${url}`);
