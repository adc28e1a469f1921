import type { ComponentContext } from '../../core/component.js';
import { WcfError } from '../../errors.js';
import { nameOf } from './address.js';
import type { NodeKey, TreeOptions, TreePosition } from './options.js';
import { Place } from './place.js';
import { noteChange, type NodeRef, type TreeState } from './state.js';

/** Where a node will be once it has moved. */
export interface Destination {
  parent: Place;
  index: number;
}

type Trail = { index: number; key: NodeKey }[];

const positionOf = ({ parent, index }: Destination): TreePosition<unknown> => ({
  parent: parent.node,
  index,
});

/** The way to a place after `moved` has gone to `to`, or has been deleted. */
function trailAfter(place: Place, moved: Place, to: Destination | undefined): Trail | undefined {
  if (!place.parent) return [];
  let { parent, index } = place;
  if (place === moved) {
    if (!to) return undefined;
    ({ parent, index } = to);
  } else {
    if (parent === moved.parent && index > moved.index) index--;
    if (parent === to?.parent && index >= to.index) index++;
  }
  const above = trailAfter(parent, moved, to);
  return above && [...above, { index, key: place.key }];
}

async function follow(top: Place, trail: Trail | undefined): Promise<Place | undefined> {
  let place = trail && top;
  for (const { key, index } of trail ?? []) {
    await place?.load();
    place = place?.childWithKey(key, index);
  }
  return place;
}

function arrayOf({ model, nodes, node }: Place): unknown[] {
  if (model.owns(nodes, node)) return nodes as unknown[];
  throw new WcfError(
    'WCF_TREE_READ_ONLY',
    `The tree "${model.id}" can only move and delete in the model's own arrays, but got a copy. Use a source with move() and remove()`,
  );
}

async function changeModel(
  options: TreeOptions,
  context: ComponentContext<TreeState>,
  place: Place,
  destination: Destination | undefined,
): Promise<void> {
  const { node, index, model } = place;
  const from = positionOf({ parent: place.parent!, index });
  const to = destination && positionOf(destination);
  const tell = (): unknown =>
    to ? options.onMove?.({ node, from, to }, context) : options.onDelete?.({ node, ...from }, context);
  const { source } = model;
  if (source) {
    if (!(to ? (source.move ?? options.onMove) : (source.remove ?? options.onDelete))) {
      const needs = to ? 'move(), or the tree onMove' : 'remove(), or the tree onDelete';
      throw new WcfError('WCF_TREE_READ_ONLY', `The source of the tree "${model.id}" needs ${needs}`);
    }
    // What a source has done cannot be undone, so the application may refuse first.
    await tell();
    await (to ? source.move?.(node, to, from) : source.remove?.(node, from));
    return;
  }
  const [left, entered] = [arrayOf(place.parent!), destination && arrayOf(destination.parent)];
  left.splice(index, 1);
  context.onRollback(() => left.splice(index, 0, node));
  if (entered && to) {
    entered.splice(to.index, 0, node);
    context.onRollback(() => entered.splice(to.index, 1));
  }
  await tell();
}

export interface Edited {
  /** Replaces the top place, which still shows the model as it was. */
  top: Place;
  moved: Place | undefined;
  /** The selected refs that went with a deleted node. */
  lost: Set<NodeRef>;
}

/** Moves a node, or with no destination deletes it. Every ref in the state stays with its node. */
export async function edit(
  options: TreeOptions,
  context: ComponentContext<TreeState>,
  place: Place,
  to: Destination | undefined,
): Promise<Edited> {
  const { state } = context;
  const oldTop = place.path[0]!.parent!;
  const { opened, closed, folded, selected, agreed, narrowed, cut } = state;
  const trails = new Map<NodeRef, Trail | undefined>();
  for (const ref of [opened, closed, folded, selected, agreed, narrowed, cut].flat()) {
    const marked = ref?.at === undefined ? undefined : await oldTop.locate(ref.at);
    if (marked) trails.set(ref!, trailAfter(marked, place, to));
  }

  await changeModel(options, context, place, to);
  noteChange(state, to?.parent === place.parent ? '' : nameOf(place.model, place.node));

  const top = new Place(place.model);
  const lost = new Set<NodeRef>();
  for (const [ref, trail] of trails) {
    const marked = await follow(top, trail);
    if (marked) ref.at = marked.address;
    else lost.add(ref);
  }
  const isKept = (ref: NodeRef): boolean => !lost.has(ref);
  for (const list of ['opened', 'closed', 'folded'] as const) state[list] = state[list]?.filter(isKept);
  for (const one of ['narrowed', 'cut'] as const) if (lost.has(state[one]!)) state[one] = undefined;
  return { top, moved: await follow(top, trailAfter(place, place, to)), lost };
}
