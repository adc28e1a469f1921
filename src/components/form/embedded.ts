import type { Component } from '../../core/component.js';
import { WcfError } from '../../errors.js';
import type { Element } from '../../xml/dom.js';
import { kindOf, optionsIn } from '../options.js';
import { TABLE_OPTIONS, type TableOptions } from '../table/options.js';
import { table } from '../table/table.js';
import { TREE_OPTIONS, type TreeOptions } from '../tree/options.js';
import { tree } from '../tree/tree.js';

class EmbeddedOptions {
  constructor(readonly options: object) {}
}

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

const KINDS = new Map<string | null, 'table' | 'tree'>([
  ['xtable', 'table'],
  ['xtree', 'tree'],
  ['com.tonbeller.wcf.table.TableHandler', 'table'],
  ['com.tonbeller.wcf.tree.TreeHandler', 'tree'],
]);

export function embeddedKind(element: Element): 'table' | 'tree' | undefined {
  return KINDS.get(element.nodeName) ?? KINDS.get(element.getAttribute('handler'));
}

const ATTRIBUTES = new Set(['selectionMode', 'pageSize', 'border', 'title', 'width']);

/** The component for an element of a form, on the value of its `modelReference`. */
export function embeddedComponent(element: Element, value: unknown, formId: string): Component {
  const own = element.getAttribute('id')!;
  const given = value instanceof EmbeddedOptions ? value.options : {};
  const options: Record<string, unknown> = { model: () => value ?? [], ...given };
  const isTable = embeddedKind(element) === 'table';
  for (const { kind, spellings } of optionsIn(isTable ? TABLE_OPTIONS : TREE_OPTIONS)) {
    // An option of `embedded()` wins over the attribute, whichever spelling each has.
    if (!ATTRIBUTES.has(spellings[0]!) || spellings.some((name) => name in given)) continue;
    for (const name of spellings) {
      const text = element.getAttribute(name) ?? undefined;
      options[name] = kind !== 'count' ? text : text ? Number(text) : undefined;
    }
  }
  options.id = own.startsWith(`${formId}.`) ? own : `${formId}.${own}`;
  return isTable
    ? table(options as unknown as TableOptions<object>)
    : tree(options as unknown as TreeOptions);
}
