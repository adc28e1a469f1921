import type { Embeddable } from '../core/site.js';
import { WcfError } from '../errors.js';
import type { Element } from '../xml/dom.js';
import { kindOf } from './options.js';
import { EmbeddedOptions } from './form/embedded.js';
import type { TableOptions } from './table/options.js';
import { table } from './table/table.js';
import type { TreeOptions } from './tree/options.js';
import { tree } from './tree/tree.js';

/** A model value for `xtable` or `xtree` that carries options, such as columns, beside the data. */
export function embedded<Item>(
  options: Omit<TableOptions<Item>, 'id'> | Omit<TreeOptions<Item>, 'id'>,
): object {
  if (kindOf(options) !== 'an object')
    throw new WcfError(
      'WCF_COMPONENT_INVALID',
      `embedded() takes an object of options, but got ${kindOf(options)}`,
    );
  return new EmbeddedOptions(options);
}

const attributesOf = (element: Element, ...more: string[]): object =>
  Object.fromEntries(
    ['selmode', 'border', 'title', ...more].map((name) => [name, element.getAttribute(name) ?? undefined]),
  );

const tables: Embeddable = {
  bookmarkKey: 'tables',
  create(element, options) {
    const size = element.getAttribute('pagesize');
    const paging = size ? { pagesize: Number(size) } : {};
    return table({ ...attributesOf(element, 'width'), ...paging, ...options } as TableOptions<object>);
  },
};

const trees: Embeddable = {
  bookmarkKey: 'trees',
  create: (element, options) => tree({ ...attributesOf(element), ...options } as TreeOptions),
};

export const EMBEDDABLE: ReadonlyMap<string, Embeddable> = new Map([
  ['xtable', tables],
  ['xtree', trees],
  ['com.tonbeller.wcf.table.TableHandler', tables],
  ['com.tonbeller.wcf.tree.TreeHandler', trees],
]);
