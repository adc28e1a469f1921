import type { FastifyInstance } from 'fastify';
import { form } from 'fastify-wcf';
import { cities } from '../data/cities.js';
import { areaById, countries } from '../data/countries.js';
import { shell } from '../shell.js';

const products = [
  { code: 'street', title: 'Street map', price: '7.95' },
  { code: 'road', title: 'Road atlas', price: '24.50' },
  { code: 'wall', title: 'Wall map', price: '39.00' },
];

const served = countries.filter(({ subregion }) => subregion === 'Western Europe');

export function orderScreen(app: FastifyInstance): void {
  app.wcf.page('/order', {
    beans: {
      products: () => products,
      served: () => served,
      depots: {
        scope: 'application',
        create: async () =>
          (await Promise.all(served.map(({ code }) => cities.largest(areaById.get(code)!, 5)))).flat(),
      },
      order: {
        scope: 'session',
        create: () => ({
          customer: '',
          lines: [{ product: 'street', quantity: 2 }],
          deliver: false,
          destination: null,
          city: null,
        }),
      },
    },
    components: [form({ id: 'edit', xmlUri: 'forms/order.xml', model: '#{order}' })],
    actions: { place: ({ model, notify }) => notify(`The order for ${model.customer} was placed.`) },
    template: shell('Order maps', ['forms/order.xml', 'screens/order.ts'], ({ render }) => render('edit')),
  });
}
