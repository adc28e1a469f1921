import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { element, form, table, tree } from 'fastify-wcf';
import { mount, openForm, SAVE, xform } from '../support/app.js';
import { describeBrowser, navigate, newTab, press } from '../support/browser.js';
import { folderWith } from '../support/files.js';

const BUTTONS = `${SAVE}<button action="revert" label="Reset"/><button label="Refresh"/>`;
const NAME = '<textField label="Name" modelReference="name"/>';

describe('a password that was typed and not saved', () => {
  const AGE = '<textField label="Age" type="int" modelReference="age"/>';
  const xml = xform(`<password label="Password" modelReference="password"/>${AGE}`, BUTTONS);

  test.each(['Save', 'Refresh'])('is asked for again after %s', async (button) => {
    const model = { password: 'old', age: 1 };
    let { page } = await openForm(xml, model);
    page = await page.fill({ Password: 'new secret', Age: 'x' }).press(button);
    expect(page.html).not.toContain('new secret');
    expect(page.text).toContain('type it again');
    for (let round = 0; round < 2; round++) {
      page = await page.fill('Age', '2').press('Save');
      expect([page.error('Password'), model]).toEqual([
        expect.stringContaining('again'),
        { password: 'old', age: 1 },
      ]);
    }
    page = await page.fill('Password', 'new secret').press('Save');
    page = await page.fill('Age', '3').press('Save');
    expect([page.errors, model]).toEqual([[], { password: 'new secret', age: 3 }]);
  });

  test('is given up by Reset', async () => {
    const model = { password: 'old', age: 1 };
    let { page } = await openForm(xml, model);
    page = await (await page.fill({ Password: 'new', Age: 'x' }).press('Save')).press('Reset');
    await page.fill('Age', '2').press('Save');
    expect(model).toEqual({ password: 'old', age: 2 });
  });

  test('is asked for until the action that reads it has succeeded', async () => {
    const got: unknown[] = [];
    const model = {
      age: 1,
      save({ value, setError }) {
        if (this.age > 99) setError('age', 'Too old');
        else got.push(value('pw'));
      },
    };
    const save = '<button action="validate" label="Save" actionReference="save"/>';
    let { page } = await openForm(xform(`<password id="pw" label="Password"/>${AGE}`, save), model);
    page = await page.fill({ Password: 'new', Age: '100' }).press('Save');
    page = await page.fill('Age', '10').press('Save');
    expect([page.error('Password'), got]).toEqual([expect.stringContaining('again'), []]);
    await (await page.fill('Password', 'new').press('Save')).press('Save');
    expect(got).toEqual(['new', '']);
  });
});

test.each([[['a', 'b']], [[1, 2]]])(
  'an optional list of the items %j keeps its empty choice',
  async (all) => {
    const model = { one: null, all };
    const list = (more = '') => xform(`<listBox1 label="One" modelReference="one" items="#{all}" ${more}/>`);
    let { page } = await openForm(list(), model);
    page = await page.fill('One', String(all[1])).press('Save');
    expect([String(model.one), page.all('option').length]).toEqual([String(all[1]), 3]);
    expect((await openForm(list('required="true"'), model)).page.all('option')).toHaveLength(2);
    page = await page.fill('One', '').press('Save');
    expect([model.one, page.errors, page.value('One'), page.all('option').length]).toEqual([null, [], '', 3]);
  },
);

test.each(['textField', 'textArea', 'password'])('a %s refuses what cannot be stored', async (control) => {
  const model = { name: 'old' };
  const { page } = await openForm(xform(`<${control} label="Name" modelReference="name"/>`), model);
  for (const text of ['a\0b', 'a\ud800b']) {
    const refused = await page.fill('Name', text).press('Save');
    expect(refused.error('Name')).toContain('cannot be stored');
    expect((await refused.press('Save')).error('Name')).toBeDefined();
  }
  expect(model.name).toBe('old');
});

test('text that already held U+FFFD can be edited', async () => {
  const model = { name: 'M\ufffdller' };
  await (await openForm(xform(NAME), model)).page.fill('Name', 'Jo M\ufffdller').press('Save');
  expect(model.name).toBe('Jo M\ufffdller');
});

test.each(['string', 'int', 'decimal', 'email', 'date', 'dateTime'])(
  'unreadable input of the type %s is an error',
  async (type) => {
    const model = { v: null };
    const xml = xform(`<textField label="V" type="${type}" calendar="true" modelReference="v"/>`);
    const page = await (await openForm(xml, model)).page.fill('V', '\ufffd').press('Save');
    expect([page.error('V'), model.v]).toEqual([
      'V was incomplete or not valid. Please enter it again.',
      null,
    ]);
    expect(page.html).not.toContain('\ufffd');
  },
);

describe('files', () => {
  const box = (label, more = '') =>
    `<fileUpload label="${label}" modelReference="${label.toLowerCase()}" ${more}/>`;
  const file = (size) => ({ name: 'a.bin', content: Buffer.alloc(size) });

  test.each([
    [300_000, 10, 'A', 'at most 100,000 bytes'],
    [60_000, 60_000, undefined, 'sent together'],
  ])('of %i and %i bytes keep the text around them', async (a, b, field, message) => {
    const model = { a: null, b: null, name: '' };
    const uploadDir = folderWith();
    const plugin = { uploadDir, limits: { uploadSize: 100_000, bodySize: 10_000 } };
    let { page } = await openForm(xform(box('A') + box('B') + NAME), model, { plugin });
    page = await page.fill({ A: file(a), B: file(b), Name: 'Dear Sir' }).press('Save');
    expect(page.errors).toEqual([expect.stringContaining(message)]);
    if (field) expect(page.error(field)).toContain(message);
    expect([page.value('Name'), model.name, readdirSync(uploadDir).length]).toEqual(['Dear Sir', '', 1]);
  });

  test('one that is too large and that no field reports stops the event', async () => {
    let handled = false;
    const own = {
      id: 'own',
      open: () => ({
        render(offer) {
          offer.event('go');
          return element(
            'xform',
            { enctype: 'multipart/form-data' },
            element('fileUpload', { id: 'a', label: 'A' }),
            element('button', { id: 'go', label: 'Go' }),
          );
        },
        handle: () => void (handled = true),
      }),
    };
    const { app, client } = await mount({}, { limits: { uploadSize: 10 } });
    app.wcf.page('/', { components: [own] });
    const page = await (await client.open('/')).fill('A', file(11)).press('Go');
    expect([page.notices, handled]).toEqual([[expect.stringContaining('too large')], false]);
  });

  test.each([
    ['text/csv', 'a.CSV', 'application/vnd.ms-excel', true],
    ['text/csv', 'a.xls', 'application/vnd.ms-excel', false],
    ['application/zip', 'a.zip', 'application/x-zip-compressed', true],
    ['application/xml', 'a.xml', 'text/xml', true],
    ['image/*', 'a.heic', 'application/octet-stream', true],
    ['image/*', 'a.png', 'text/html', false],
    ['image/*', 'png', 'application/octet-stream', false],
  ])('accept="%s", given %s as %s', async (accept, name, type, taken) => {
    const model = { a: null };
    const { page } = await openForm(xform(box('A', `accept="${accept}"`)), model);
    await page.fill('A', { name, type, content: 'x' }).press('Save');
    expect(model.a !== null).toBe(taken);
  });

  test('empty boxes are no files', async () => {
    const model = { name: '', rows: Array.from({ length: 101 }, () => ({ a: null })) };
    const { page } = await openForm(
      xform(`${NAME}<repeat modelReference="rows">${box('A')}</repeat>`),
      model,
    );
    await page.fill('Name', 'Jo').press('Save');
    expect(model.name).toBe('Jo');
  });
});

test.each([
  [{ fields: 105 }, undefined],
  [{ fields: 100 }, 'fields'],
  [{ bodySize: 1000 }, 'bodySize'],
])('100 ticked boxes under the limits %j are taken, or the author is told', async (limits, passed) => {
  const model = { rows: Array.from({ length: 100 }, () => ({ on: true })) };
  const xml = xform('<repeat modelReference="rows"><checkBox label="On" modelReference="on"/></repeat>');
  const { page, log } = await openForm(xml, model, { plugin: { limits } });
  expect(log.map(({ msg }) => msg)).toEqual(passed ? [expect.stringContaining(`the limit "${passed}"`)] : []);
  expect((await page.press('Save')).status).toBe(passed ? 413 : 200);
});

async function besideOthers(fields = NAME) {
  const model = {
    name: 'old',
    day: '2024-03-01',
    rows: Array.from({ length: 30 }, (_, id) => ({ id })),
    saves: 0,
    save: () => model.saves++,
  };
  const buttons =
    '<button action="validate" label="Save" actionReference="save"/><button action="revert" label="Reset"/>';
  const site = await mount({ 'f.xml': xform(fields, buttons) });
  const [picked, searched]: unknown[][] = [[], []];
  const own = {
    id: 'own',
    open: () => ({
      render: (offer) => element('p', {}, element('a', { href: offer.link('own.go') }, 'Own')),
      handle: () => void picked.push('Own'),
    }),
  };
  const source = {
    roots: () => [{ id: 'Oak', label: 'Oak' }],
    children: () => [],
    search: (text) => (searched.push(text), []),
  };
  site.app.wcf.page('/', {
    components: [
      table({
        id: 't',
        model: () => [{ name: 'Bob' }],
        filter: true,
        selmode: 'href',
        onSelect: () => void picked.push('Bob'),
      }),
      tree({
        id: 'n',
        model: () => source,
        filter: true,
        selmode: 'href',
        onSelect: () => void picked.push('Oak'),
      }),
      own,
      form({ id: 'f', xmlUri: 'f.xml', model: () => model }),
    ],
  });
  return { ...site, model, picked, searched };
}

test.each(['Bob', 'Oak', 'Own'])('the link %s keeps typed text', async (link) => {
  const { client, picked } = await besideOthers();
  const page = await (await client.open('/')).fill('Name', 'typed').follow(link);
  expect([page.value('Name'), picked]).toEqual(['typed', [link]]);
});

test('Enter beside a search box saves only a form that has just changed', async () => {
  const { client, model } = await besideOthers();
  const page = await (await client.open('/')).enter('t.filter');
  expect([model.saves, page.notices]).toEqual([0, [expect.stringContaining('Press the button')]]);
  await page.fill('Name', 'new').enter('Name');
  expect(model.saves).toBe(1);
});

test('NUL in a search counts as a space', async () => {
  const { client, searched } = await besideOthers();
  let page = await (await client.open('/')).fill('t.filter', 'B\0ob').enter('t.filter');
  expect(page.rows()).toHaveLength(1);
  page = await page.fill('n.text', 'O\0ak').enter('n.text');
  expect([page.status, searched]).toEqual([200, ['O ak']]);
});

describeBrowser('in Chromium', () => {
  const DAY = '<textField label="Day" type="date" calendar="true" modelReference="day"/>';

  async function open(fields, javaScriptEnabled) {
    const site = await besideOthers(fields);
    const tab = await newTab({ javaScriptEnabled });
    await tab.goto(await site.app.listen({ host: '127.0.0.1', port: 0 }));
    return { ...site, tab };
  }

  test('without the script, an impossible date stops Save and Enter, and nothing else', async () => {
    const { tab, model, picked } = await open(DAY + NAME.replace('/>', ' required="true"/>'), false);
    const typeDate = () => tab.getByLabel('Day').pressSequentially('02302025');
    await typeDate();
    await tab.keyboard.press('Enter');
    await tab.getByRole('button', { name: 'Save' }).click();
    await press(tab, 'Reset');
    expect([model.saves, await tab.getByLabel('Day').inputValue()]).toEqual([0, '2024-03-01']);
    await typeDate();
    await navigate(tab, () => tab.getByRole('link', { name: 'Bob' }).click());
    await tab.getByLabel('Name', { exact: true }).fill('');
    await press(tab, 'Save');
    expect(await tab.locator('.wcf-error').textContent()).toContain('required');
    expect([picked, model.day]).toEqual([['Bob'], '2024-03-01']);
  });

  test('with the script, the server checks dates, and Enter in the box of an embedded table stays there', async () => {
    const { tab, model } = await open(`${DAY}<xtable modelReference="rows"/>`, true);
    expect(await tab.locator('form').evaluate((node) => node.noValidate)).toBe(true);
    await Promise.all([
      tab.waitForResponse((response) => response.request().method() === 'POST'),
      tab.locator('.wcf-embedded .wcf-joined input').first().press('Enter'),
    ]);
    expect(model.saves).toBe(0);
  });
});
