import type { FastifyInstance } from 'fastify';
import { embedded, form } from 'fastify-wcf';
import { cities, type City } from '../data/cities.js';
import { areaById } from '../data/countries.js';
import { shell } from '../shell.js';

async function editorOf(id: number): Promise<object | undefined> {
  const city = await cities.find(id);
  if (!city) return undefined;
  const neighbours = embedded<City>({
    title: `Cities of ${city.country}`,
    model: () => cities.in(areaById.get(city.code)),
    columns: [
      { path: 'name', title: 'Name' },
      { path: 'population', title: 'Population', type: 'int', format: '#,##0' },
    ],
  });
  return { id, city, neighbours };
}

export function cityScreen(app: FastifyInstance): void {
  app.wcf.page('/cities/:id', {
    beans: { editor: ({ params }) => editorOf(Number(params.id)) },
    components: [form({ id: 'edit', xmlUri: 'forms/city.xml', model: '#{editor}' })],
    actions: {
      async save({ model: { city }, notify }) {
        await cities.update(city);
        notify(`${city.name} was saved.`);
      },
    },
    template: shell('Edit a city', ['forms/city.xml', 'screens/city.ts'], ({ render }) => render('edit')),
  });
}
