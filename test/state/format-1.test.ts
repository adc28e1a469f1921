import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { form, memoryStore, tree, wizard } from 'fastify-wcf';
import { mount, xform } from '../support/app.js';

// Stored after three saves, an opened node, a step of the wizard, and a check that revealed the field "Note".
const FIXTURE = new URL('../fixtures/session-v1-checked.json', import.meta.url);

async function siteWith(store) {
  const site = await mount(
    {
      'f.xml': xform(
        `<textField id="name" label="Name" modelReference="name"/><checkBox id="gift" label="Gift" modelReference="gift"/>
         <textField id="note" label="Note" modelReference="note" hidden="#{not gift}"/>`,
        '<button id="save" action="validate" label="Save" actionReference="save"/>',
      ),
      'one.xml': '<xform><title value="First step"/></xform>',
      'two.xml': '<xform><title value="Second step"/><text>Nearly done</text></xform>',
    },
    { store },
  );
  const step = (id) => form({ id, xmlUri: `${id}.xml`, model: '#{m}' });
  site.app.wcf.page('/', {
    beans: { m: { scope: 'tab', create: () => ({ name: '', gift: false, note: '', saves: 0 }) } },
    components: [
      form({ id: 'f', xmlUri: 'f.xml', model: '#{m}' }),
      tree({ id: 't', model: [{ id: 1, label: 'Europe', children: [{ id: 2, label: 'Norway' }] }] }),
      wizard({ id: 'w', pages: [step('one'), step('two')] }),
    ],
    actions: { save: ({ model }) => void model.saves++ },
    async template(page, { bean }) {
      const parts = [
        await page.render('f', { renderParams: { tone: 'calm' } }),
        await page.render('t'),
        await page.render('w'),
      ];
      return `${page.head}<form method="post">${page.hiddenFields}${parts.join('')}</form>Saves: ${(await bean<any>('m')).saves}`;
    },
  });
  return site;
}

test('a session of format 1 keeps its replays, changed offers, checked text and all components', async () => {
  const { key, records, cookies, url, replay, submit } = JSON.parse(readFileSync(FIXTURE, 'utf8'));
  const store = memoryStore();
  const lease = await store.acquire(key);
  await lease.save(new Map(records), { active: true });
  await lease.release();
  const { client } = await siteWith(store);
  client.cookies = new Map(cookies);

  const replayed = await client.follow(url, await client.post(url, replay));
  expect([replayed.value('Name'), replayed.notices]).toEqual(['three', []]);
  expect(replayed.text).toMatch(/Norway.*Nearly done.*Saves: 3/);
  const saved = await client.follow(url, await client.post(url, submit));
  expect([saved.value('Note'), saved.text]).toEqual(['Skål', expect.stringContaining('Saves: 4')]);
});
