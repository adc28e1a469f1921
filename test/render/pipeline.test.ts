import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { element, form } from 'fastify-wcf';
import { mount, openForm, skin, xform } from '../support/app.js';
import { Client } from '../support/client.js';

const textSkin = (body, params = '') =>
  skin(
    `<xsl:template match="/">${body}</xsl:template>`,
    `<xsl:output method="text"/>${params
      .split(' ')
      .filter(Boolean)
      .map((name) => `<xsl:param name="${name}"/>`)
      .join('')}`,
  );
const alone = (options = {}) => ({ template: (page) => page.render('f', options) });

test('a skin gets context, renderId, token and the parameters of each scope', async () => {
  const files = {
    's.xsl': textSkin(
      `<xsl:value-of select="concat($context,'|',$renderId,'|',$a,$b,$c,$d,'|',$token)"/>`,
      'context renderId token a b c d',
    ),
  };
  const { app, client } = await mount(
    { ...files, 'f.xml': xform('') },
    { prefix: '/p', renderParams: { a: 'A', b: '-', c: '-', d: '-' } },
  );
  app.wcf.page('/', {
    components: [form({ id: 'f', xmlUri: 'f.xml', xslUri: '/s.xsl', renderParams: { d: () => 'D' } })],
    template(page, { query, setRenderParam }) {
      if (query.set) setRenderParam('b', 'B', 'session');
      if (query.set) setRenderParam('c', 'C');
      return page.render('f', { renderId: 'r' });
    },
  });
  expect((await client.open('/p?set=1')).html).toMatch(/^\/p\|r\|ABCD\|_wcf=[\w.-]+$/);
  expect((await client.open('/p')).html).toContain('|AB-D|');
  expect((await new Client(app).open('/p')).html).toContain('|A--D|');
});

test("param elements are resolved in any component's DOM", async () => {
  const dom = () =>
    element(
      'box',
      { gone: 'x' },
      element('param', { name: 'p', attr: 'set' }),
      element('param', { name: 'q', attr: 'gone' }),
    );
  const { app, client } = await mount();
  app.wcf.page('/', {
    components: [{ id: 'f', open: () => ({ render: dom }) }],
    template: (page) => page.xml('f', { renderParams: { p: 1 } }),
  });
  expect((await client.open('/')).html).toContain('<box set="1">');
});

test.each([
  ['de-CH', 'ch form, de skin'],
  ['de-AT', 'de form, de skin'],
  ['fr', 'plain form, plain skin'],
])('%s gets the %s', async (language, expected) => {
  const named = (name) => textSkin(`<xsl:value-of select="//text"/> form, ${name} skin`);
  const files = {
    'form_de.xml': xform('<text>de</text>'),
    'form_de_CH.xml': xform('<text>ch</text>'),
    's.xsl': named('plain'),
    's_de.xsl': named('de'),
  };
  const { page } = await openForm(
    xform('<text>plain</text>'),
    {},
    { files, page: alone({ xslUri: 's.xsl' }), headers: { 'accept-language': language } },
  );
  expect(page.html).toBe(expected);
});

test.each([
  [true, 'one'],
  [false, 'second'],
])('with xslCache %s, an edited skin gives "%s"', async (xslCache, expected) => {
  const { client, root } = await openForm(
    xform(''),
    {},
    { files: { 's.xsl': textSkin('one') }, page: alone({ xslUri: 's.xsl', xslCache }) },
  );
  writeFileSync(join(root, 's.xsl'), textSkin('second'));
  expect((await client.open('/')).html).toBe(expected);
});

test('a page can be CSV', async () => {
  const files = { 's.xsl': textSkin('<xsl:value-of select="//@label"/>,<xsl:value-of select="//@value"/>') };
  const { page } = await openForm(
    xform('<textField label="A" modelReference="a"/>'),
    { a: '<&>' },
    { files, page: { ...alone({ xslUri: 's.xsl' }), contentType: 'text/csv' } },
  );
  expect([page.html, page.response.headers['content-type']]).toEqual(['A,<&>', 'text/csv; charset=utf-8']);
});

test('a skin imports the default one and overrides one template', async () => {
  const files = {
    's.xsl': skin(
      '<xsl:template match="textField"><mark><xsl:apply-imports/></mark></xsl:template>',
      '<xsl:import href="wcf:wcf.xsl"/>',
    ),
  };
  const model = { a: '' };
  const { page } = await openForm(xform('<textField label="A" modelReference="a"/>'), model, {
    files,
    options: { xslUri: 's.xsl' },
  });
  expect(page.field('A').parentNode.tagName).toBe('mark');
  await page.fill({ A: 'x' }).press('Save');
  expect(model.a).toBe('x');
});

test('a malformed skin is reported at start-up', async () => {
  const { app } = await mount({
    'f.xml': xform(''),
    's.xsl': skin('\n<xsl:template match="/">\n  <xsl:value-of select="1 +"/></xsl:template>'),
  });
  app.wcf.page('/', { components: [form({ id: 'f', xmlUri: 'f.xml', xslUri: 's.xsl' })] });
  await expect(app.ready()).rejects.toThrow(/s\.xsl:3:\d+: /);
});
