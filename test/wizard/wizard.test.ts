import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ActionError, confirm, form, wizard } from 'fastify-wcf';
import { mount, xform } from '../support/app.js';
import { describeBrowser, navigate, newTab, press } from '../support/browser.js';
import { attr, textOf } from '../support/client.js';
import { describeShared, sharedPath } from '../support/shared.js';

const pageXml = (title, body) => `<xform style="twocolumn"><title value="${title}"/>${body}</xform>`;
const files = {
  'who.xml': pageXml(
    'Who',
    '<textField label="Name" required="true" modelReference="name"/><checkBox label="Ship" modelReference="ship"/>',
  ),
  'where.xml': pageXml('Where', '<textField label="Town" required="true" modelReference="town"/>'),
  'pay.xml': pageXml('Pay', '<textField label="Sum" type="int" required="true" modelReference="sum"/>'),
};
const heading = (page) => textOf(page.all('h2')[0]);
const buttons = (page) =>
  page.all('button', (node) => attr(node, 'class')?.includes('wcf-button')).map(textOf);

async function order(given = {}, ids = ['who', 'where', 'pay']) {
  const model = {
    name: '',
    ship: false,
    town: '',
    sum: null,
    finished: 0,
    onFinish() {
      this.finished++;
    },
    ...given,
  };
  const site = await mount(files);
  const pages = ids.map((id) =>
    form({ id, xmlUri: `${id}.xml`, model, visible: id === 'where' ? () => model.ship : true }),
  );
  site.app.wcf.page('/', { components: [wizard({ id: 'w', pages })] });
  return { ...site, model, page: await site.client.open('/') };
}

test('buttons show by position, and Enter means Next, then Finish', async () => {
  const { page, model } = await order();
  expect(buttons(page)).toEqual(['Next', 'Finish', 'Cancel']);
  const where = await page.fill({ Name: 'Ann', Ship: true }).enter();
  expect([heading(where), buttons(where)]).toEqual(['Where', ['Back', 'Next', 'Finish', 'Cancel']]);
  const pay = await where.fill({ Town: 'Oslo' }).enter();
  expect(buttons(pay)).toEqual(['Back', 'Finish', 'Cancel']);
  expect(heading(await pay.fill({ Sum: '5' }).enter())).toBe('Who');
  expect(model).toMatchObject({ name: 'Ann', town: 'Oslo', sum: 5, finished: 1 });
  expect(buttons((await order({}, ['who'])).page)).toEqual(['OK', 'Cancel']);
});

test('a page is skipped by its condition, and Back keeps invalid text', async () => {
  const { page, model } = await order();
  const pay = await page.fill({ Name: 'Ann' }).press('Next');
  const who = await pay.fill({ Sum: 'lots' }).press('Back');
  expect([heading(pay), heading(who), model.sum]).toEqual(['Pay', 'Who', null]);
  expect((await who.press('Next')).value('Sum')).toBe('lots');
});

test.each(['Finish', 'Pay'])('%s cannot pass a page that is not filled in', async (button) => {
  const { page, model } = await order({ ship: true, sum: 1 });
  expect((await page.press(button)).error('Name')).toMatch(/required/);
  const stopped = await page.fill({ Name: 'Ann' }).press(button);
  expect([heading(stopped), stopped.error('Town'), model.finished]).toEqual([
    'Where',
    expect.stringMatching(/required/),
    0,
  ]);
});

test('Finish stops at a page that the last input has only just brought in', async () => {
  const { page, model } = await order({ town: 'Oslo', sum: 1 });
  expect([heading(await page.fill({ Name: 'Ann', Ship: true }).press('Finish')), model.finished]).toEqual([
    'Where',
    0,
  ]);
});

test('a refusal by onNext stays on the page, and two tabs have their own progress', async () => {
  const { page, client } = await order({
    onNext() {
      if (this.name === 'x') throw new ActionError('Not x', 'name');
    },
  });
  const refused = await page.fill({ Name: 'x' }).press('Next');
  expect(refused.error('Name')).toContain('Not x');
  expect(heading(await refused.fill({ Name: 'y' }).press('Next'))).toBe('Pay');
  expect(heading(await client.open('/'))).toBe('Who');
});

test('Cancel drops the text of every page', async () => {
  const { page } = await order({ name: 'Ann' });
  const who = await (await (await page.press('Next')).fill({ Sum: 'lots' }).press('Back')).press('Cancel');
  expect((await who.press('Next')).value('Sum')).toBe('');
});

async function asking(options = {}, more = {}, plugin = {}) {
  const answers: string[] = [];
  const sure = confirm({
    onAccept: (data) => answers.push(`yes ${data}`),
    onCancel: (data) => answers.push(`no ${data}`),
    ...options,
  });
  const site = await mount(
    { 'f.xml': xform('', '<button label="Delete" actionReference="ask"/>'), ...more },
    plugin,
  );
  let count = 0;
  site.app.wcf.page('/', {
    components: [sure, form({ id: 'f', xmlUri: 'f.xml' })],
    actions: { ask: ({ component }) => component(sure).ask({ text: `Delete <${++count}>?`, data: count }) },
  });
  return { ...site, answers, page: await site.client.open('/') };
}

test('a confirm dialog shows on asking, and an old Yes never answers a later question', async () => {
  const { page, answers } = await asking();
  expect(page.text).not.toContain('Are you sure?');
  const first = await page.press('Delete');
  expect(first.text).toContain('Delete <1>?');
  const second = await (await first.press('No')).press('Delete');
  await first.press('Yes');
  expect((await second.press('Yes')).text).not.toContain('Are you sure?');
  expect(answers).toEqual(['no 1', 'yes 2']);
});

describeShared('with the forms of the Java WCF', () => {
  const real = (name) => readFileSync(sharedPath(`real-forms/wcf/${name}.xml`));

  test('three pages are walked to the end', async () => {
    const names = ['wizform01', 'wizform02', 'wizform03'];
    const { app, client } = await mount(Object.fromEntries(names.map((name) => [`${name}.xml`, real(name)])));
    const model = { stringValue: '', intValue: 0, booleanValue: false };
    app.wcf.page('/', {
      components: [wizard({ id: 'w', pages: names.map((id) => form({ id, xmlUri: `${id}.xml`, model })) })],
    });
    const second = await (await client.open('/')).fill({ stringID: 'AB' }).enter();
    const third = await second.fill({ intID: '7' }).enter();
    expect((await client.post('/', third.fill({ checkbox1: true }).data())).headers.location).toBe('/');
    expect(model).toEqual({ stringValue: 'AB', intValue: 7, booleanValue: true });
  });

  test('the confirm form takes the question', async () => {
    const { page, answers } = await asking(
      { xmlUri: 'c.xml' },
      { 'c.xml': real('confirm') },
      { bundles: sharedPath('real-forms/bundles') },
    );
    const asked = await page.press('Delete');
    expect(asked.text).toContain('Delete <1>?');
    await (await (await asked.press('Cancel')).press('Delete')).press('No');
    expect(answers).toEqual(['no 1', 'no 2']);
  });
});

describeBrowser('in Chromium, with scripts off', () => {
  test('a wizard is walked by Enter', async () => {
    const { app, model } = await order();
    const tab = await newTab();
    await tab.goto(await app.listen({ host: '127.0.0.1', port: 0 }));
    for (const [label, text] of [
      ['Name', 'Ann'],
      ['Sum', '3'],
    ]) {
      await tab.getByLabel(label).fill(text);
      await navigate(tab, () => tab.keyboard.press('Enter'));
    }
    expect(model).toMatchObject({ name: 'Ann', sum: 3, finished: 1 });
  });

  test('a question is answered', async () => {
    const { app, answers } = await asking();
    const tab = await newTab();
    await tab.goto(await app.listen({ host: '127.0.0.1', port: 0 }));
    await press(tab, 'Delete');
    expect(await tab.locator('.wcf-dialog').textContent()).toContain('Delete <1>?');
    await press(tab, 'Yes');
    expect(answers).toEqual(['yes 1']);
  });
});
