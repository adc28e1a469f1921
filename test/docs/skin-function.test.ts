import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import wcf, { form } from 'fastify-wcf';
import { openPage } from 'fastify-wcf/testing';
import { loadDocument, loadStylesheet } from 'fastify-wcf/xslt';
import { loggingApp } from '../support/app.js';
import { projectWith } from '../support/project.js';
import { blocksOf, sectionsOf } from './markdown.js';
import { shell } from './reader.js';

const DOC = 'docs/extending/skin-function.md';
const blocks = blocksOf(DOC);
const files = Object.fromEntries(
  blocks.slice(0, -1).map(({ lead, code }) => [/`(.+)`/.exec(lead)![1], code]),
);
const command = blocks.at(-1)!.code;

test('the example shows the prices that its text promises', async () => {
  const root = projectWith(files);
  const { default: config } = await import(join(root, 'wcf.config.js'));
  const { app, log } = loggingApp();
  await app.register(wcf, { root, ...config });
  app.wcf.page('/', { components: [form({ id: 'offer', xmlUri: 'forms/offer.xml', model: {} })] });
  const { prose } = sectionsOf(DOC).find(({ anchor }) => anchor === 'example')!;
  const [english, german] = [...prose.matchAll(/"(.+?)"/g)].map(([, text]) => text);
  for (const [language, price] of [
    ['en', english],
    ['de', german],
  ]) {
    const { html } = await openPage(app, '/', { headers: { 'accept-language': language } });
    expect(html.replaceAll(/\u00a0|&nbsp;/g, ' ')).toContain(`<strong>${price}</strong>`);
  }
  expect(log).toEqual([]);

  const skin = await loadStylesheet(join(root, config.xslUri), config);
  expect(skin.transform(await loadDocument(join(root, 'forms/offer.xml')))).toContain(english);
});

test('wcf check learns of the function from the file, or from its option', async () => {
  const root = projectWith(files);
  expect(await shell(command, root)).toEqual({ stdout: '', stderr: '' });
  rmSync(join(root, 'wcf.config.js'));
  writeFileSync(join(root, 'skins/shop.xsl'), files['skins/shop.xsl'].replace('shop:price', 'shop:prise'));
  await expect(shell(`${command.trim()} --xslt-function '{urn:shop}price'`, root)).rejects.toMatchObject({
    stdout: expect.stringMatching(/^skins\/shop.xsl:5:\d+: .*Did you mean "shop:price"\?\n$/),
  });
});
