import { expect, test } from 'vitest';
import { form, table } from 'fastify-wcf';
import { mount, SAVE, xform } from '../support/app.js';

const FIELDS = `<textField modelReference="name" label="Name"/><textField modelReference="notes" label="Notes"/>
  <textField modelReference="echo" label="Echo" value="#{notes}"/>
  <skip hidden="#{notes == ''}"><textField modelReference="code" label="Code"/></skip>`;

async function open(options = {}, opens = (desk, row) => (desk.current = row)) {
  const people = ['Alice', 'Bob'].map((name) => ({ code: name[0], name, notes: '', echo: '' }));
  const desk = { current: people[0] };
  const { app, client } = await mount();
  const xml = xform(FIELDS, `${SAVE}<button action="revert" label="Reset"/>`);
  const rowActions = [{ label: 'Open', action: (row) => void opens(desk, row) }];
  app.wcf.page('/', {
    components: [
      table({
        id: 't',
        model: people,
        rowKey: 'code',
        columns: [{ path: 'code', title: 'Key' }],
        rowActions,
      }),
      form({ id: 'f', xml, model: () => ({ ...desk }).current, ...options }),
    ],
  });
  return { page: await client.open('/'), people, notes: () => people.map(({ notes }) => notes) };
}

const DOUBT = 'may not belong to it';

test('with no key, text that was typed before the model changed is saved only after a question', async () => {
  const { page, notes } = await open();
  const bob = await page.fill('Notes', 'Call her').press('Open', 1);
  expect(bob.html).toContain(DOUBT);
  const asked = await bob.press('Save');
  expect([asked.html.includes('Submit again'), asked.value('Notes'), notes()]).toEqual([
    true,
    'Call her',
    ['', ''],
  ]);
  await asked.press('Save');
  expect(notes()).toEqual(['', 'Call her']);
});

test('so is text from a page that still showed the earlier values', async () => {
  const { page, notes } = await open();
  await page.press('Open', 1);
  expect([(await page.fill('Notes', 'Call her').press('Save')).html.includes(DOUBT), notes()]).toEqual([
    true,
    ['', ''],
  ]);
});

test('nothing is asked if the text came after the change, or the event changed nothing', async () => {
  const { page, notes, people } = await open();
  const reset = await (await page.fill('Notes', 'Call her').press('Open', 1)).press('Reset');
  const sorted = await reset.fill('Notes', 'Call him').press('Key');
  people[1]!.name = 'Robert';
  const saved = await sorted.press('Save');
  expect([saved.html.includes(DOUBT), notes()]).toEqual([false, ['', 'Call him']]);
});

test('a model that is one object for good only gets a notice', async () => {
  const model = { code: '', name: '', notes: '', echo: '' };
  const { page } = await open({ model }, (_, { name }) => (model.name = name));
  const picked = await page.fill('Notes', 'Urgent').press('Open', 1);
  expect(picked.html).toContain(DOUBT);
  await picked.press('Save');
  expect(model).toMatchObject({ name: 'Bob', notes: 'Urgent' });
});

test('with modelKey, the text stays with its record', async () => {
  const { page, notes } = await open({ modelKey: 'code' });
  const bob = await (await page.fill('Notes', 'Call her').press('Open', 1)).press('Save');
  await (await bob.press('Open', 0)).press('Save');
  expect(notes()).toEqual(['Call her', '']);
});
