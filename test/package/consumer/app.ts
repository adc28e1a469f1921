// A user's application. It is compiled strictly, with no optional peer installed, and then run.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import Fastify from 'fastify';
import wcf, * as api from 'fastify-wcf';
import { openPage } from 'fastify-wcf/testing';
import { loadDocument, loadStylesheet } from 'fastify-wcf/xslt';

const root = import.meta.dirname;

// With "declaration" on, these compile only if the package exports a name for their types.
export const made = {
  confirm: api.confirm<number>(),
  wizard: api.wizard({ id: 'steps', pages: [api.form({ id: 'step', xmlUri: 'form.xml' })] }),
  tree: api.tree({ id: 'tree', model: [] }),
  report: api.sqlTable({ id: 'report' }),
  toolbar: api.toolbar({ id: 'bar', buttons: [api.separator()] }),
  text: api.mc.text({ label: 'Text' }),
  condition: api.where.equal('id', 1),
  store: api.memoryStore(),
  nodes: api.select('.', api.element('a')),
  owner: api.element('a').ownerDocument,
};
export const reached = (context: api.Context, input: api.Input) => ({
  handle: context.component('tree'),
  links: api.paramLinkGroup(context, { id: 'links' }),
  pool: api.paramPool(context),
  stack: api.pageStack(context),
  bookmark: context.bookmark(),
  upload: input.file('file'),
});

export function refused(context: api.ComponentContext, error: api.WcfError) {
  // @ts-expect-error: internal members are stripped
  void context.visit;
  // @ts-expect-error: there is no such code
  void (error.code === 'WCF_NO_SUCH_CODE');
}

const customer = { name: 'Ann' };
const app = Fastify();
await app.register(wcf, { root });
app.wcf.page('/customers/:id', {
  beans: { customer: ({ params }) => (params.id.startsWith('7') ? customer : undefined) },
  components: [
    api.form({ id: 'edit', xmlUri: 'form.xml', model: '#{customer}' }),
    api.table({ id: 'list', model: [customer] }),
    api.confirm(),
  ],
});
app.wcf.page('/skinned', {
  components: [api.form({ id: 'edit', xmlUri: 'form.xml', model: customer, xslUri: 'skin.xsl' })],
});

const saved = await (await openPage(app, '/customers/7')).fill('Name', 'Bea').press('Save');
assert.equal(customer.name, 'Bea');
assert.deepEqual(saved.rows().map(Object.values), [['Bea']]);
assert.match((await app.inject('/skinned')).body, /<aside>.*value="Bea".*<\/aside>/s);

for (const [name, type] of [
  ['wcf.css', /^text\/css/],
  ['wcf.js', /^text\/javascript/],
  ['tree/leaf.png', /^image\/png/],
] as const) {
  const response = await app.inject(`/wcf/${name}`);
  assert.equal(response.statusCode, 200, name);
  assert.match(String(response.headers['content-type']), type);
  assert.ok(response.rawPayload.length > 0, name);
}
await app.close();

const skin = await loadStylesheet(join(root, 'xslt3.xsl'));
assert.equal(skin.engine, 'saxon');
assert.equal(skin.transform(await loadDocument(join(root, 'form.xml'))), 'NAME,SAVE');
