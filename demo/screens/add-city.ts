import type { FastifyInstance } from 'fastify';
import { form, wizard } from 'fastify-wcf';
import { cities, type NewCity } from '../data/cities.js';
import { shell } from '../shell.js';

const blank = (): object => ({
  city: {
    name: '',
    code: null,
    population: null,
    capital: false,
    latitude: null,
    longitude: null,
    founded: null,
    notes: '',
  },
  located: false,
});

const add = wizard({
  id: 'add',
  pages: [
    form({ id: 'name', xmlUri: 'forms/add-name.xml', model: '#{draft}', finishButton: false }),
    form({ id: 'place', xmlUri: 'forms/add-place.xml', model: '#{draft}', visible: '#{draft.located}' }),
    form({ id: 'people', xmlUri: 'forms/add-people.xml', model: '#{draft}' }),
  ],
});

export function addCityScreen(app: FastifyInstance): void {
  app.wcf.page('/add', {
    beans: { draft: { scope: 'tab', create: blank } },
    components: [add],
    actions: {
      async onFinish({ model, notify, forward }) {
        const id = await cities.add(model.city as NewCity);
        notify(`${model.city.name} was added.`);
        Object.assign(model, blank());
        forward(`/cities/${id}`);
      },
      onCancel({ model, forward }) {
        Object.assign(model, blank());
        forward('/');
      },
    },
    template: shell(
      'Add a city',
      ['screens/add-city.ts', 'forms/add-name.xml', 'forms/add-place.xml', 'forms/add-people.xml'],
      ({ render }) => render(add),
    ),
  });
}
