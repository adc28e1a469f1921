import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { skin, xform } from '../support/app.js';
import { attr } from '../support/client.js';
import { NAMESPACES, openPage, pageFile } from '../support/pages.js';
import { describeShared, sharedPath } from '../support/shared.js';

const shown = (...ids) => `<form>${ids.map((id) => `<wcf:render ref="${id}"/>`).join('')}</form>`;
const withBeans = (beans, more = {}) => ({
  beans: Object.fromEntries(Object.entries(beans).map(([name, bean]) => [name, () => bean])),
  ...more,
});
const field = (name) => `<textField id="${name}" modelReference="${name}" label="${name}"/>`;
const FORMS = { 'name.xml': xform(field('name')), 'city.xml': xform(field('city'), '') };
const NAME = '<wcf:form id="a" xmlUri="/name.xml" model="#{person}"/>';
const block = (body) => `<div ${NAMESPACES}>${body}</div>`;
const person = () => ({ name: 'Ann', city: 'Oslo' });
const rows = () => Array.from({ length: 5 }, (_, n) => ({ item: `item${n}` }));

test.each(['a', '#{a}', '${a}'])('form, rendered as %s, writes its model', async (ref) => {
  const model = person();
  const { page } = await openPage(NAME + shown(ref), FORMS, withBeans({ person: model }));
  await page.fill({ name: 'Bo' }).press('Save');
  expect(model.name).toBe('Bo');
});

test('connect makes one button write two forms', async () => {
  const model = person();
  const second =
    '<wcf:form id="b" xmlUri="/city.xml" model="${person}"/><wcf:connect form1="#{a}" form2="b"/>';
  const { page } = await openPage(NAME + second + shown('a', 'b'), FORMS, withBeans({ person: model }));
  await page.fill({ name: 'Bo', city: 'Rome' }).press('Save');
  expect(model).toEqual({ name: 'Bo', city: 'Rome' });
});

test('the forms in a wizard are its pages', async () => {
  const forms = ['name', 'city'].map(
    (id) => `<wcf:form id="${id}Page" xmlUri="/${id}.xml" model="#{person}"/>`,
  );
  const files = {
    'name.xml': `<xform>${field('name')}</xform>`,
    'city.xml': `<xform>${field('city')}</xform>`,
  };
  const body = `<wcf:wizard id="w">${forms.join('')}</wcf:wizard>${shown('w')}`;
  const { page } = await openPage(body, files, withBeans({ person: person() }));
  expect((await page.press('Next')).value('city')).toBe('Oslo');
});

test.each(['pageable', 'pagable'])('table takes %s, and has a properties form', async (spelling) => {
  const body = (on) =>
    `<wcf:table id="t" model="#{rows}" selmode="multi" sortable="false" ${spelling}="${on}" pagesize="2"/>` +
    `<wcf:tablePropertiesForm id="p" table="\${t}" visible="true"/>${shown('t', 'p')}`;
  const open = async (on) => (await openPage(body(on), {}, withBeans({ rows: rows() }))).page;
  expect((await open(true)).text).not.toContain('item2');
  expect((await open(false)).text).toContain('item4');
});

test('tree and catedit show their models, and confirm starts hidden', async () => {
  const { page } = await openPage(
    '<wcf:tree id="t" model="#{nodes}" label="word" expanded="1"/><wcf:catedit id="c" model="#{groups}"/>' +
      `<wcf:confirm/>${shown('t', 'c', 'confirmForm')}`,
    {},
    withBeans({
      nodes: [{ word: 'Oak', children: [{ word: 'Acorn' }] }],
      groups: [{ name: 'Rows', items: [] }],
    }),
  );
  expect(page.text).toMatch(/Oak.*Acorn.*Rows/);
  expect(page.text).not.toContain('Are you sure');
});

test('a toolbar has five kinds of child', async () => {
  const model = { ...person(), bold: false };
  const { page } = await openPage(
    `${NAME}<wcf:toolbar id="bar"><wcf:pushbutton id="help" label="Help"/><wcf:separator size="8"/>
      <wcf:scriptbutton id="bold" label="Bold" model="#{person.bold}"/>
      <wcf:imgbutton id="out" img="button" tooltip="Out" href="/out" visibleRef="#{person.bold}"/>
      <wcf:formbutton id="go" label="Go" form="#{a.form}" forward="done.jsp"/>
    </wcf:toolbar>${shown('bar', 'a')}<c:if test="\${bar.buttons.help.pressed}">Some advice</c:if>`,
    { ...FORMS, 'pages/done.xml': pageFile('All done') },
    withBeans({ person: model }),
  );
  const links = (on) => on.all('a').map((node) => attr(node, 'href'));
  expect(links(page)).toEqual([]);
  const next = await (await page.press('Help')).press('Bold');
  expect(next.text).toContain('Some advice');
  expect(links(next)).toEqual(['/out']);
  expect((await next.fill({ name: 'Bo' }).press('Go')).text).toContain('All done');
  expect(model).toMatchObject({ name: 'Bo', bold: true });
});

test('renderParam is local inside render, and its data stays data', async () => {
  const render = (inside) => `<wcf:render ref="a" xslUri="/p.xsl" xslCache="true">${inside}</wcf:render>`;
  const xsl = skin(
    `<xsl:template match="/"><p>[<xsl:value-of select="$p"/>]</p></xsl:template>`,
    '<xsl:param name="p"/>',
  );
  const { page } = await openPage(
    `${NAME}<wcf:renderParam name="p" value="wide"/>${render('<wcf:renderParam name="p" value="#{person.name}"/>')}${render('')}`,
    { ...FORMS, 'p.xsl': xsl },
    withBeans({ person: { name: '#{1+1}' } }),
  );
  expect(page.text).toMatch(/\[#\{1\+1\}\].*\[wide\]/);
});

test('renderParam lasts for its scope, and can be tested', async () => {
  const tests = [['unit'], ['other'], ['unit', 'km'], ['unit', '!km'], ['unit', '!mi']].map(
    ([name, value], n) =>
      `<wcf:renderParam test="${name}" ${value ? `value="${value}"` : ''}>${n}</wcf:renderParam>`,
  );
  const { client } = await openPage('<wcf:renderParam name="unit" value="km" scope="session"/>', {
    'pages/next.xml': pageFile(tests.join('')),
  });
  expect((await client.open('/next')).text).toBe('024');
});

test('a form has one token, with or without the tag', async () => {
  const body = `${NAME}<form method="post"><wcf:token/><wcf:token clear="true"/><wcf:render ref="a"/></form>`;
  const { page } = await openPage(body, FORMS, withBeans({ person: person() }));
  expect(page.all('input', (node) => attr(node, 'name') === '_wcf')).toHaveLength(1);
});

test('statusline shows its body until there is a notice', async () => {
  const { page } = await openPage(
    `${NAME}${shown('a')}<wcf:statusline><b>Ready</b></wcf:statusline>`,
    { 'name.xml': xform('', '<button label="Save" actionReference="save"/>') },
    withBeans({ person: { save: ({ notify }) => notify('Stored') } }),
  );
  expect(page.text).toMatch(/Ready$/);
  expect((await page.press('Save')).text).toMatch(/Save ?Stored$/);
});

test('ifRole', async () => {
  const body = ['chef', '!chef', 'guest', '!guest'].map(
    (role, n) => `<wcf:ifRole role="${role}">${n}</wcf:ifRole>`,
  );
  expect((await openPage(body.join(''), {}, { roles: () => ['chef'] })).page.text).toBe('03');
});

test('include picks a file under its prefix, and two may use one id', async () => {
  const model = person();
  const part = (file) => block(`<wcf:form id="a" xmlUri="/${file}" model="#{person}"/>${shown('a')}`);
  const { page, client, app } = await openPage(
    'Top<wcf:include id="i" httpParam="part" prefix="/parts/" suffix=".jsp"/>',
    {
      ...FORMS,
      'town.xml': xform(field('city')),
      'parts/one.xml': part('name.xml'),
      'parts/two.xml': part('town.xml'),
    },
    withBeans({ person: model }),
  );
  expect(page.text).toBe('Top');
  await (await client.open('/?part=one')).fill({ name: 'Bo' }).press('Save');
  await (await client.open('/?part=two')).fill({ city: 'Rome' }).press('Save');
  expect(model).toEqual({ name: 'Bo', city: 'Rome' });
  for (const name of ['three', '../name', ''])
    expect((await app.inject(`/?part=${name}`)).statusCode).toBe(404);
});

test('pageStack is for one tab, and going back drops what is above', async () => {
  const body = (name, next) =>
    `<wcf:pageStack var="p" varStatus="s" page="${name}.jsp" title="${name}"><c:if test="\${not s.first}">/</c:if>` +
    `<a href="\${p.page}">\${p.title}</a></wcf:pageStack> <a href="${next}.jsp">on</a>`;
  const { page, client } = await openPage(body('index', 'b'), {
    'pages/b.xml': pageFile(body('b', 'c')),
    'pages/c.xml': pageFile(body('c', 'c')),
  });
  const third = await (await page.follow('on')).follow('on');
  const trail = ({ text }) => text.replace(/^Test|\s|on$/g, '');
  expect(trail(third)).toBe('index/b/c');
  expect(trail(await third.follow('b'))).toBe('index/b');
  expect(trail(await client.open('/c'))).toBe('c');
});

test('evenOdd, as a tag and as a function', async () => {
  const { page } = await openPage(
    `<c:forEach begin="0" end="1"><i class="\${evenOdd('row')} \${evenOdd('a','b')}"><wcf:evenOdd clazz="row"/>,<wcf:evenOdd even="a" odd="b"/>;</i></c:forEach>`,
  );
  expect(page.all('i').map((node) => attr(node, 'class'))).toEqual(['row-even a', 'row-odd b']);
  expect(page.text.replaceAll(' ', '')).toBe('row-even,a;row-odd,b;');
});

test('contentType, charset, calendar and scroller', async () => {
  const { app, page } = await openPage('<wcf:calendar/><wcf:scroller/>', {
    'pages/plain.xml': `<wcf:page ${NAMESPACES}><wcf:contentType type="text/plain"/><wcf:charset/></wcf:page>`,
  });
  const plain = await app.inject('/plain');
  expect([plain.headers['content-type'], plain.body]).toEqual(['text/plain; charset=utf-8', 'UTF-8']);
  const scripts = page.all('script').map((node) => attr(node, 'src'));
  expect(scripts).toEqual(['/wcf/scroller.js']);
  expect((await app.inject(scripts[0])).statusCode).toBe(200);
});

const ADMIN = { roles: () => ['admin'] };
const log = (more) => `<wcf:logform id="log" logDir=".wcf/logging" ${more}/>${shown('log')}`;

test('logform sets the level of the logger', async () => {
  const { page, app, root } = await openPage(log('role="admin"'), {}, ADMIN);
  expect(readdirSync(join(root, '.wcf/logging'))).toContain('debug.properties');
  expect((await page.fill({ Setting: 'error' }).press('Apply')).text).toMatch(/Present level ?error/);
  expect(app.log.level).toBe('error');
});

test('logform needs a role outside development mode', async () => {
  await expect(openPage(log(''))).rejects.toThrow(/needs a role/);
  expect((await openPage(log(''), {}, { dev: true })).page.text).toContain('Present level');
});

test.each([
  ['<wcf:table id="t" pagesize="many"/>', /whole number/],
  ['<wcf:separator/>', /directly inside <wcf:toolbar>/],
  ['<wcf:renderParam value="1"/>', /either "name" or "test"/],
  ['<wcf:include httpParam="p" prefix="/none/"/>', /does not exist/],
])('%s is refused at start-up', async (body, message) => {
  await expect(openPage(body)).rejects.toThrow(message);
});

describeShared('the log form of the Java WCF', () => {
  test('sets the level, and refuses a log file', async () => {
    const files = { 'own.xml': readFileSync(sharedPath('real-forms/wcf/logdemo.xml'), 'latin1') };
    const { page, app } = await openPage(log('role="admin" xmlUri="/own.xml"'), files, ADMIN);
    const refused = await page.fill({ logConfs: 'error', logFile: 'x.log' }).press('log.ok');
    expect(refused.error('logFile')).toMatch(/cannot be changed/);
    expect(app.log.level).toBe('warn');
    await refused.fill({ logFile: '' }).press('log.ok');
    expect(app.log.level).toBe('error');
  });
});

test.each([
  'pageSize="2" selectionMode="multi"',
  'pagesize="2" selmode="multi"',
  'pageSize="2" pagesize="2" selectionMode="multi"',
])('a table takes %s', async (attributes) => {
  const { page } = await openPage(
    `<wcf:table id="t" model="#{rows}" rowKey="item" ${attributes}/>${shown('t')}`,
    {},
    withBeans({ rows: rows() }),
  );
  expect(page.html).toMatch(/type="checkbox"[^]*item1/);
  expect(page.html).not.toContain('item2');
});

test('two spellings of an attribute must agree', async () => {
  await expect(openPage('<wcf:table id="t" pageSize="2" pagesize="3"/>')).rejects.toThrow(
    'has "pageSize" twice, in two spellings with different values',
  );
});

test('popupMenu takes its items from tags or from an expression', async () => {
  const menus = `<wcf:popupMenu id="a" label="More">
      <wcf:popupItem label="Help"><wcf:popupItem label="Index" href="/index"/></wcf:popupItem>
      <wcf:popupItem label="Secret" href="/secret" role="admin"/>
    </wcf:popupMenu><wcf:popupMenu id="b" items="#{items}"/>`;
  const { page } = await openPage(
    menus + shown('a', 'b'),
    {},
    withBeans({ items: [{ label: 'Home', href: '/home' }] }),
  );
  expect(page.html).toMatch(/More[^]*Help[^]*href="\/index"[^]*href="\/home"/);
  expect(page.html).not.toContain('Secret');
  await expect(openPage('<wcf:popupMenu id="a"/>')).rejects.toThrow('needs the option "items"');
});
