import { expect, test } from 'vitest';
import { skin } from '../support/app.js';
import { runWcf } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { NAMESPACES } from '../support/pages.js';

/** In each file, ‸ marks a place that must be reported. No other may be. */
async function expectMarks(marked: Record<string, string>, ...args: string[]) {
  const expected = Object.entries(marked).flatMap(([name, text]) =>
    text
      .split(/\r?\n/)
      .flatMap((line, row) =>
        [...line.matchAll(/‸/g)].map(({ index }, earlier) => `${name}:${row + 1}:${index - earlier + 1}`),
      ),
  );
  const files = Object.fromEntries(
    Object.entries(marked).map(([name, text]) => [name, text.replaceAll('‸', '')]),
  );
  const { status, stdout, stderr } = await runWcf(['check', ...args], { cwd: folderWith(files) });
  const places = stdout.match(/^[^:]+:\d+:\d+/gm) ?? [];
  expect({ places: places.sort(), stdout, stderr }).toEqual({ places: expected.sort(), stdout, stderr });
  expect(status).toBe(1);
  return stdout;
}

test('a fault in a form is at its attribute, or at its place in a path or an expression', async () => {
  const form = `<!DOCTYPE xform [<!ENTITY two "1 + 1">]><xform bundle="texts">
    <textField label="A" ‸type="itn" ‸lable="x" ‸required="ture"/>
    <textField type="int" ‸min="a"
      ‸format="#.#.#" ‸maxlength="x" ‸pattern="[a" ‸title="fmt:none"/>
    <textField modelReference="city.‸nmae"/><textField modelReference="#{ city.‸.name }"/>
    <checkBox ‸modelReference="city.name"/><button ‸action="reset" actionReference="a‸ b"/>
    <label value="In #{city.name}: #{1 &lt; 2 &amp;&amp; '&#x1F600;' == ‸ctiy.name and city.‸size}"/>
    <label value="#{1 +\r\n      ‸Rond(2)}" hidden="#{1 + ‸}"/>
    <textField constraint="value > ‸) 1"/><label value="#{‸&two; + Rond(1)}"/>
    <listBox1 type="int"><listItem ‸value="x"/></listBox1>
  </xform>`;
  const files = { 'f.xml': form, 'm.json': '{ "city": { "name": "Oslo" } }', 'texts.properties': 'a=b' };
  await expectMarks(files, 'f.xml', '--model', 'm.json');
});

test('all faults of a skin are found, and none that only follows from another', async () => {
  const main = skin(`<xsl:include href="part.xsl"/><xsl:output ‸indent="maybe"/>‸<xsl:variable/>
    <xsl:template match="a[‸" ‸priority="high">
      <xsl:variable name="v" select="1 + ‸"/><xsl:value-of select="$v + ‸$w + ‸$x"/>
      <p class="{$v} {‸count()}" id="a‸{">‸<xsl:value-of ‸selct="."/></p>
      ‸<xsl:iff test="1"><xsl:call-template ‸name="none"><xsl:with-param name="p" select="‸$y"/></xsl:call-template></xsl:iff>
      <xsl:choose>‸<xsl:when><xsl:copy-of select="‸no:a"/></xsl:when></xsl:choose>
    </xsl:template>`);
  const part = skin('<xsl:template name="t"><xsl:if test="‸$z"/></xsl:template>');
  await expectMarks({ 'main.xsl': main, 'part.xsl': part }, '.');
});

test('names that a missing file may declare are not reported', async () => {
  const main = skin(`<xsl:import ‸href="gone.xsl"/><xsl:include ‸href="lost.xsl"/>
    <xsl:template match="/"><xsl:call-template name="t"/><xsl:if test="$v"><xsl:if test="‸="/></xsl:if></xsl:template>`);
  await expectMarks({ 'main.xsl': main }, 'main.xsl');
});

test('a misspelt function hides no other fault, and a later one is no fault', async () => {
  const main = skin(`<xsl:template match="/">
    <xsl:value-of select="upper-case(.)"/>
    <xsl:if test="‸contians(., 'a')"/>
    <xsl:if test="‸$none"/></xsl:template>`);
  expect(await expectMarks({ 'main.xsl': main }, 'main.xsl')).toContain('Did you mean "contains"');
}, 60_000);

const part = (body) => `<div ${NAMESPACES}>\n${body}</div>`;
const SITE = {
  'pages/index.xml':
    part(`<wcf:table id="t" ‸pagesise="3" ‸selmod="multi"/><wcf:include httpParam="p" prefix="/parts/"/>
    <p title="\${1 + ‸}">a &amp; <b/><!-- c --> \${1} \${2 * ‸}</p><c:if test="\${‸)}">‸<c:iff/></c:if>`),
  'parts/a.xml': '<div>‸</p>',
  'parts/b.xml': part(`<wcf:table ‸id="t"/><wcf:form id="f" xmlUri="/forms/f.xml" bundle="texts"/>
    <wcf:render ref="f" xslUri="/s.xsl"/><wcf:render ref="f" ‸xslUri="/gone.xsl"/>`),
  'parts/c.xml': part('<wcf:wizard id="w"><wcf:form id="f" ‸xmlUri="/forms/gone.xml"/></wcf:wizard>'),
  'forms/f.xml': '<xform><textField ‸type="itn" ‸lable="x" label="fmt:name"/></xform>',
  'forms/f_de.xml': '<xform><label ‸label="fmt:nmae" value="#{1 +‸}"/></xform>',
  'texts.properties': 'name=Name',
  's.xsl': skin(''),
  's_fr.xsl': skin('<xsl:template match="‸="/>'),
};

test.each(['pages/index.xml', '.'])(
  'a page is checked with all that it may include, given %s',
  async (path) => {
    await expectMarks(SITE, path);
  },
);
