import type { FastifyInstance } from 'fastify';
import { catedit, popupMenu } from 'fastify-wcf';
import { cities } from '../data/cities.js';
import { areaById } from '../data/countries.js';
import { shell } from '../shell.js';

const SUBREGIONS = ['Northern Europe', 'Central America', 'Western Africa', 'Central Asia'];

async function tourOf(subregion: string): Promise<object[]> {
  const [first, ...others] = (await cities.largest(areaById.get(`subregion ${subregion}`)!, 8)).map(
    ({ name }) => name,
  );
  return [
    {
      name: 'The route',
      items: [{ name: first, movable: false }, ...others.slice(0, 2)],
      emptyAllowed: false,
      orderSignificant: true,
    },
    { name: 'If there is time', items: others.slice(2, 4) },
    { name: 'Not this year', items: others.slice(4) },
  ];
}

const menu = popupMenu({
  id: 'start',
  label: 'Start again in',
  items: SUBREGIONS.map((label) => ({
    label,
    async action({ bean }) {
      (await bean<{ categories: object[] }>('tour')).categories = await tourOf(label);
    },
  })),
});

export function tourScreen(app: FastifyInstance): void {
  app.wcf.page('/tour', {
    beans: { tour: { scope: 'session', create: async () => ({ categories: await tourOf(SUBREGIONS[0]!) }) } },
    components: [menu, catedit({ id: 'plan', model: '#{tour.categories}' })],
    template: shell(
      'Plan a tour',
      ['screens/tour.ts'],
      async ({ render }) => (await render(menu)) + (await render('plan')),
    ),
  });
}
