import { table } from 'fastify-wcf';
import { mount } from '../support/app.js';
import { all, attr, textOf } from '../support/client.js';

export const numbered = (count: number) =>
  Array.from({ length: count }, (_, n) => ({ id: n + 1, name: `Row ${n + 1}` }));

/** Opens a page at `/` with one table, whose id is `t`. */
export async function openTable(options, { files = {}, others = [], headers = {}, plugin = {} }: any = {}) {
  const site = await mount(files, plugin);
  site.app.wcf.page('/', { title: 'Test', components: [...others, table({ id: 't', ...options })] });
  site.client.headers = headers;
  return { ...site, page: await site.client.open('/') };
}

export const column = (page, index: number) =>
  page
    .all('tbody')
    .flatMap((body) =>
      all(body, (node) => node.tagName === 'tr').map((row) =>
        textOf(row.childNodes.filter((node) => node.tagName)[index] ?? {}),
      ),
    );

export const ticked = (page) =>
  page.all('input', (node) => attr(node, 'checked') !== undefined).map((node) => attr(node, 'aria-label'));
