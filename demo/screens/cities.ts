import type { FastifyInstance } from 'fastify';
import {
  confirm,
  imgbutton,
  pushbutton,
  separator,
  statusline,
  table,
  toolbar,
  tree,
  type Context,
} from 'fastify-wcf';
import { cities, type City } from '../data/cities.js';
import { areaById, regions, type Area } from '../data/countries.js';
import { photos } from '../data/photos.js';
import { shell } from '../shell.js';

const areas = tree<Area>({
  id: 'areas',
  title: 'Regions',
  model: regions,
  selectionMode: 'button',
  narrow: true,
  filter: true,
});

const chosenArea = ({ component }: Context): Area | undefined =>
  areaById.get(String(component(areas).selected[0]));

const tools = toolbar({
  id: 'tools',
  label: 'Cities',
  buttons: [
    imgbutton({ id: 'add', label: 'Add a city', href: '{0}/add' }),
    separator(),
    pushbutton({ id: 'capitals', label: 'Capitals only' }),
  ],
});

const sure = confirm<{ id: number; name: string }>({
  id: 'sure',
  async onAccept({ id, name }, { notify }) {
    await cities.remove(id);
    await photos.remove(id);
    notify(`${name} was deleted.`);
  },
});

const list = table<City>({
  id: 'list',
  title: (context) => `Cities of ${chosenArea(context)?.label ?? 'the world'}`,
  model: async (context) =>
    cities.in(chosenArea(context), await context.resolve<boolean>('#{tools.buttons.capitals.pressed}')),
  columns: [
    { path: 'name', title: 'Name', cell: ({ id, name }) => ({ text: name, href: `/cities/${id}` }) },
    { path: 'country', title: 'Country' },
    { path: 'population', title: 'Population', type: 'int', format: '#,##0' },
  ],
  filter: true,
  csv: true,
  editable: true,
  rowActions: [
    {
      label: 'Delete',
      action: ({ id, name }, { component }) =>
        component(sure).ask({
          title: `Delete ${name}?`,
          text: 'This cannot be undone.',
          accept: 'Delete it',
          cancel: 'Keep it',
          data: { id, name },
        }),
    },
  ],
});

export function citiesScreen(app: FastifyInstance): void {
  app.wcf.page('/', {
    components: [statusline({ id: 'status' }), sure, tools, areas, list],
    template: shell('Cities', ['screens/cities.ts'], async ({ render }) => {
      const top = (await render('status')) + (await render(sure)) + (await render(tools));
      return `${top}<div class="demo-split">${await render(areas)}<div>${await render(list)}</div></div>`;
    }),
  });
}
