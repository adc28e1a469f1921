// `node server.js KIND` serves the table of 50 orders at `/`, and prints its address. Each kind loads only what it needs.
import Fastify from 'fastify';
import { ordersOf } from './models.js';

const app = Fastify();
const rows = ordersOf(50);
const HTML = 'text/html; charset=utf-8';

async function withPlugin(xslUri) {
  const [{ default: wcf }, { orderTable }] = await Promise.all([
    import('fastify-wcf'),
    import('./components.js'),
  ]);
  await app.register(wcf, { root: import.meta.dirname, xslUri });
  app.wcf.page('/', { components: [orderTable(rows)] });
}

const kinds = {
  bare: () => void app.get('/', (_, reply) => void reply.type(HTML).send('<p>Orders</p>')),
  async eta() {
    const [{ renderEta }, { tableColumns }] = await Promise.all([import('./eta.js'), import('./views.js')]);
    app.get(
      '/',
      (_, reply) => void reply.type(HTML).send(renderEta('page', { columns: tableColumns, rows })),
    );
  },
  ours: () => withPlugin(),
  skinned: () => withPlugin('custom.xsl'),
};

await kinds[process.argv[2]]();
console.log(await app.listen({ port: 0, host: '127.0.0.1' }));
// The benchmark holds our input open, so we end when it does.
process.stdin.on('end', () => process.exit()).resume();
