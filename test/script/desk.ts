import { form, table } from 'fastify-wcf';
import { mount, xform } from '../support/app.js';
import { newTab } from '../support/browser.js';
import { BUTTONS } from './support.js';

const NAMES = 'Alice Bob Carol Dan Erin Fay Gus Hal Ida Jo Kim Lou Max Nell'.split(' ');

const PERSON = `
  <textField modelReference="number" label="Number" readonly="true"/>
  <textField modelReference="name" label="Name"/>
  <textField type="int" modelReference="age" label="Age"/>
  <textArea modelReference="notes" label="Notes"/>`;

/** A list whose buttons open a row in the form beside it, and a form that empties after each entry. */
export async function openDesk({
  delay = () => 0,
  keyed = true,
  pagesize = 2,
  fields = '',
  scripts = true,
  values = (_index) => ({}),
  plugin = {},
}: any = {}) {
  const blank = (index) => ({
    ...(keyed && { id: index }),
    number: `#${index}`,
    name: '',
    age: 30,
    notes: '',
  });
  const people: any[] = NAMES.map((name, index) => ({
    ...blank(index),
    name,
    gift: false,
    message: '',
    born: null,
    ...values(index),
  }));
  const entry = { article: '' };
  const desk = {
    people,
    current: people[0],
    articles: [] as string[],
    saves: [] as any[],
    losesAnswers: false,
  };
  const { app } = await mount(
    {
      'person.xml': xform(PERSON + fields, BUTTONS + '<button label="New" actionReference="create"/>'),
      'entry.xml': xform(
        '<textField modelReference="article" label="Article"/>',
        '<button action="validate" label="Add" actionReference="add"/>',
      ),
    },
    plugin,
  );
  let gate: Promise<void> | undefined;
  app.get('/favicon.ico', (_, reply) => reply.code(204).send());
  app.get('/plain', (_, reply) => reply.type('text/html').send('<h1>Plain</h1>'));
  app.wcf.page('/', {
    async preHandler({ method }) {
      if (method === 'POST') await gate;
      await new Promise((resolve) => setTimeout(resolve, delay()));
    },
    onSend: async ({ method }, reply, body) =>
      desk.losesAnswers && method === 'POST' ? (reply.code(502).type('text/plain'), '') : body,
    components: [
      table({
        id: 'list',
        model: () => people,
        rowKey: 'number',
        columns: ['number'],
        pagesize,
        rowActions: [{ label: 'Open', action: (row) => void (desk.current = row) }],
      }),
      form({ id: 'person', xmlUri: 'person.xml', model: () => desk.current }),
      form({ id: 'entry', xmlUri: 'entry.xml', model: () => entry }),
    ],
    actions: {
      save({ model, notify }) {
        if (!people.includes(model)) people.push(Object.assign(model, { id: people.length }));
        desk.saves.push({ ...model });
        notify('Saved');
      },
      create: () => void (desk.current = { ...people[0], ...blank('new'), id: undefined }),
      add() {
        desk.articles.push(entry.article);
        entry.article = '';
      },
    },
  });
  const url = await app.listen({ port: 0, host: '127.0.0.1' });
  const tab = await newTab({ javaScriptEnabled: scripts, viewport: { width: 1500, height: 1200 } });
  await tab.addInitScript(() => {
    const page = window as any;
    const { fetch } = page;
    page.pending = 0;
    page.fetch = (...args) => (
      page.pending++,
      fetch(...args).finally(() => setTimeout(() => page.pending--, 20))
    );
  });
  await tab.goto(url);
  const field = (label) => tab.getByLabel(label, { exact: true });
  const button = (name) => tab.getByRole('button', { name, exact: true });
  return Object.assign(desk, {
    url,
    tab,
    field,
    button,
    /** Presses the button of the row at this place in the page. */
    open: (place) => tab.locator('tbody tr button').nth(place).press('Enter'),
    async append(label, text) {
      await field(label).press('Control+End');
      await tab.keyboard.insertText(text);
    },
    rest: () =>
      tab.waitForFunction(() => !(window as any).pending && !document.querySelector('[data-wcf-busy]')),
    notes: async () => (await tab.locator('.wcf-unsaved, .wcf-notice').allInnerTexts()).join('\n'),
    /** Keeps submits waiting until the function that it gives is called. */
    hold() {
      let release;
      gate = new Promise((resolve) => (release = resolve));
      return async () => (release(), (desk as any).rest());
    },
  });
}
