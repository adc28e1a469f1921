import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { form, InputError, logform, wizard, type Control } from 'fastify-wcf';
import { openPage } from 'fastify-wcf/testing';
import { mount, skin, xform } from '../support/app.js';
import { Client } from '../support/client.js';

const SKIN = skin(
  `<xsl:template match="pick"><input name="{@id}" value="{@value}" placeholder="{@note}">
     <xsl:call-template name="wcf-control-attributes"/></input></xsl:template>`,
  '<xsl:import href="wcf:wcf.xsl"/>',
);

const NAMES = { 1: 'Oslo', 2: 'Bergen', 3: 'Bodø' };

/** Takes a key, which it must look up first. `loads` gets the entries of each look-up. */
const pickWith = (loads: string[][] = []): Control => ({
  kind: 'choice',
  attributes: { source: ['expression', 'The names, by key'], note: ['computed', 'A note'] },
  async load(entries, { evaluate }) {
    loads.push([...entries.values()]);
    for (const [field, entry] of entries) field.loaded = (await (evaluate(field, 'source') as any))[entry];
  },
  parse({ loaded }, entry) {
    if (entry && !loaded) throw new InputError('No such place.');
    return entry ? Number(entry) : null;
  },
  describe: (_, entry) => `No. ${entry}`,
});

const PICK = '<pick modelReference="place" label="Place" source="names" required="true"/>';

async function serve(body: string, model: object, control = pickWith(), page = {}) {
  const { app } = await mount(
    { 'skin.xsl': SKIN },
    {
      controls: { pick: control },
      xslUri: 'skin.xsl',
      beans: { names: () => NAMES },
      secret: 'x'.repeat(32),
    },
  );
  app.wcf.page('/', {
    components: [form({ id: 'f', xml: xform(body), model, bookmarkable: true })],
    ...page,
  });
  return app;
}

test('an own control gets a label, errors and its typed text back', async () => {
  const model = { place: null };
  let page = await (await openPage(await serve(PICK, model), '/')).press('Save');
  expect(page.error('Place')).toBe('Place is required. Please make a choice.');
  page = await page.fill('Place', '9').press('Save');
  expect([page.error('Place'), page.value('Place'), model.place]).toEqual(['No such place.', '9', null]);
  await page.fill('Place', '2').press('Save');
  expect(model.place).toBe(2);
});

test('all rows of a repeat are loaded at once, before display and before validation', async () => {
  const loads: string[][] = [];
  const model = { stops: [{ place: 1 }, { place: 2 }] };
  const app = await serve(`<repeat modelReference="stops">${PICK}</repeat>`, model, pickWith(loads));
  const added = await (await openPage(app, '/')).press('Add');
  await added.fill('Place', '3', 2).press('Save');
  expect(loads.map(String)).toEqual(['1,2', '1,2,', '1,2,3', '1,2,3']);
  expect(model.stops).toEqual([{ place: 1 }, { place: 2 }, { place: 3 }]);
});

test("another user's change is a conflict", async () => {
  const model = { place: 1 };
  const page = await openPage(await serve(PICK, model), '/');
  model.place = 2;
  expect((await page.fill('Place', '3').press('Save')).error('Place')).toContain('changed to “No. 2”');
  expect(model.place).toBe(2);
});

test('a live check refuses its entry, and writes nothing', async () => {
  const model = { place: 1 };
  const client = new Client(await serve(PICK, model));
  const page = await client.open('/');
  const check = async (entry) =>
    (
      await client.post(page.url, [
        ...page.fill('Place', entry).data(),
        ['_wcf_check', 'f'],
        ['_wcf_left', 'f.place'],
      ])
    ).body;
  expect(await check('9')).toContain('No such place.');
  expect(await check('2')).not.toContain('No such place.');
  expect(model.place).toBe(1);
});

test('an expired page keeps its entry', async () => {
  const model = { place: 1 };
  const app = await serve(PICK, model);
  app.get('/end', async (request, reply) => app.wcf.endSession(request, reply).then(() => 'Done'));
  const page = await openPage(app, '/');
  await page.open('/end');
  const recovered = await page.fill('Place', '3').press('Save');
  expect([recovered.value('Place'), model.place]).toEqual(['3', 1]);
  await recovered.press('Save');
  expect(model.place).toBe(3);
});

test('its entry goes into a bookmark', async () => {
  const share = async ({ notify, bookmarkUrl }) => notify(await bookmarkUrl());
  const body = `${PICK}<button actionReference="share" label="Share"/>`;
  const app = await serve(body, { place: 1 }, pickWith(), { actions: { share } });
  const [url] = (await (await openPage(app, '/')).fill('Place', '3').press('Share')).notices;
  expect((await openPage(app, url)).value('Place')).toBe('3');
});

test('an empty object is a text control, with constraints and computed attributes', async () => {
  const model = { size: 1234 };
  const body = '<pick type="int" modelReference="size" label="Size" max="2000" note="#{size + 1}"/>';
  const page = await openPage(await serve(body, model, { attributes: { note: ['computed', ''] } }), '/');
  expect(page.html).toContain('placeholder="1235"');
  expect((await page.fill('Size', '2001').press('Save')).error('Size')).toMatch(/or less/);
});

test.each([
  [{ button: {} }, 'needs an element name'],
  [{ pick: null }, 'must be an object'],
  [{ pick: { kind: 'list' } }, 'needs the kind text, flag, file, choice or choices'],
  [{ pick: { item: 'listItem' } }, 'needs the kind choice or choices'],
  [{ pick: { kind: 'choice', secret: true } }, 'needs the kind text'],
])('the controls %j are refused', (controls, reason) =>
  expect(mount({}, { controls })).rejects.toThrow(reason),
);

test('a fault in a form given as text names its line', async () => {
  const { app } = await mount();
  app.wcf.page('/', { components: [form({ id: 'f', xml: '<xform>\n<textField type="itn"/></xform>' })] });
  await expect(app.ready()).rejects.toThrow(/\(xml of f\):2:.*"itn"/);
  expect(() => form({ id: 'f', xml: '<xform/>', xmlUri: 'f.xml' })).toThrow('only one of them');
});

test('a wizard holds a form given as text, and a component that holds a form itself', async () => {
  const { app, root } = await mount({}, { dev: true });
  const pages = [
    logform({ id: 'log', logDir: 'logs' }),
    form({ id: 'last', xml: '<xform><p>End</p></xform>' }),
  ];
  app.wcf.page('/', { components: [wizard({ id: 'w', pages })] });
  const page = await openPage(app, '/');
  expect(page.text).toContain('Fastify 5');
  expect((await page.press('Next')).text).toContain('End');
  expect(readFileSync(join(root, 'logs/info.properties'), 'utf8')).toBe('level=info\n');
});
