import type { FastifyInstance } from 'fastify';
import { embedded, form } from 'fastify-wcf';
import { cities, type City } from '../data/cities.js';
import { areaById } from '../data/countries.js';
import { photos } from '../data/photos.js';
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
  return { id, city, neighbours, photo: null };
}

export function cityScreen(app: FastifyInstance): void {
  app.wcf.page('/cities/:id', {
    beans: { editor: ({ params }) => editorOf(Number(params.id)) },
    components: [form({ id: 'edit', xmlUri: 'forms/city.xml', model: '#{editor}' })],
    actions: {
      async save({ model: { city, photo }, notify }) {
        await cities.update(city);
        if (photo) await photos.save(city.id, photo);
        notify(`${city.name} was saved.`);
      },
    },
    template: shell('Edit a city', ['forms/city.xml', 'screens/city.ts'], async ({ render }, { params }) => {
      const id = Number(params.id);
      const form = await render('edit');
      return (await photos.has(id))
        ? `<img class="demo-photo" src="/photos/${id}" alt="The city">${form}`
        : form;
    }),
  });

  app.get<{ Params: { id: string } }>('/photos/:id(^\\d{1,12}$)', async ({ params }, reply) => {
    const photo = await photos.find(Number(params.id));
    return photo ? reply.type(photo.type).send(photo.content) : reply.callNotFound();
  });
}
