import type { Embeddable } from '../core/site.js';
import { WcfError } from '../errors.js';
import type { Element } from '../xml/dom.js';
import { kindOf, optionsIn, type OptionList } from './options.js';
import { EmbeddedOptions } from './form/embedded.js';
import { TABLE_OPTIONS, type TableOptions } from './table/options.js';
import { table } from './table/table.js';
import { TREE_OPTIONS, type TreeOptions } from './tree/options.js';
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

const ATTRIBUTES = new Set(['selectionMode', 'pageSize', 'border', 'title', 'width']);

/** An option of `embedded()` wins over the element's attribute, whichever spelling each has. */
function withAttributes<Options>(element: Element, given: object, list: OptionList<Options>): Options {
  const options: Record<string, unknown> = { ...given };
  for (const { kind, spellings } of optionsIn(list)) {
    if (!ATTRIBUTES.has(spellings[0]!) || spellings.some((name) => name in given)) continue;
    for (const name of spellings) {
      const text = element.getAttribute(name) ?? undefined;
      options[name] = kind !== 'count' ? text : text ? Number(text) : undefined;
    }
  }
  return options as Options;
}

const tables: Embeddable = {
  bookmarkKey: 'tables',
  create: (element, options) => table(withAttributes<TableOptions<unknown>>(element, options, TABLE_OPTIONS)),
};

const trees: Embeddable = {
  bookmarkKey: 'trees',
  create: (element, options) => tree(withAttributes<TreeOptions>(element, options, TREE_OPTIONS)),
};

export const EMBEDDABLE: ReadonlyMap<string, Embeddable> = new Map([
  ['xtable', tables],
  ['xtree', trees],
  ['com.tonbeller.wcf.table.TableHandler', tables],
  ['com.tonbeller.wcf.tree.TreeHandler', trees],
]);
