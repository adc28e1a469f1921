import { expect, test } from 'vitest';
import { form, table, tree } from 'fastify-wcf';
import { mount, xform } from '../support/app.js';
import { describeBrowser } from '../support/browser.js';
import { BUTTONS, FIELDS, ROWS } from './support.js';
import { playTwins } from './twins.js';

const ORDER = `${FIELDS}
  <textField modelReference="message" label="Message" hidden="#{NOT member}"/>
  <radioButtons modelReference="size" label="Size"><radioButton value="s" label="S"/><radioButton value="l" label="L"/></radioButtons>
  <listBoxN modelReference="tags" label="Tags"><listItem value="a" label="A"/><listItem value="b" label="B"/></listBoxN>
  <repeat modelReference="lines" label="Lines"><textField modelReference="text" label="Text"/></repeat>
  <xtable modelReference="stock" selmode="multi" pagesize="2"/>`;

const PAGES = {
  form: (model) => [form({ id: 'größe', xmlUri: 'form.xml', model: () => model })],
  'table and a tree': (model) => [
    table({ id: 't', model: () => ROWS.slice(0, 9), pagesize: 3, selmode: 'multi', editable: true }),
    tree({
      id: 'n',
      model: () => model.nodes,
      selectionModel: () => model.ticked,
      expanded: 1,
      cutPaste: true,
    }),
  ],
};

async function start(components) {
  const model = {
    ...{ name: 'Ada', age: 36, notes: 'one\ntwo', member: true, message: '', size: 's', tags: ['a'] },
    lines: [{ text: 'x' }, { text: 'y' }],
    stock: ROWS.slice(0, 5),
    nodes: [{ label: 'A', children: ['B', 'C'] }],
    ticked: [],
  };
  const { app } = await mount({ 'form.xml': xform(ORDER, BUTTONS) }, { prefix: '/app' });
  app.wcf.page('/', { components: components(model), actions: { save: ({ notify }) => notify('Saved') } });
  return { model, url: `${await app.listen({ port: 0, host: '127.0.0.1' })}/app/` };
}

describeBrowser('the same random work, with the script and without', () => {
  for (const [name, components] of Object.entries(PAGES))
    test(`in a ${name}, gives the same pages and the same model`, async () => {
      const [plain, live] = [await start(components), await start(components)];
      const compare = async () => expect(live.model).toEqual(plain.model);
      const [seed, steps] = [Number(process.env.SEED ?? 1), Number(process.env.STEPS ?? 24)];
      expect(await playTwins(plain.url, live.url, seed, steps, compare)).toBeGreaterThan(5);
    }, 200_000);
});
