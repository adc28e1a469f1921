import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { skin, xform } from '../support/app.js';
import { runWcf, startWcf } from '../support/cli.js';
import { Client } from '../support/client.js';
import { folderWith } from '../support/files.js';

const cwd = folderWith({
  'forms/form.xml': xform(
    '<textField label="fmt:amount" type="double" modelReference="a.b"/><textField label="New" modelReference="x.y"/><text role="boss">Boss</text><skip handler="later"/>',
    '<button label="OK" action="validate" actionReference="later" hide="true" forward="/next"><param name="p" attr="title"/></button>',
  ),
  'forms/bad.xml': '<xform>\n<a></xform>',
  'texts/app_de.properties': 'amount=Betrag',
  'model.json': '{ "a": { "b": 1234.5 } }',
  'model.xml': '<model><a b="2"/></model>',
  'skins/s.xsl': skin(
    '<xsl:template match="/"><xsl:value-of select="concat($p, name(*))"/></xsl:template>',
    '<xsl:output method="text"/><xsl:param name="p"/>',
  ),
});
const wcf = (line: string) => runWcf(line.split(' ').filter(Boolean), { cwd });

test('render prints the form, and warns of what its code lacks', async () => {
  const { status, stdout, stderr } = await wcf(
    'render forms/form.xml --model model.json --locale de --bundles texts --bundle app --role boss',
  );
  expect(status).toBe(0);
  for (const text of ['Betrag', 'value="1.234,50"', 'Boss']) expect(stdout).toContain(text);
  expect(stderr).toMatch(/warning: .*No handler "later"[^]*warning: .*The action "later"/);
});

test('render --dom prints what the skin receives', async () => {
  const { stdout, stderr } = await wcf('render forms/form.xml --dom --model model.xml --param p=a=b');
  expect(stdout).toMatch(/<xform [^]*value="2.00"[^]*title="a=b"/);
  expect(stdout).not.toContain('Boss');
  expect(stderr).toMatch(/no key "amount"/);
});

test('render --dom --indent gives each element a line', async () => {
  const { stdout } = await wcf('render forms/form.xml --dom --indent --role boss');
  expect(stdout.replace(/ [\w-]+="[^"]*"/g, '').split('\n')).toEqual([
    '<xform>',
    '  <textField/>',
    '  <textField/>',
    '  <text>Boss</text>',
    '  <skip/>',
    '  <buttons>',
    '    <button>',
    '      <param/>',
    '    </button>',
    '  </buttons>',
    '</xform>',
    '',
  ]);
});

test('render and transform take a skin from another folder', async () => {
  expect((await wcf('render forms/form.xml --xsl skins/s.xsl --param p=root:')).stdout).toBe('root:xform\n');
  expect((await wcf('transform skins/s.xsl model.xml --param p=root:')).stdout).toBe('root:model');
});

test.each([
  ['render forms/bad.xml', 1, /bad\.xml:2:\d+: /],
  ['preview forms/bad.xml --port 0', 1, /bad\.xml:2:\d+: /],
  ['render forms/none.xml', 1, /does not exist/],
  ['render forms/form.xml --model none.json', 1, /does not exist/],
  ['transform forms/bad.xml model.xml', 1, /bad\.xml:2:\d+: /],
  ['render forms/form.xml --bundles none', 1, /does not exist/],
  ['', 2, /Usage/],
  ['rendre x', 2, /Did you mean "render"/],
  ['render', 2, /FORM.xml is missing/],
  ['render forms/form.xml --nope', 2, /--nope/],
  ['render forms/form.xml --param p', 2, /NAME=VALUE/],
  ['preview forms/form.xml --port x', 2, /--port/],
  ['transform skins/s.xsl model.xml --engine x', 2, /--engine/],
])('"wcf %s" exits with %i', async (line, expected, message) => {
  const { status, stdout, stderr } = await wcf(line);
  expect([status, stdout]).toEqual([expected, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test("preview edits each session's own model, makes missing paths, and reloads the form", async () => {
  const { app } = await startWcf(['preview', 'forms/form.xml', '--model', 'model.json'], { cwd });
  const client = new Client(app);
  const model = async (who) => JSON.parse((await who.open('/model.json')).html);
  const saved = await (await client.open('/')).fill({ New: 'n' }).press('OK');
  expect(saved.notices.join()).toMatch(/hides the form.*forwards to \/next/);
  expect(await model(client)).toEqual({ a: { b: 1234.5 }, x: { y: 'n' } });
  expect(await model(new Client(app))).toEqual({ a: { b: 1234.5 } });

  writeFileSync(join(cwd, 'forms/form.xml'), '<xform>\n<oops></xform>');
  expect((await client.open('/')).text).toMatch(/form\.xml:2:\d+/);
  writeFileSync(join(cwd, 'forms/form.xml'), xform('<textField label="Edited" modelReference="x.y"/>'));
  expect((await client.open('/')).value('Edited')).toBe('n');
});
