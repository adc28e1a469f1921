import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runWcf } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { describeShared, sharedPath } from '../support/shared.js';

const CITY = readFileSync('demo/forms/city.xml', 'utf8');
const city = { name: 'Oslo', code: 'NO', population: 1, capital: true, founded: null, notes: '' };
const MODEL = JSON.stringify({
  city: { ...city, latitude: 59.9, longitude: 10.7 },
  neighbours: [],
  photo: null,
});

const lines = (text) => text.split('\n').filter(Boolean);
const form = (...rows) => `<xform>\n${rows.join('\n')}\n</xform>`;
const skin = (body) =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">\n${body}\n</xsl:stylesheet>`;

async function check(files, ...args) {
  const { status, stdout, stderr } = await runWcf(['check', ...args], { cwd: folderWith(files) });
  return { status, errors: lines(stdout), warnings: lines(stderr) };
}
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

test('our own forms and skins have no error', async () => {
  const { status, stdout } = await runWcf(['check', 'demo/forms', 'forms', 'stylesheets']);
  expect([status, stdout]).toEqual([0, '']);
  const fitted = await check({ 'city.xml': CITY, 'm.json': MODEL }, 'city.xml', '--model', 'm.json');
  expect(fitted).toEqual({
    status: 0,
    errors: [],
    warnings: matching(/^city.xml:5:76: warning: .*countries/),
  });
});

test('each fault planted in a copy of a form is found, at its line, and nothing else is', async () => {
  const faults: [string, string, RegExp][] = [
    ['</xtabbed>', '</xtabed>', /xtabed/],
    ['<textArea', '<textAera', /Did you mean "textArea"/],
    ['<textArea', '<textarea', /Did you mean "textArea"/],
    ['<checkBox', '<checkbox', /Did you mean "checkBox"/],
    ['<button action="revert"', '<Button action="revert"', /Did you mean "button"/],
    ['<xtable', '<spna/><xtable', /Did you mean "span"/],
    ['<xtable', '<td colspn="2"/><xtable', /Did you mean "colspan"/],
    ['required=', 'requierd=', /Did you mean "required"/],
    ['required="true"', 'required="ture"', /Did you mean "true"/],
    ['maxlength=', 'maxLength=', /Did you mean "maxlength"/],
    ['modelReference=', 'modelreference=', /Did you mean "modelReference"/],
    ['"twocolumn"', '"twocolum"', /Did you mean "twocolumn"/],
    ['"posint"', '"posnit"', /Did you mean "posint"/],
    ['"revert"', '"reset"', /"reset"/],
    ['city.name', 'city..name', /city\.\.name/],
    ['city.name', 'city.nmae', /Did you mean "name"/],
    ['city.name', 'ctiy.name', /Did you mean "city"/],
    ['city.name', 'city.name.first', /"first"/],
    ['city.name', 'city', /is an object/],
    ['city.capital', 'city.population', /is a number/],
    ['city.population', 'city.name', /is text/],
    ['"neighbours"', '"city.name"', /is text/],
    ['maxlength="200"', 'pattern="[a"', /no regular expression/],
    ['min="-90"', 'min="south"', /min="south"/],
    ['#,##0', '#.#.#', /#\.#\.#/],
    ['required="true"', 'required="#{city.capital and}"', /required/],
    ['required="true"', 'required="#{city.capital"', /required/],
    ['required="true"', 'required="#{city.captial}"', /Did you mean "capital"/],
    ['required="true"', 'required="#{ctiy.capital}"', /Did you mean "city"/],
    ['label="Name"', 'label="At #{Rond(city.latitude)}"', /Round/],
  ];
  const name = (index) => `f${index + 10}.xml`;
  const files = Object.fromEntries(faults.map(([from, to], index) => [name(index), CITY.replace(from, to)]));
  const { status, errors } = await check({ ...files, 'm.json': MODEL }, '.', '--model', 'm.json');
  const expected = faults.map(([from, , message], index) => {
    const line = CITY.slice(0, CITY.indexOf(from)).split('\n').length;
    return new RegExp(`^${name(index)}:${line}:\\d+: .*${message.source}`);
  });
  expect(errors).toEqual(matching(...expected));
  expect(status).toBe(1);
});

test('all faults of an element show at once, even under a misspelt name', async () => {
  const files = {
    'f.xml': form('<textfield type="int" min="a" max="b" lable="x"/>').replace('xform', 'xform id="a"'),
  };
  const { errors } = await check(files, 'f.xml');
  expect(errors).toEqual(matching(/^f.xml:2:1: .*"textField"/, /min="a"/, /max="b"/, /"label"/));
});

test('HTML, foreign names, declared types and data files pass', async () => {
  const html =
    '<table><TR><td colSpan="2" data-x="1"><textarea/><select/><svg><line/></svg></td></TR></table>';
  const own =
    '<text value="#{Gross(1, a)}"/><chart my:lable="x" xmlns:my="urn:my"/><textField type="colour" onchange="f()" list="l" name="n"/>';
  const files = { 'f.xml': form(html, own), 'data.xml': '<title/>', 'node_modules/x.xml': '<' };
  expect(await check(files, '.', '--type', 'colour', '--function', 'Gross')).toEqual({
    status: 0,
    errors: [],
    warnings: [],
  });
  expect((await check(files, '.')).errors).toEqual(matching(/Gross/, /no type "colour"/));
});

test('a missing key is an error; a missing bundle and a repeated id are warnings', async () => {
  const files = {
    'f.xml': form('<text id="a">fmt:titel</text>', '<skip id="a" bundle="gone"><text value="fmt:x"/></skip>'),
    'f_de.xml': form('<text>fmt:nur</text><text>fmt:title</text>'),
    'b/texts.properties': 'title=T',
    'b/texts_de.properties': 'nur=N',
  };
  expect(await check(files, '.', '--bundles', 'b', '--bundle', 'texts')).toEqual({
    status: 1,
    errors: matching(/^f.xml:2:1: .*"titel".*Did you mean "title"/),
    warnings: matching(/^f.xml:3:7: warning: The id "a"/, /^f.xml:3:28: warning: The bundle gone/),
  });
});

const ORDER = form(
  '<repeat modelReference="lines">',
  '<textField type="double" modelReference="prize"/>',
  '<label value="#{price * rate}" hidden="#{session.isGuest}"/>',
  '<repeat modelReference="tags"><checkBox modelReference="."/></repeat>',
  '</repeat>',
  '<listBox1 modelReference="rate" items="#{lines}" itemValue="price" itemLabel="#{pirce}"/>',
  '<label value="#{Sum(lines, price * rate)}"/>',
  '<repeat modelReference="rate"/>',
);
const object = (properties) => ({ type: 'object', properties });
const array = (items) => ({ type: 'array', items });
const number = { type: 'number' };

test.each([
  ['sample', { rate: 1, lines: [{ price: 2, tags: ['a'] }] }],
  [
    'JSON Schema',
    object({
      rate: number,
      lines: array(object({ price: number, tags: array({ type: 'string' }) })),
    }),
  ],
])('paths in a repeat or a list are those of the element, by a %s', async (_, model) => {
  expect(
    await check({ 'f.xml': ORDER, 'm.json': JSON.stringify(model) }, 'f.xml', '--model', 'm.json'),
  ).toEqual({
    status: 1,
    errors: matching(
      /:3:42: .*mean "price"/,
      /:5:41: .*is text/,
      /:7:81: .*mean "price"/,
      /:9:9: .*is a number/,
    ),
    warnings: matching(/:4:42: warning: .*"session"/),
  });
});

test('an XML sample cannot show that one element is a list, or that digits are text', async () => {
  const files = {
    'f.xml': form(
      '<repeat modelReference="line"><textField type="string" modelReference="zip"/>',
      '<textField type="int" modelReference="count"/><textField modelReference="zpi"/></repeat>',
    ),
    'm.xml': '<order><line><zip>1234</zip><count/></line></order>',
  };
  expect((await check(files, 'f.xml', '--model', 'm.xml')).errors).toEqual(matching(/:3:74: .*mean "zip"/));
});

test("with no model, an expression's types come from the form's fields", async () => {
  const files = {
    'f.xml': form('<checkBox modelReference="a"/>', '<label value="#{Children(a)}" hidden="#{b}"/>'),
  };
  expect(await check(files, 'f.xml')).toEqual({
    status: 1,
    errors: matching(/:3:17: .*Children/),
    warnings: [],
  });
});

test('a part of a skin is checked through the skin that includes it', async () => {
  const files = {
    'main.xsl': skin('<xsl:include href="a.xsl"/><xsl:variable name="v"/>'),
    'a.xsl': skin('<xsl:template match="/"><xsl:value-of select="$v"/></xsl:template>'),
  };
  expect(await check(files, '.')).toEqual({ status: 0, errors: [], warnings: [] });
  const broken = {
    ...files,
    'a.xsl': files['a.xsl'].replace('$v', '$v +'),
    'loop.xsl': skin('<xsl:include href="loop.xsl"/>'),
  };
  expect((await check(broken, '.')).errors).toEqual(matching(/^a.xsl:2:\d+: /, /^loop.xsl:2:14: .*itself/));
});

test('a wrong call is 2; a file that is missing, or of no known kind, is 1', async () => {
  expect((await check({})).status).toBe(2);
  const { status, errors } = await check(
    { 'a.xml': '<a/>', 'm.json': '{' },
    'a.xml',
    'b.xml',
    '--model',
    'm.json',
  );
  expect(errors).toEqual(matching(/^a.xml:1:1: .*<xform>/, /^b.xml:1:1: .*not exist/, /^m.json:1:2: /));
  expect(status).toBe(1);
});

describeShared('forms written for the Java WCF', () => {
  test.each([[[]], [['--bundles', sharedPath('real-forms/bundles')]]])(
    'have no error, with %j',
    async (args) => {
      const { status, stdout, stderr } = await runWcf(['check', sharedPath('real-forms'), ...args]);
      expect([status, stdout]).toEqual([0, '']);
      expect(stderr).toContain('warning: The handler');
    },
  );
});
