import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { form, mc } from 'fastify-wcf';
import { mount, xform } from '../support/app.js';
import { NAMESPACES, openPage, pageFile } from '../support/pages.js';

const part = (body, tag = 'div') => `<${tag} ${NAMESPACES}>${body}</${tag}>`;
const writes = (...positions) => positions.map((position) => `<mc:write position="${position}"/>`).join('|');
const FILES = {
  'frame.xml': pageFile(`<form>${writes('top', 'menu', 'body')}</form>`),
  'columns.xml': part(writes('left', 'center')),
  'list.xml': part(
    '<c:forEach items="${children}" var="child"><li><mc:write name="child"/></li></c:forEach>',
    'ul',
  ),
  'top.xml': part('Library'),
  'form.xml': xform('<textField id="n" modelReference="name" label="Name"/>'),
};
const BASE =
  '<mc:page id="base" layout="/frame.jsp"><mc:block position="top" path="/top.jsp"/>' +
  '<mc:container position="menu" layout="/list.jsp"><mc:link page="/page/base" label="A"/><mc:link href="https://example.org/" label="B"/></mc:container>' +
  '<mc:container position="body" layout="/columns.jsp"><mc:text position="left" label="Shelves"/><mc:text position="center">Welcome</mc:text></mc:container></mc:page>';
const definitions = (body) => part(`${BASE}\n${body}`, 'mc:definitions');
const site = (body = '', files = {}, options = {}) =>
  mount({ ...FILES, 'defs.xml': definitions(body), ...files }, { definitions: 'defs.xml', ...options });
const shown = async ({ app }, url) => (await app.inject(url)).body.replace(/[^]*<body>|<[^>]*>/g, '').trim();

test('a layout writes by position, and a nested container lists its links', async () => {
  const mounted = await site();
  expect(await shown(mounted, '/page/base')).toBe('Library|AB|Shelves|Welcome');
  expect((await mounted.app.inject('/page/base')).body).toMatch(
    /<ul><li><a href="\/page\/base[^"]*" aria-current="page">A<\/a><\/li><li><a href="https:\/\/example.org\/">/,
  );
});

test('heirs inherit and override through several levels, and change no one else', async () => {
  const mounted = await site(
    '<mc:page id="deep" master="dotted"><mc:text position="top" label="Staff"/></mc:page><mc:page id="same" master="base"/>' +
      '<mc:page id="dotted" master="base"><mc:block position="body.center"><b>Loans</b></mc:block></mc:page>',
  );
  expect(await shown(mounted, '/page/deep')).toBe('Staff|AB|Shelves|Loans');
  expect(await shown(mounted, '/page/dotted')).toBe('Library|AB|Shelves|Loans');
  for (const id of ['same', 'base'])
    expect(await shown(mounted, `/page/${id}`)).toBe('Library|AB|Shelves|Welcome');
});

test('only pages are served', async () => {
  const { app } = await site('<mc:block id="b" path="top.xml"/>');
  for (const url of ['/page/b', '/page/none', '/top', '/defs.xml'])
    expect((await app.inject(url)).statusCode).toBe(404);
});

test('a label comes from the bundle, in the language of the user', async () => {
  const { app } = await site(
    '<mc:page id="p"><mc:text key="hi"/><mc:text key="none" label="!"/></mc:page>',
    { 'texts.properties': 'hi=Hello', 'texts_de.properties': 'hi=Hallo' },
    { bundle: 'texts' },
  );
  expect((await app.inject({ url: '/page/p', headers: { 'accept-language': 'de' } })).body).toContain(
    'Hallo!',
  );
});

test('labels and URLs stay data', async () => {
  const { app } = await openPage('<mc:link href="${param.u}" label="${param.l}"/>');
  expect((await app.inject('/?u=javascript:x()&l=%3Cb%3E')).body).toContain('<a href="#">&lt;b&gt;</a>');
});

test('names are found in the page, the request and the application', async () => {
  const mounted = await openPage(
    '<mc:text id="a" scope="page" label="1"/><mc:text id="b" scope="request" label="2"/><mc:text id="c" scope="application" label="3"/>' +
      '<mc:write name="a" position="page"/><mc:container layout="/all.xml"><mc:text name="c"/><mc:text name="a"/></mc:container>',
    { 'all.xml': part('<mc:write name="b"/><mc:write/>') },
  );
  expect(await shown(mounted, '/')).toBe('1231');
});

test('a form in a block of a page file takes events, and an overridden block declares nothing', async () => {
  const block =
    '<mc:block position="body.center"><wcf:form id="f" xmlUri="/form.xml" model="#{reader}"/><wcf:render ref="f"/></mc:block>';
  const reader = { name: 'Ann' };
  const { client } = await site(
    `<mc:page id="edit" master="base">${block}</mc:page>`,
    { 'pages/own.xml': `<mc:page ${NAMESPACES} master="edit">${block}</mc:page>` },
    { pages: 'pages', beans: { reader: { scope: 'request', create: () => reader } } },
  );
  for (const url of ['/page/edit', '/own']) {
    await (await client.open(url)).fill({ Name: url }).press('Save');
    expect(reader.name).toBe(url);
  }
});

test.each([
  ['a whole document', pageFile(writes('body'))],
  ['a fragment', part(writes('body'))],
])('a form in a block works where the layout, %s, has no <form>', async (_kind, layout) => {
  const reader = { name: 'Ann' };
  const { client } = await site(
    '<mc:page id="bare" layout="/bare.xml"><mc:block position="body">' +
      '<wcf:form id="f" xmlUri="/form.xml" model="#{reader}"/><wcf:render ref="f"/></mc:block></mc:page>',
    { 'bare.xml': layout },
    { beans: { reader: () => reader } },
  );
  const page = await client.open('/page/bare');
  expect(page.html).toMatch(/<body[^]*<form[^>]*method="post"[^]*Save[^]*<\/form>[^]*<\/body>/);
  await page.fill({ Name: 'Bo' }).press('Save');
  expect(reader.name).toBe('Bo');
});

test('definitions in TypeScript may hold a component', async () => {
  const model = { name: 'Ann' };
  const component = form({ id: 'f', xmlUri: 'form.xml', model: () => model });
  const { client } = await mount(FILES, {
    definitions: [mc.page({ id: 'p', children: [mc.text({ label: '${as is}' }), mc.block({ component })] })],
  });
  const page = await client.open('/page/p');
  expect(page.text).toContain('${as is}');
  await page.fill({ Name: 'Bo' }).press('Save');
  expect(model.name).toBe('Bo');
});

test('a template uses a master, whose edits show in development', async () => {
  const mounted = await site('', {}, { dev: true });
  mounted.app.wcf.page('/t', { template: (page) => page.compose('base', { 'body.center': '<i>Mine</i>' }) });
  expect(await shown(mounted, '/t')).toBe('Library|AB|Shelves|Mine');
  writeFileSync(join(mounted.root, 'top.xml'), part('Archive of old'));
  expect(await shown(mounted, '/t')).toBe('Archive of old|AB|Shelves|Mine');
});

test.each([
  ['<mc:page id="a" master="b"/><mc:page id="b" master="a"/>', /defs.xml:2:.*cycle: a → b → a/],
  ['<mc:block id="a"><mc:write name="a"/></mc:block>', /defs.xml:2:.*cycle: a → a/],
  ['<mc:page id="a" master="bsae"/>', /defs.xml:2:.*master "bsae"/],
  ['<mc:page id="a"><mc:text name="x"/></mc:page>', /defs.xml:2:.*name "x"/],
  ['<mc:page id="a" layout="/gone.jsp"/>', /defs.xml:2:.*gone.jsp/],
  ['<mc:page id="a" master="base"><mc:text position="top.x"/></mc:page>', /defs.xml:2:.*no container/],
  [
    '<mc:page id="a" master="base"><mc:text position="body.centre"/></mc:page>',
    /defs.xml:2:.*no position "centre"/,
  ],
  ['<mc:page id="a" layout="odd.xml"/>', /odd.xml:1:.*fills the position "x"/],
  ['<mc:page id="base"/>', /defs.xml:2:.*already taken/],
  ['<mc:page id="a"><mc:blok/></mc:page>', /defs.xml:2:.*mc:blok/],
])('%s is refused at start-up', async (body, message) => {
  await expect(site(body, { 'odd.xml': part(writes('x')) })).rejects.toThrow(message);
});
