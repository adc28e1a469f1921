import type { Component } from '../../core/component.js';
import type { KnownComponent, ModelOption } from '../../core/inference.js';
import { WcfError } from '../../errors.js';
import { assertOptions } from '../options.js';
import { TreeInstance } from './instance.js';
import { TREE_OPTIONS, SELECTION_MODES, type AnyNode, type TreeApi, type TreeOptions } from './options.js';
import type { TreeState } from './state.js';

function assertValues({ id, selectionMode, groupSize = 0, expanded = 0 }: TreeOptions): void {
  const refuse = (name: string, value: unknown, expected: string): never => {
    throw new WcfError(
      'WCF_COMPONENT_INVALID',
      `The ${name} of the tree "${id}" is "${String(value)}", but must be ${expected}`,
    );
  };
  if (!SELECTION_MODES.includes(selectionMode!))
    refuse('selectionMode (selmode)', selectionMode, `one of ${SELECTION_MODES.join(', ')}`);
  if (!Number.isInteger(groupSize) || groupSize < 0 || groupSize === 1)
    refuse('groupSize', groupSize, 'a whole number from 2, or 0 for no groups');
  if (typeof expanded !== 'number' || !(expanded >= 0)) refuse('expanded', expanded, 'a number of levels');
}

/** A tree of nested objects, or of a source that is loaded as it is opened. */
export function tree<
  Node = AnyNode,
  Id extends string = string,
  Model extends ModelOption | NonNullable<unknown> = ModelOption,
>(declared: TreeOptions<Node> & { id: Id; model?: Model }): KnownComponent<TreeApi<Node>, Id, Model> {
  const given = assertOptions<TreeOptions<Node>>('tree()', declared, TREE_OPTIONS);
  const { selectionModel, onSelect } = given;
  const options: TreeOptions = {
    ...given,
    selectionMode: given.selectionMode ?? (selectionModel ? 'multi' : onSelect ? 'button' : 'none'),
    // Whoever listens to the selection hears of it whichever button is pressed.
    validate: given.validate ?? Boolean(selectionModel ?? onSelect),
  };
  assertValues(options);
  const component: Component<TreeState, TreeApi> = {
    ...options,
    appliesParams: true,
    remember: ({ opened, closed, narrowed }) => ({ opened, closed, narrowed }),
    open: (context) => new TreeInstance(options, context),
  };
  return component;
}
