import { afterEach, expect } from 'vitest';
import { form, table } from 'fastify-wcf';
import { mount, xform } from '../support/app.js';
import { newTab } from '../support/browser.js';

export const BUTTONS = `
  <button id="$id.save" action="validate" label="Save" actionReference="save"/>
  <button id="$id.reset" action="revert" label="Reset"/>`;

export const FIELDS = `
  <textField id="$id.name" modelReference="name" label="Name" required="true"/>
  <textField id="$id.age" type="int" modelReference="age" label="Age"/>
  <textArea id="$id.notes" modelReference="notes" label="Notes"/>
  <checkBox id="$id.member" modelReference="member" label="Member"/>`;

export const ROWS = Array.from({ length: 60 }, (_, index) => ({ id: index, city: `City ${100 + index}` }));

const consoles: string[][] = [];
afterEach(() => void expect(consoles.splice(0).flat()).toEqual([]));

/** A page with a form and a table, open in a browser that runs the script. An error in its console fails the test. */
export async function openLive({
  fields = FIELDS,
  buttons = BUTTONS,
  model = { name: 'Ada', age: 36, notes: '', member: false },
  files = {},
  plugin = {},
  page = {},
  formOptions = {},
  tableOptions = {},
  prepare = (_app) => {},
}: any = {}) {
  const { app } = await mount({ 'form.xml': xform(fields, buttons), ...files }, plugin);
  const saves: any[] = [];
  let gate: Promise<void> | undefined;
  app.addHook('preHandler', async (request) => void (request.method === 'POST' && (await gate)));
  app.get('/favicon.ico', (_, reply) => reply.code(204).send());
  app.get('/plain', (_, reply) => reply.type('text/html').send('<h1>Plain</h1>'));
  // What the page still asks for once the test is over is refused, which is no fault of its own.
  app.addHook('preClose', async () => void tab.removeAllListeners('console'));
  prepare(app);
  app.wcf.page('/', {
    components: [
      form({ id: 'f', xmlUri: 'form.xml', model: () => model, ...formOptions }),
      table({
        id: 't',
        model: () => ROWS,
        columns: ['id', { path: 'city', title: 'City' }],
        pagesize: 25,
        ...tableOptions,
      }),
    ],
    actions: {
      save({ notify }) {
        saves.push({ ...model });
        notify('Saved');
      },
    },
    ...page,
  });
  const url = await app.listen({ port: 0, host: '127.0.0.1' });
  const tab = await newTab({ javaScriptEnabled: true });
  const errors: string[] = [];
  consoles.push(errors);
  tab.on('pageerror', (error) => errors.push(error.message));
  tab.on('console', (message) => /error|warning/.test(message.type()) && errors.push(message.text()));
  const loads: string[] = [];
  const answers: Promise<string>[] = [];
  tab.on('load', () => loads.push(tab.url()));
  tab.on('response', (response) => {
    if (response.request().resourceType() === 'fetch') answers.push(response.text().catch(() => ''));
  });
  await tab.addInitScript(() => {
    (window as any).updates = 0;
    document.addEventListener('wcf:update', () => (window as any).updates++);
  });
  await tab.goto(url);

  /** Does something, and waits until the page has been updated and rests. */
  async function updated(action: () => Promise<unknown>) {
    const before = await tab.evaluate('updates');
    await action();
    await tab.waitForFunction(
      (count) => (window as any).updates > count && !document.documentElement.hasAttribute('data-wcf-busy'),
      before,
    );
  }
  const button = (name) => tab.getByRole('button', { name, exact: true }).first();
  const field = (label) => tab.getByLabel(label, { exact: true });
  return {
    app,
    url,
    tab,
    model,
    saves,
    errors,
    loads,
    answers,
    updated,
    button,
    field,
    click: (name) => updated(() => button(name).click()),
    /** Types into a field, leaves it, and waits for its check. */
    enter: (label, text) =>
      updated(() =>
        field(label)
          .fill(text)
          .then(() => field(label).blur()),
      ),
    focused: () => tab.evaluate(() => document.activeElement!.id || document.activeElement!.className),
    errorTexts: () => tab.locator('.wcf-error').allTextContents(),
    /** Keeps submits waiting until the function that it gives is called. */
    hold() {
      let open;
      gate = new Promise((resolve) => (open = resolve));
      return async () => open();
    },
  };
}

export const pageWith = (page, body, head = '') =>
  `<!DOCTYPE html><html><head>${page.head}${head}</head><body>${body}</body></html>`;
export const formWith = async (page, id) =>
  `<form method="post">${page.hiddenFields}${await page.render(id)}</form>`;
