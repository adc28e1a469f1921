import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import fc from 'fast-check';
import { xform } from '../support/app.js';
import { runWcf, startWcf } from '../support/cli.js';
import { attr, Client, textOf } from '../support/client.js';
import { folderWith } from '../support/files.js';
import { NAMESPACES, openPage, pageFile } from '../support/pages.js';

const bodyOf = (page) => textOf(page.all('body')[0]);

test.each([
  ['<c:if test="${1 lt 2}">a</c:if><c:if test="${empty list}">b</c:if>', 'a'],
  [
    '<c:choose><c:when test="${false}">a</c:when><c:when test="${true}">b</c:when><c:otherwise>c</c:otherwise></c:choose>',
    'b',
  ],
  [
    '<c:forEach items="${list}" var="x" varStatus="s">${s.count}${x}${s.last ? "." : ","}</c:forEach>',
    '1a,2b.',
  ],
  ['<c:forEach begin="1" end="5" step="2" var="n">${n}</c:forEach>', '135'],
  ['<c:set var="a">x &amp; ${list[0]}</c:set><c:set var="b" value="${2 * 3}"/>${a} ${b}', 'x & a 6'],
  ['<c:out value="${param.none}" default="d"/>&nbsp;\\${x}', 'd ${x}'],
])('%s', async (body, expected) => {
  expect(bodyOf((await openPage(body, {}, { beans: { list: () => ['a', 'b'] } })).page)).toBe(expected);
});

test('any text stays text in every place', async () => {
  let text = '';
  const { client } = await openPage(
    `<p title="\${t}">\${t}</p><a href="\${t}">1</a><a href="/x?q=\${t}">2</a><b onclick="f('\${t}')" style="color: \${t}"/><script>f(\${t}, "\${t}") // it's\nf(\`\${t}\`)</script>`,
    {},
    { beans: { t: () => text } },
  );
  const unit = fc.constantFrom(
    ...'"\'`<>&\\/;:(){}$ a',
    '</script>',
    '<!--',
    'javascript:',
    'java\tscript:',
    '\u2028',
  );
  await fc.assert(
    fc.asyncProperty(fc.string({ unit }), async (given) => {
      text = given;
      const page = await client.open('/');
      const [[p], [whole, query], [b], scripts] = ['p', 'a', 'b', 'script'].map((name) => page.all(name));
      expect([attr(p, 'title'), p.childNodes[0]?.value ?? '', scripts.length]).toEqual([text, text, 1]);
      expect(attr(whole, 'href').replace(/\s/g, '')).not.toMatch(/^javascript:/);
      expect(new URL(attr(query, 'href'), 'http://localhost').searchParams.get('q')).toBe(text);
      expect(attr(b, 'style')).toMatch(/^color: [^;:(){}]*$/);
      const got: string[] = [];
      runInNewContext(`${attr(b, 'onclick')};${scripts[0].childNodes[0].value}`, {
        f: (...args) => got.push(...args),
      });
      expect(got).toEqual([text, text, text, text]);
    }),
    { seed: 1, numRuns: 150 },
  );
});

const USE = '<wcf:useBean id="c" src="/data/c.json" scope="SCOPE"/>';
const site = (scope) => ({
  'data/c.json': '{ "name": "Ann" }',
  'f.xml': xform(
    '<textField label="Name" modelReference="name"/>',
    '<button label="Save" action="validate"/><button label="On" action="validate" forward="other.jsp"/>',
  ),
  'pages/other.xml': `<wcf:page ${NAMESPACES} title="Other">${USE.replace('SCOPE', scope)}Hello \${c.name}</wcf:page>`,
});
const editor = (scope) =>
  `${USE.replace('SCOPE', scope)}<wcf:form id="f" xmlUri="/f.xml" model="#{c}"/><a href="other.jsp">Other</a><form action="index.jsp"><wcf:render ref="f"/></form>`;

test('a form saves into a bean from a file, and forwards to a .jsp name', async () => {
  const { page, app } = await openPage(editor('session'), site('session'));
  expect([attr(page.all('form')[0], 'action'), page.all('link').length]).toEqual(['/', 1]);
  expect((await page.fill({ Name: 'Bo' }).press('On')).text).toContain('Hello Bo');
  expect((await new Client(app).open('/other')).text).toContain('Hello Ann');
  for (const url of ['/none', '/data/c.json', '/f.xml', '/other.xml'])
    expect((await app.inject(url)).statusCode).toBe(404);
});

test("a link takes a copy of the tab's beans", async () => {
  const { page } = await openPage(editor('tab'), site('tab'));
  const saved = await page.fill({ Name: 'Bo' }).press('Save');
  expect((await saved.follow('Other')).text).toContain('Hello Bo');
});

test.each([
  ['<c:fi test="x"/>', /index\.xml:2:1: There is no tag <c:fi>/],
  ['<c:if tset="x"/>', /index\.xml:2:7: .*Did you mean "test"/],
  ['<p>${1 +}</p>', /index\.xml:2:9: /],
  ['<c:when test="x"/>', /index\.xml:2:1: .*c:choose/],
  ['<wcf:useBean id="none"/>', /index\.xml:2:1: .*no bean "none"/],
])('%s is reported at start-up', async (body, message) => {
  await expect(openPage(`\n${body}`)).rejects.toThrow(message);
});

test('serve --dev shows edits, new pages, and mistakes with their lines', async () => {
  const root = folderWith({
    'package.json': '{"type":"module"}',
    'wcf.config.js': 'export default { beans: { who: () => "Ann" } }',
    'pages/index.xml': pageFile('${who}'),
  });
  const client = new Client((await startWcf(['serve', root, '--dev'])).app);
  expect(bodyOf(await client.open('/'))).toBe('Ann');
  writeFileSync(join(root, 'pages/new.xml'), pageFile('\n<c:nope/>'));
  expect((await client.open('/new')).text).toMatch(/new\.xml:2:1.*2 <c:nope\/>/);
  writeFileSync(join(root, 'pages/new.xml'), pageFile('mended'));
  expect(bodyOf(await client.open('/new'))).toBe('mended');
  expect((await client.open('/wcf.config.js')).status).toBe(404);
});

test('check reports all faults of pages and definitions', async () => {
  const cwd = folderWith({
    'pages/a.xml': pageFile('\n<c:nope/>\n<p>${1 +}</p>\n<wcf:form id="f" xmlUri="/none.xml"/>'),
    'pages/ok.xml': pageFile('<wcf:useBean id="fromCode"/>'),
    'defs.xml': `<mc:definitions ${NAMESPACES}>\n<mc:page id="p" master="none"/></mc:definitions>`,
  });
  const { status, stdout } = await runWcf(['check', '.'], { cwd });
  expect([status, stdout.match(/^\S+:\d+/gm)]).toEqual([
    1,
    ['defs.xml:2:1', 'pages/a.xml:2:1', 'pages/a.xml:3:9', 'pages/a.xml:4:18'],
  ]);
});

test('serve answers an unknown address with a page', async () => {
  const { app } = await startWcf(['serve', folderWith({ 'pages/index.xml': pageFile('') })]);
  const page = await new Client(app, { 'accept-language': 'de' }).open('/none');
  expect([page.status, page.text]).toEqual([404, expect.stringContaining('Nicht gefunden')]);
});
