import type { Component } from '../../core/component.js';
import { WcfError } from '../../errors.js';
import { checkOptions, COMPONENT } from '../check-options.js';
import { TreeInstance } from './instance.js';
import { SELECTION_MODES, type AnyNode, type TreeApi, type TreeOptions } from './options.js';
import type { TreeState } from './state.js';

function checkValues({ id, selmode, groupSize = 0, expanded = 0 }: TreeOptions): void {
  const refuse = (name: string, value: unknown, expected: string): never => {
    throw new WcfError(
      'WCF_COMPONENT_INVALID',
      `The ${name} of the tree "${id}" is "${String(value)}", but must be ${expected}`,
    );
  };
  if (!SELECTION_MODES.includes(selmode!)) refuse('selmode', selmode, `one of ${SELECTION_MODES.join(', ')}`);
  if (!Number.isInteger(groupSize) || groupSize < 0 || groupSize === 1)
    refuse('groupSize', groupSize, 'a whole number from 2, or 0 for no groups');
  if (typeof expanded !== 'number' || !(expanded >= 0)) refuse('expanded', expanded, 'a number of levels');
}

/** A tree of nested objects, or of a source that is loaded as it is opened. */
export function tree<Node = AnyNode>(given: TreeOptions<Node>): Component<unknown, TreeApi<Node>> {
  checkOptions('tree()', given, COMPONENT, {
    required: 'id',
    string: 'selmode',
    boolean: 'narrow filter reorder cutPaste closable',
    function: 'onSelect selectable onMove onDelete',
    any: 'model title selectionModel nodeKey label children expanded groupSize deletable border',
  });
  const { selectionModel, onSelect } = given;
  const options: TreeOptions = {
    ...given,
    selmode: given.selmode ?? (selectionModel ? 'multi' : onSelect ? 'button' : 'none'),
    // Whoever listens to the selection hears of it whichever button is pressed.
    validate: given.validate ?? Boolean(selectionModel ?? onSelect),
  };
  checkValues(options);
  const component: Component<TreeState, TreeApi> = {
    ...options,
    appliesParams: true,
    remember: ({ opened, closed, narrowed }) => ({ opened, closed, narrowed }),
    open: (context) => new TreeInstance(options, context),
  };
  return component;
}
