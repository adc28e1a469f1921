import { expect, test } from 'vitest';
import { imgbutton, popupMenu, table, toolbar } from 'fastify-wcf';
import { mount } from '../support/app.js';
import { attr } from '../support/client.js';
import { pageFile } from '../support/pages.js';

/** Whether the URL is kept as a link, and as an image. */
const URLS: [string, boolean, boolean][] = [
  ['/a?b=c:d', true, true],
  ['a/b:c', true, true],
  ['#a:b', true, true],
  ['https://example.org/', true, true],
  ['HTTP://example.org/', true, true],
  ['mailto:a@example.org', true, true],
  ['tel:+4712345678', true, true],
  ['data:image/png;base64,AAAA', false, true],
  ['data:image/avif;base64,AAAA', false, true],
  ['data:image/svg+xml,x', false, false],
  ['data:text/html,x', false, false],
  ['\x01data:text/html,x', false, false],
  ['javascript:x()', false, false],
  ['\tjavascript:x()', false, false],
  ['Java\nScript:x()', false, false],
  ['javascript:x()//https://example.org/', false, false],
  ['vbscript:x', false, false],
  ['file:///a', false, false],
];

test.each(URLS)('%j: as a link %s, as an image %s', async (url, isLink, isImage) => {
  const { app, client } = await mount(
    { 'pages/file.xml': pageFile('<img src="${url}"/>') },
    { pages: 'pages', beans: { url: () => url } },
  );
  app.wcf.page('/', {
    components: [
      table({
        id: 't',
        model: [1],
        columns: [{ cell: () => ({ text: 'a', href: url }) }, { cell: () => ({ image: url }) }],
      }),
      toolbar({ id: 'b', buttons: [imgbutton({ id: 'i', label: 'b', href: () => url })] }),
      popupMenu({ id: 'm', items: [{ label: 'c', href: url }] }),
    ],
  });
  const valuesOf = (page, tag, name) => page.all(tag).flatMap((node) => attr(node, name) ?? []);
  const page = await client.open('/');
  expect(valuesOf(page, 'a', 'href')).toEqual(isLink ? [url, url, url] : []);
  expect(valuesOf(page, 'img', 'src')).toEqual(isImage ? [url] : []);
  expect(valuesOf(await client.open('/file'), 'img', 'src')).toEqual([isImage ? url : '#']);
});
