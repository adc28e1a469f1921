import { tree } from 'fastify-wcf';
import { mount } from '../support/app.js';
import { all, attr, textOf } from '../support/client.js';

export const world = (): any[] => [
  {
    label: 'Europe',
    children: [
      { label: 'Norway', children: ['Oslo', 'Tromsø'] },
      { label: 'Switzerland', children: ['Zürich'] },
    ],
  },
  { label: 'Asia', children: [{ label: 'Japan', children: [] }] },
];

/** Opens a page at `/` with one tree, whose id is `t`. */
export async function openTree(model, options = {}, { files = {}, others = [], ...page }: any = {}) {
  const site = await mount(files);
  site.app.wcf.page('/', {
    components: [tree({ id: 't', model: () => model, ...options }), ...others],
    ...page,
  });
  return { ...site, page: await site.client.open('/') };
}

const hasClass = (node, name) => attr(node, 'class')?.split(' ').includes(name);

/** The visible tree as text, such as `Europe(Norway* Spain)`. A star marks what is selected. */
export function outline(page): string {
  const list = (ul) =>
    ul.childNodes
      .map(({ childNodes: [row, children] }) => {
        const label = textOf(all(row, (node) => hasClass(node, 'wcf-tree-label'))[0]);
        return (
          label + (hasClass(row, 'wcf-tree-selected') ? '*' : '') + (children ? `(${list(children)})` : '')
        );
      })
      .join(' ');
  const [top] = page.all('ul', (node) => hasClass(node, 'wcf-tree-list'));
  return top ? list(top) : '';
}

export async function pressAll(page, ...labels: string[]) {
  for (const label of labels) page = await page.press(label);
  return page;
}
