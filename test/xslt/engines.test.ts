import { expect, test } from 'vitest';
import fc from 'fast-check';
import { form, table, tree } from 'fastify-wcf';
import { parse } from 'parse5';
import { loadStylesheet } from 'fastify-wcf/xslt';
import { mount } from '../support/app.js';
import { attr } from '../support/client.js';

const SEED = 2005;

const text = fc.string({
  unit: fc.constantFrom(...'ab Z09<>&"\'{}%/\\\n\t\u00a0é中😀', '&amp;', ']]>', '<b>', '&{'),
  maxLength: 6,
});
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const flag = fc.boolean();
const day = fc.date({ min: new Date(0), max: new Date(2e12), noInvalidDate: true });
const amount = fc.integer({ min: -1e7, max: 1e7 }).map((cents) => cents / 100);
/** Which buttons are pressed, so that errors, sorting and open nodes are shown too. */
const presses = fc.array(fc.nat(), { maxLength: 2 });

/** The page as a browser sees it, to the last space. Only the token and the order of attributes may differ. */
function shapeOf(node) {
  // The hash of a region follows the order of attributes.
  if (!node.childNodes) return node.value ?? node.data?.replace(/^(wcf \S+) \S+/, '$1') ?? node.nodeName;
  const attributes = (node.attrs ?? []).map(({ name, value }) => `${name}=${value}`).sort();
  return [node.nodeName, attributes, ...node.childNodes.map(shapeOf)];
}
const pageShape = (page) => shapeOf(parse(page.html.replaceAll(attr(page.field('_wcf'), 'value'), 'TOKEN')));

/** Serves each generated component with both engines, and presses the same buttons in both. */
async function assertSameHtml(specs, componentOf, filesOf = (_spec, _id) => ({})) {
  const samples = fc.sample(fc.tuple(specs, presses), { seed: SEED, numRuns: 30 });
  const files = Object.assign({}, ...samples.map(([spec], n) => filesOf(spec, `c${n}`)));
  const sites = [await mount(files, { engine: 'compiled' }), await mount(files, { engine: 'saxon' })];
  for (const { app } of sites) {
    for (const [n, [spec]] of samples.entries()) {
      app.wcf.page(`/${n}`, { components: [componentOf(structuredClone(spec), `c${n}`)] });
    }
  }
  for (const [n, [spec, choices]] of samples.entries()) {
    let pages = await Promise.all(sites.map(({ client }) => client.open(`/${n}`)));
    for (const choice of [...choices, undefined]) {
      const [compiled, saxon] = pages.map((page) => ({ spec, status: page.status, html: pageShape(page) }));
      expect(compiled).toEqual({ ...saxon, status: 200 });
      const usable = (node) =>
        attr(node, 'name')?.startsWith(`c${n}.`) && attr(node, 'disabled') === undefined;
      const buttons = pages[0].all('button', usable);
      if (choice === undefined || buttons.length === 0) break;
      const name = attr(buttons[choice % buttons.length], 'name');
      pages = await Promise.all(pages.map((page) => page.press(name)));
    }
  }
}

test('each engine runs the default skin itself', async () => {
  for (const engine of ['compiled', 'saxon'] as const) {
    expect((await loadStylesheet('wcf:wcf.xsl', { engine })).engine).toBe(engine);
  }
}, 180_000);

const escape = (value) => String(value).replace(/[<&"\n\t]/g, (char) => `&#${char.charCodeAt(0)};`);
function tag(name, attributes, body = '') {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${name}${given.map(([key, value]) => ` ${key}="${escape(value)}"`).join('')}>${body}</${name}>`;
}

const control = (name, value, own = {}, item?: string) =>
  fc.record({
    name: fc.constant(name),
    item: fc.constant(item),
    value,
    attributes: fc.record({
      label: text,
      hint: maybe(text),
      required: maybe(flag),
      disabled: maybe(flag),
      ...own,
    }),
    items: fc.array(text, { minLength: 3, maxLength: 3 }),
  });
const typed = (type) => ({ type: fc.constant(type) });
const one = fc.constantFrom(null, 'v0', 'v1', 'v2');
const some = fc.subarray(['v0', 'v1', 'v2']);
const controls = fc.oneof(
  control('textField', text, { size: maybe(fc.integer({ min: 1, max: 40 })) }),
  control('textField', maybe(amount), typed('double')),
  control('textField', maybe(day), { ...typed('date'), calendar: maybe(flag) }),
  control('textArea', text),
  control('password', text),
  control('label', text),
  control('checkBox', flag),
  control('listBox1', one, typed('string'), 'listItem'),
  control('listBoxN', some, typed('string'), 'listItem'),
  control('radioButtons', one, typed('string'), 'radioButton'),
  control('checkBoxes', some, typed('string'), 'checkBox'),
);

function formXml({ style, title, layout, fields }, id) {
  const parts = fields.map(({ name, item, attributes, items }, n) => {
    const children = item ? items.map((label, at) => tag(item, { label, value: `v${at}` })) : [];
    return tag(name, { ...attributes, modelReference: `f${n}` }, children.join(''));
  });
  const body = layout
    ? tag(layout[0], {}, parts.map((part, n) => tag(layout[1], { label: `Part ${n}` }, part)).join(''))
    : parts.join('\n');
  const buttons = ['validate', 'revert'].map((action) =>
    tag('button', { id: `${id}.${action}`, action, label: action }),
  );
  return tag(
    'xform',
    { style },
    tag('title', { value: title }) + body + tag('buttons', {}, buttons.join('')),
  );
}

test('both engines give the same HTML for generated forms', () =>
  assertSameHtml(
    fc.record({
      style: fc.constantFrom('twocolumn', 'twocolumn', 'manual'),
      title: text,
      layout: fc.constantFrom(undefined, ['xtabbed', 'xpanel'], ['multicolumn', 'column']),
      fields: fc.array(controls, { minLength: 1, maxLength: 6 }),
    }),
    ({ fields }, id) => {
      const model = Object.fromEntries(fields.map(({ value }, n) => [`f${n}`, value]));
      return form({ id, xmlUri: `${id}.xml`, model });
    },
    (spec, id) => ({ [`${id}.xml`]: formXml(spec, id) }),
  ));

test('both engines give the same HTML for generated tables', () =>
  assertSameHtml(
    fc.record({
      rows: fc.array(fc.record({ name: text, price: maybe(amount), placed: maybe(day), paid: flag }), {
        maxLength: 9,
      }),
      title: maybe(text),
      selmode: fc.constantFrom('none', 'single', 'multi', 'href'),
      pagesize: fc.integer({ min: 1, max: 6 }),
      ...Object.fromEntries(['sortable', 'colHeaders', 'filter'].map((name) => [name, flag])),
    }),
    ({ rows, ...options }, id) =>
      table({
        id,
        model: rows.map((row, n) => ({ id: n, ...row })),
        columns: [
          'name',
          'price',
          'placed',
          'paid',
          { title: 'Link', cell: (row: any) => ({ text: row.name, href: `/orders/${row.id}?a=1&b=é` }) },
        ],
        rowActions: [{ label: 'Open', action() {}, visible: (row: any) => row.paid }],
        ...options,
      }),
  ));

const nodes = (depth) =>
  depth === 0
    ? fc.constant([])
    : fc.array(fc.record({ label: text, children: nodes(depth - 1) }), { maxLength: 3 });

test('both engines give the same HTML for generated trees', () =>
  assertSameHtml(
    fc.record({
      model: nodes(3),
      title: maybe(text),
      selmode: fc.constantFrom('none', 'single', 'multi', 'href', 'button'),
      expanded: fc.nat(3),
      groupSize: fc.constantFrom(0, 2),
      ...Object.fromEntries(
        ['narrow', 'filter', 'reorder', 'cutPaste', 'deletable'].map((name) => [name, flag]),
      ),
    }),
    (options, id) => tree({ id, ...options }),
  ));
