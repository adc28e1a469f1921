import { expect, test } from 'vitest';
import { ActionError, form } from 'fastify-wcf';
import { mount, openForm, SAVE, xform } from '../support/app.js';

const NAME = '<textField label="Name" modelReference="name"/>';
const button = (attributes) => `<button label="Go" action="validate" ${attributes}/>`;

test('an async action runs on the model after it is written', async () => {
  const seen: string[] = [];
  const model = {
    name: 'a',
    inner: {
      async save({ model, button }) {
        await null;
        seen.push(`${model.name} ${button} ${this.tag}`);
      },
      tag: 't',
    },
  };
  const { page } = await openForm(xform(NAME, button('id="$id.go" actionReference="inner.save"')), model);
  await page.fill({ Name: 'b' }).press('Go');
  expect(seen).toEqual(['b f.go t']);
});

test("a page's action serves a plain model, and reads fields that have no path", async () => {
  let seen;
  const actions = { go: ({ value }) => (seen = [value('count'), value('name')]) };
  const { page } = await openForm(
    xform(`${NAME}<textField id="$id.count" label="Count" type="int"/>`, button('actionReference="go"')),
    { name: 'a' },
    { page: { actions } },
  );
  const next = await page.fill({ Count: '1,200' }).press('Go');
  expect(seen).toEqual([1200, 'a']);
  expect(next.value('Count')).toBe('1,200');
});

test('hide, forward and successAttr follow a success', async () => {
  const { app, client } = await mount({
    'a.xml': xform(
      '',
      '<button label="Hide" action="validate" hide="true" successAttr="saved"/><button label="Away" forward="/other?x=1"/>',
    ),
    'b.xml': xform('<text>Thank you</text>', ''),
  });
  app.wcf.page('/', {
    components: [form({ id: 'a', xmlUri: 'a.xml' }), form({ id: 'b', xmlUri: 'b.xml', visible: '#{saved}' })],
  });
  const page = await client.open('/');
  expect(page.text).not.toContain('Thank you');
  expect((await client.post('/', page.data('Away'))).headers.location).toBe('/other?x=1');
  const hidden = await page.press('Hide');
  expect(hidden.text).toContain('Thank you');
  expect(hidden.text).not.toContain('Hide');
  expect((await client.open(hidden.url)).text).not.toContain('Thank you');
});

test('ActionError shows on its field, restores the model, and cancels hide and forward', async () => {
  const model = {
    name: 'a',
    save() {
      throw new ActionError('<Taken>', 'name');
    },
  };
  const { page } = await openForm(
    xform(NAME, button('actionReference="save" hide="true" forward="/x"')),
    model,
  );
  const next = await page.fill({ Name: 'b' }).press('Go');
  expect([next.error('Name'), next.value('Name'), model.name]).toEqual([
    expect.stringContaining('<Taken>'),
    'b',
    'a',
  ]);
});

test('code sets errors on an errorElement and on the whole form', async () => {
  const model = {
    save({ setError }) {
      setError('note', 'First');
      setError('nowhere', 'Second');
    },
  };
  const { page } = await openForm(
    xform('<errorElement id="note"/>', button('actionReference="save" forward="/x"')),
    model,
  );
  const next = await page.press('Go');
  expect(next.text).toMatch(/First/);
  expect(next.text).toMatch(/Second/);
});

test.each(['setter', 'action'])(
  'when the %s throws, the model is restored and the typed text stays',
  async (where) => {
    const fail = (here) => {
      if (here === where) throw new Error('secret detail');
    };
    const model = {
      name: 'a',
      get late() {
        return '';
      },
      set late(value) {
        if (value) fail('setter');
      },
      save: () => fail('action'),
    };
    const { page, log } = await openForm(
      xform(`${NAME}<textField label="Late" modelReference="late"/>`, button('actionReference="save"')),
      model,
    );
    const next = await page.fill({ Name: 'b', Late: 'c' }).press('Go');
    expect([model.name, next.value('Name'), next.value('Late')]).toEqual(['a', 'b', 'c']);
    expect(next.notices.join()).toMatch(/went wrong/);
    expect(next.html).not.toContain('secret detail');
    expect(log[0].err.message).toBe('secret detail');
  },
);

test('an unknown action writes nothing, and is logged with its place', async () => {
  const model = { name: 'a' };
  const { page, log } = await openForm(xform(NAME, button('actionReference="nope"')), model);
  await page.fill({ Name: 'b' }).press('Go');
  expect(model.name).toBe('a');
  expect(log.at(-1).err.message).toMatch(/form\.xml:1:\d+: The action "nope"/);
});

test('a button that was hidden, disabled or guarded does not fire', async () => {
  const model = {
    calls: 0,
    go() {
      this.calls++;
    },
  };
  const buttons = ['hidden="true"', 'disabled="true"', 'role="admin"', ''].map(
    (guard, n) => `<button id="b${n}" ${guard} actionReference="go"/>`,
  );
  const { page, client } = await openForm(xform('', buttons.join('')), model);
  const token = page.data().filter(([name]) => name === '_wcf');
  for (const name of ['b0', 'b1', 'b2', 'go', 'constructor']) await client.post('/', [...token, [name, 'x']]);
  expect(model.calls).toBe(0);
  await client.post('/', [...token, ['b3.x', '4'], ['b3.y', '5']]);
  await client.post('/', [...token, ['b3.x', '5'], ['b3.y', '5']]);
  expect(model.calls).toBe(1);
});

test('two buttons with one id each do their own thing', async () => {
  const model = { name: 'a' };
  const { page } = await openForm(
    xform(
      NAME,
      '<button id="b" label="Reset" action="revert"/><button id="b" label="Go" action="validate"/>',
    ),
    model,
  );
  const next = await page.fill({ Name: 'b' }).press('Reset');
  expect(model.name).toBe('a');
  await next.fill({ Name: 'c' }).press('Go');
  expect(model.name).toBe('c');
});

test('an attribute that a param set counts when the button is pressed', async () => {
  const xml = xform(
    '',
    '<button label="Go" forward="/old"><param name="next" attr="forward"/></button><button label="Stay" forward="/old"><param name="none" attr="forward"/></button>',
  );
  const { page, client } = await openForm(
    xml,
    {},
    {
      page: {
        template: async (p) =>
          `<form>${p.hiddenFields}${await p.render('f', { renderParams: { next: '/new' } })}</form>`,
      },
    },
  );
  expect((await client.post('/', page.data('Go'))).headers.location).toBe('/new');
  expect((await client.post('/', page.data('Stay'))).headers.location).toMatch(/^\/\?_tab=/);
});

async function twoForms(page = {}, second = {}) {
  const models = [{ n: 1 }, { n: 1 }];
  const xml = (label) =>
    xform(
      `<title><imgButton id="cancel" action="revert" label="Cancel" src="wcf/form/cancel.png"/></title><textField id="n" label="${label}" type="int" modelReference="n"/>`,
      SAVE,
    );
  const { app, client } = await mount({ 'a.xml': xml('A'), 'b.xml': xml('B') });
  app.wcf.page('/', {
    components: [
      form({ id: 'a', xmlUri: 'a.xml', model: models[0] }),
      form({ id: 'b', xmlUri: 'b.xml', model: models[1], ...second }),
    ],
    ...page,
  });
  return { page: await client.open('/'), values: () => models.map(({ n }) => n) };
}

test('Enter saves the form whose field changed, though both forms use the same ids', async () => {
  const { page, values } = await twoForms();
  await page.fill({ B: '2' }).enter();
  expect(values()).toEqual([1, 2]);
});

test('Enter does not guess between two changed forms, and keeps both texts', async () => {
  const { page, values } = await twoForms();
  const next = await page.fill({ A: '2', B: '3' }).enter();
  expect([values(), next.value('A'), next.value('B')]).toEqual([[1, 1], '2', '3']);
  expect(next.notices.join()).toMatch(/Press the button/);
});

test("one form's button keeps what was typed in another", async () => {
  const { page, values } = await twoForms();
  const next = await page.fill({ A: '2', B: '3' }).press('Save', 0);
  expect([values(), next.value('B')]).toEqual([[2, 1], '3']);
});

test.each([
  ['validate', {}, { validate: true }],
  ['connect', { connect: [['a', 'b']] }, {}],
])('with %s, two forms are written together or not at all', async (_name, pageOptions, second) => {
  const { page, values } = await twoForms(pageOptions, second);
  const failed = await page.fill({ A: '2', B: 'x' }).press('Save', 0);
  expect([values(), failed.error('B')]).toEqual([[1, 1], expect.any(String)]);
  await failed.fill({ B: '3' }).press('Save', 0);
  expect(values()).toEqual([2, 3]);
});
