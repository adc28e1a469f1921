import { readFileSync } from 'node:fs';
import helmet from '@fastify/helmet';
import Fastify from 'fastify';
import wcf from 'fastify-wcf';
import { countries } from './data/countries.js';
import { db } from './data/database.js';
import { addCityScreen } from './screens/add-city.js';
import { citiesScreen } from './screens/cities.js';
import { cityScreen } from './screens/city.js';
import { tourScreen } from './screens/tour.js';
import { sources } from './shell.js';

const app = Fastify({ logger: { level: 'warn' } });
// Safari would ask even 127.0.0.1 for HTTPS, so development leaves out that part of the default policy.
const isDevelopment = (process.env.NODE_ENV ?? 'development') === 'development';
await app.register(
  helmet,
  isDevelopment ? { contentSecurityPolicy: { directives: { upgradeInsecureRequests: null } } } : {},
);
await app.register(wcf, {
  root: import.meta.dirname,
  db,
  pages: 'pages',
  definitions: 'definitions.xml',
  beans: { sources: () => sources },
  handlers: {
    countries: (_list, { setItems }) =>
      setItems(countries.map(({ code, name }) => ({ value: code, label: name }))),
  },
});
// For error pages, which have no link to it.
const icon = readFileSync(new URL('wcf/atlas.svg', import.meta.url));
app.get('/favicon.ico', (_request, reply) => reply.type('image/svg+xml').send(icon));
for (const addScreen of [citiesScreen, cityScreen, addCityScreen, tourScreen]) addScreen(app);

const url = await app.listen({ host: '127.0.0.1', port: Number(process.env.PORT ?? 3000) });
console.log(`Listening on ${url}`);
