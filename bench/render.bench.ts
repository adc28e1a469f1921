import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadDocument, loadStylesheet } from 'fastify-wcf/xslt';
import { interleave, report } from './measure.js';
import { customerForm, groupTree, orderTable } from './pages/components.js';
import { assertEquivalent } from './pages/equivalent.js';
import { renderEta } from './pages/eta.js';
import { customer, groups, ordersOf } from './pages/models.js';
import { renderNunjucks } from './pages/nunjucks.js';
import { rendererOf } from './pages/ours.js';
import { renderReact } from './pages/react.js';
import { formFields, tableColumns } from './pages/views.js';

type Render = () => string | Promise<string>;

const [few, many] = [ordersOf(50), ordersOf(500)];
const pages = {
  form: [customerForm, 'form', { fields: formFields, model: customer }],
  'table 50': [orderTable(few), 'table', { columns: tableColumns, rows: few }],
  'table 500': [orderTable(many), 'table', { columns: tableColumns, rows: many }],
  tree: [groupTree, 'tree', { nodes: groups }],
} as const;

/** The default skin on a document that is already built. */
async function transformOf(xml: string, engine: 'compiled' | 'saxon'): Promise<Render> {
  const root = mkdtempSync(join(tmpdir(), 'wcf-bench-'));
  writeFileSync(join(root, 'page.xml'), xml);
  const document = await loadDocument(join(root, 'page.xml'));
  const skin = await loadStylesheet('wcf:wcf.xsl', { engine, root });
  rmSync(root, { recursive: true });
  return () => skin.transform(document, { renderId: 'orders' });
}

/** React with its numbers and dates formatted beforehand, outside the timing. */
function preformatted(view: 'form' | 'table'): Render {
  const plain = <T>(parts: T[]): T[] => parts.map((part) => ({ ...part, format: String }));
  const model: Record<string, unknown> = { ...customer };
  for (const { name, kind, format } of formFields) if (kind === 'text') model[name] = format(model[name]);
  const rows = few.map((row) => ({
    id: row.id,
    ...Object.fromEntries(tableColumns.map(({ path, format }) => [path, format(row[path])])),
  }));
  const data =
    view === 'form' ? { fields: plain(formFields), model } : { columns: plain(tableColumns), rows };
  return () => renderReact(view, data);
}

const candidates: Record<string, () => unknown> = {};
for (const [page, [component, view, data]] of Object.entries(pages)) {
  const engines: Record<string, Render> = {
    ours: await rendererOf(component, 'compiled'),
    SaxonJS: await rendererOf(component, 'saxon'),
    React: () => renderReact(view, data),
    Nunjucks: () => renderNunjucks(view, data),
    Eta: () => renderEta(view, data),
  };
  if (view !== 'tree' && page !== 'table 500') engines['React, preformatted'] = preformatted(view);
  if (page === 'table 50') {
    const xml = await (await rendererOf(component, 'compiled', 'xml'))();
    engines['transform, ours'] = await transformOf(xml, 'compiled');
    engines['transform, SaxonJS'] = await transformOf(xml, 'saxon');
  }
  const expected = await engines.ours!();
  if ('rows' in data) assert.equal(expected.match(/<td/g)?.length, data.rows.length * 8);
  for (const [engine, render] of Object.entries(engines)) {
    assertEquivalent(`${engine} (${page})`, await render(), expected);
    // Joined strings are put together only when they are read, as they would be for a response.
    candidates[`${page}/${engine}`] = () => {
      const html = render();
      return typeof html === 'string' ? Buffer.byteLength(html) : html.then(Buffer.byteLength);
    };
  }
}

// The first thousands of renders run while V8 is still compiling them, so the form is timed twice.
const early = await interleave(candidates, { rounds: 13, sliceMs: 30 });
const times = await interleave(candidates, { rounds: 25, sliceMs: 30 });
const grid: Record<string, Record<string, number>> = {};
for (const [name, time] of Object.entries(times)) {
  const [page, engine] = name.split('/') as [string, string];
  (grid[engine] ??= {})[page] = Number(time.toPrecision(3));
}
console.log('Milliseconds from model to HTML; "transform" is the skin alone');
console.table(grid);

const ratio = (a: string, b: string): number => times[a]! / times[b]!;
report(
  'Transform of 50 rows, times faster than SaxonJS',
  ratio('table 50/transform, SaxonJS', 'table 50/transform, ours'),
  { atLeast: 30 },
);
for (const page of ['table 50', 'form']) {
  report(`Time for the ${page}, against React`, ratio(`${page}/ours`, `${page}/React`), { atMost: 1 });
  report('  against React given preformatted strings', ratio(`${page}/ours`, `${page}/React, preformatted`));
}
report(
  'Time for the form in its first half second, against React',
  early['form/ours']! / early['form/React']!,
);
report('Time for the tree, against React', ratio('tree/ours', 'tree/React'));
report('500 rows against 50', ratio('table 500/ours', 'table 50/ours'), { atMost: 12 });
