import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { xform } from '../support/app.js';
import { blocksOf } from './markdown.js';
import { field } from './site.js';

export interface CodeCase {
  /** Makes a fragment whole. Its `SHOW(component, …)` adds a page at `/`. */
  wrap?(code: string): string;
  /** Why it is only type-checked. */
  notRun?: string;
  /** Called before the application starts. */
  arrange?(given): void;
  /** What the text says of it. Gets the surroundings, `open(url)`, and what the wrapped code returned. */
  check?(given): Promise<void> | void;
}

const fromRoot = (code: string) => code.replace(/'(\.|\w+\.(db|xsl|xml))'/g, '(root + "/$1")');

/** A page at `/` with a form of these fields. */
const formOf =
  (fields: string, model: object) =>
  ({ app, root, form }) => {
    writeFileSync(join(root, 'probe.xml'), xform(fields));
    app.wcf.page('/', { components: [form({ id: 'probe', xmlUri: 'probe.xml', model })] });
  };

const shows =
  (text: string | RegExp, url = '/') =>
  async ({ open }) =>
    expect((await open(url)).text).toMatch(text);

/** The `ts` and `js` blocks that need more than the defaults of code.test.ts, by their names. */
export const CODE_CASES: Record<string, CodeCase> = {
  'README.md#fastify-wcf 3': {
    notRun: 'it listens on a port, so readme.test.ts runs it as a server',
    wrap: (code) => `${code}
      // @ts-expect-error The path has no such parameter.
      app.wcf.page('/:id', { beans: { a: ({ params }) => params.di } });`,
  },
  'docs/bookmarks.md#bookmarks': {
    wrap: (code) => `const process = { env: { WCF_SECRET: 'x'.repeat(32) as string | undefined } };\n${code}`,
    async check({ open }) {
      const [url] = (await (await open('/orders')).fill('Text', 'lamp').press('Go')).notices;
      expect((await open(url)).value('Text')).toBe('lamp');
    },
  },
  'docs/bookmarks.md#your-own-components': {
    wrap: (code) => `
      const map: import('fastify-wcf').Component<{ zoom: number }> = { id: 'map', initialState: () => ({ zoom: 1 }), ${code} };
      SHOW(map);
      return map;`,
    check({ result }) {
      const instance = result.open({ state: { zoom: 1 } });
      for (const data of [{ zoom: 3 }, { zoom: 'far' }, null]) instance.restoreBookmark(data);
      expect(instance.bookmark()).toEqual({ zoom: 3 });
    },
  },
  'docs/records.md#records': {
    async check({ open }) {
      await (await open('/invoices/7')).fill('Quantity', '3').press('Save');
      expect((await open('/invoices/7')).value('Total')).toBe('4.50');
    },
  },
  'docs/records.md#saving': {
    async check({ open, db }) {
      const { notices } = await (await open('/invoices/new')).press('Go');
      const [{ InvoiceId }] = await db.selectFrom('Outbox').selectAll().execute();
      expect(notices).toEqual([`Invoice ${InvoiceId} is saved.`]);
    },
  },
  'docs/records.md#records-of-your-own': {
    wrap: (code) => `${code}
      form({ id: 'f', xml: '', records: people, check: ({ name }) => name.trim() });
      // @ts-expect-error A person has no such property.
      form({ id: 'f', xml: '', records: people, check: ({ nmae }) => nmae });
      app.wcf.page('/typed', {
        components: [form({ id: 'f', xmlUri: 'person.xml', records: people })],
        // @ts-expect-error Nor has it in an action.
        actions: { save: ({ model }) => model.nmae },
      });`,
    async check({ open }) {
      await (await open('/people/7')).fill('Name', 'Eve').press('Save');
      expect((await open('/people/7')).value('Name')).toBe('Eve');
    },
  },
  'docs/catedit.md#category-editor': { check: shows(/Rows.*Region.*Year.*Columns.*Sales/, '/report') },
  'docs/composition.md#in-typescript': {
    async check({ open }) {
      expect((await open('/about')).html).toContain('<h1>About us</h1>');
      expect((await open('/page/edit')).value('Name')).toBe('Ann');
    },
  },
  'docs/expressions.md#your-own-functions': {
    arrange: formOf(`<label value="#{Initial(name)} #{Any([1, 2], it > 1)}"/>`, { name: 'Ann' }),
    check: shows('A true'),
  },
  'docs/extending/table-feature.md#example-only-overdue-invoices': {
    wrap: (code) => `${code}
      let kept: import('fastify-wcf').Bookmark;
      SHOW(table({ id: 'list', model: invoices, bookmarkable: true, features: [onlyOverdue], rowActions: [
        { label: 'Keep', action: async (_, context) => (kept = await context.bookmark()) },
        { label: 'Restore', action: (_, context) => context.restoreBookmark(kept) },
      ] }));`,
    async check({ open }) {
      const customers = (page) => page.rows().map(({ customer }) => customer);
      const overdue = await (await open('/invoices')).press('Only overdue');
      expect(customers(overdue)).toEqual(['Bob']);
      expect((await overdue.download('Export CSV')).text).toMatch(/^[^\n]*\n2,"Bob",12\r\n$/);
      expect(customers(await overdue.press('Show all'))).toEqual(['Ann', 'Bob']);
      await (await (await open('/')).press('Only overdue')).press('Keep');
      expect(customers(await (await open('/')).row('Ann').press('Restore'))).toEqual(['Bob']);
    },
  },
  'docs/forms.md#checking-the-whole-model': {
    async check({ open }) {
      const page = await (await open('/')).fill('Travellers', '10').press('Save');
      expect(page.error('Travellers')).toMatch(/9/);
      const next = await page.fill('Travellers', '2').fill('To', '2024-02-01').press('Save');
      expect(next.error('To')).toBe('The end is before the start.');
    },
  },
  'docs/forms.md#buttons': {
    wrap: (code) =>
      `app.wcf.page('/', { components: [form({ id: 'f', xmlUri: 'saving.xml', model: customer })], ${code} });`,
    async check({ open, customer }) {
      const page = await (await open('/')).fill('Name', 'Bob').press('Go');
      expect([page.error('Name'), customer.name]).toEqual(['That name is taken.', 'Ann']);
      expect((await page.fill('Name', 'Cy').press('Go')).notices).toEqual(['Saved.']);
    },
  },
  'docs/forms.md#handlers 2': {
    arrange: formOf('<listBox1 type="int" modelReference="id" label="Country" handler="countries"/>', {
      id: 47,
    }),
    check: async ({ open }) => expect((await open('/')).value('Country')).toBe('Norway'),
  },
  'docs/languages.md#the-users-locale-and-time-zone': {
    arrange(given) {
      given.app.addHook(
        'onRequest',
        async (request) => void (request.user = { locale: 'de', timeZone: 'CET' }),
      );
      formOf('<title value="fmt:greeting"/><label type="dateTime" modelReference="at"/>', {
        at: new Date(0),
      })(given);
    },
    check: shows(/Hello.*01\.01\.1970 01:00/),
  },
  'docs/lookup.md#lookup': {
    wrap: (code) => `${code} return task;`,
    async check({ open, result }) {
      await (await open('/task')).fill({ Owner: 'zola', Helpers: 'Ann Lee #3' }).press('Save');
      expect(result).toEqual({ owner: 4, helpers: [2, 3] });
    },
  },
  'docs/menu.md#pop-up-menu': {
    async check({ open, calls }) {
      await (await open('/')).press('Rebuild the index');
      expect(calls).toEqual([['rebuild']]);
    },
  },
  'docs/pages.md#beans-and-actions': {
    wrap: (code) => `
      ${code.replace('export default', "const config: Partial<import('fastify-wcf').WcfOptions> =")}
      await app.register(wcf, { ...config, root });
      app.wcf.page('/', { components: [form({ id: 'f', xmlUri: 'saving.xml', model: '#{customer}' })] });`,
    async check({ open, calls }) {
      await (await open('/?id=7')).fill('Name', 'Cy').press('Go');
      expect(calls).toMatchObject([['update', { name: 'Cy' }]]);
    },
  },
  'docs/parameters.md#links 2': {
    wrap: (code) => `
      app.wcf.page('/', { template: (_, context) => { ${code} return '<a href="' + url + '">Ann</a>'; } });
      app.wcf.page('/customer', { title: (context) => 'Customer ' + paramPool(context).get('CUSTOMER')?.sqlValue });`,
    async check({ open, calls }) {
      expect((await (await open('/')).follow('Ann')).text).toBe('Customer 7');
      expect(calls).toEqual([['count']]);
    },
  },
  'docs/parameters.md#conditions': {
    wrap: (code) => `app.wcf.page('/', { async title(context) {
      paramPool(context).set({ name: 'CUSTOMER', sqlValue: 8 });
      const query = ${code}
      return 'Orders: ' + (await query.execute()).map(({ id }) => id);
    } });`,
    check: shows(/^Orders: 2$/),
  },
  'docs/plugin.md#your-own-templates': {
    async check({ open, customer }) {
      await (await open('/edit')).fill('Name', 'Cy').enter('Name');
      expect(customer.name).toBe('Cy');
    },
  },
  'docs/extending/control.md#your-own-control': {
    wrap: (code) => `${code} return review;`,
    arrange: ({ root }) =>
      writeFileSync(join(root, 'rating.xsl'), blocksOf('docs/extending/control.md')[1].code),
    async check({ open, result }) {
      const refused = await (await open('/review')).press('Save');
      expect(refused.error('Stars')).toMatch(/Stars is required/);
      const saved = await refused.fill('Stars', '★★★').press('Save');
      expect([saved.value('Stars'), result]).toEqual(['★★★', { stars: 3 }]);
    },
  },
  'docs/extending/component.md#a-component-that-holds-a-form': {
    async check({ open, customer }) {
      const refused = await (await (await open('/name')).press('Edit')).fill('Name', '').press('Save');
      expect(refused.error('Name')).toMatch(/required/);
      const cancelled = await refused.press('Cancel');
      expect(cancelled.text).toBe('Ann Edit');
      const saved = await (await cancelled.press('Edit')).fill('Name', 'Cy').enter('Name');
      expect([saved.text, customer.name]).toEqual(['Cy Edit', 'Cy']);
    },
  },
  'docs/extending/component.md#your-own-component': {
    wrap: (code) => `${code} SHOW(counter('clicks'));`,
    check: async ({ open }) => expect((await (await open('/')).press('Add')).text).toBe('1 Add'),
  },
  'docs/sessions.md#login-and-logout 2': {
    wrap: (code) => `app.get('/', async (request, reply) => { ${code} return 'Done'; });`,
  },
  'docs/sessions.md#stores': { notRun: 'it would reach a Redis that is not ours; test/redis starts its own' },
  'docs/skins.md#without-the-plugin': {
    wrap: (code) => `${fromRoot(code)} return html;`,
    check: ({ result }) => expect(result).toBe('Hellovalue'),
  },
  'docs/sql.md#database-tables 2': { wrap: fromRoot, check: shows(/03.02.*03.01/, '/orders') },
  'docs/statusline.md#status-line': {
    wrap: (code) => `app.wcf.page('/', { ${code} });`,
    check: shows('Ready'),
  },
  'docs/table.md#table': {
    async check({ open, calls }) {
      const page = await open('/');
      expect(page.rows()).toMatchObject([{ People: '700,000' }]);
      await page.press('Delete');
      expect(calls).toEqual([['remove', 1]]);
    },
  },
  'docs/table.md#computed-columns-and-totals': {
    wrap: (code) => `
      const model = [{ article: 'Lamp', quantity: 3, price: 10 }, { article: 'Desk', quantity: 1, price: 50 }];
      SHOW(table({ id: 'lines', model, ${code} }));`,
    check: shows(/Total ?4 ?20\.00 ?80\.00/),
  },
  'docs/table.md#sources': {
    wrap: (code) =>
      `type TableSource<Row> = import('fastify-wcf').TableSource<Row>;\n${code} SHOW(table({ id: 't', model }));`,
    check: shows('Oslo'),
  },
  'docs/testing.md#testing': {
    // The example asserts for itself.
    wrap: (code) => `app.wcf.page('/customers/:id', { components });\n${code}`,
  },
  'docs/toolbar.md#toolbar': {
    wrap: (code) => `const tools = ${code} SHOW(tools, form({ id: 'editForm', xmlUri: 'edit.xml' }));`,
    async check({ open }) {
      expect((await (await open('/')).press('Edit')).text).not.toContain('Note');
      expect((await (await open('/')).press('Save', 0)).url).toMatch(/^\/done/);
    },
  },
  'docs/tree.md#trees': {
    check: async ({ open }) =>
      expect((await (await open('/regions')).press('Europe')).notices).toEqual(['You chose Europe']),
  },
  'docs/tree.md#load-nodes-as-they-are-opened': { check: shows('Home') },
  'docs/types.md#your-own-types': {
    arrange: formOf(field('tint', 'Tint', 'colour'), { tint: 255 }),
    async check({ open }) {
      const page = await open('/');
      expect(page.value('Tint')).toBe('#0000ff');
      expect((await page.fill('Tint', 'red').press('Save')).error('Tint')).toContain('Enter a colour');
    },
  },
  'docs/wizard.md#wizard': {
    check: async ({ open }) => expect((await (await open('/')).press('Next')).value('pay')).toBe('card'),
  },
  'docs/wizard.md#confirm-dialog': {
    wrap: (code) => `
      ${code.replace(/\/\/ In any action:([^]*)/, "const action = (context: import('fastify-wcf').Context) => {$1};")}
      SHOW(sure, popupMenu({ id: 'menu', label: 'More', items: [{ label: 'Ask', action }] }));`,
    async check({ open, calls }) {
      const page = await (await open('/')).press('Ask');
      expect(page.text).toContain('Delete Oslo?');
      await page.press('Delete');
      expect(calls).toEqual([['delete', 1]]);
    },
  },
};
