import Fastify from 'fastify';
import wcf, { form, table } from 'fastify-wcf';

export async function createApp(options = {}) {
  // Put your database here.
  const customers = [{ id: 1, name: 'Harbour Books', limit: 2500 }];

  const app = Fastify({ logger: { level: 'warn' } });
  await app.register(wcf, { root: import.meta.dirname, ...options });

  app.wcf.page('/', {
    title: 'Customers',
    beans: { draft: () => ({ name: '', limit: null }) },
    components: [
      form({ id: 'add', xmlUri: 'forms/customer.xml', model: '#{draft}' }),
      table({
        id: 'list',
        model: customers,
        columns: [
          { path: 'name', title: 'Name' },
          { path: 'limit', title: 'Credit limit', type: 'double' },
        ],
      }),
    ],
    actions: {
      save({ model, notify }) {
        customers.push({ id: customers.length + 1, ...model });
        notify(`${model.name} was added.`);
      },
    },
  });
  return app;
}
