import type { ComponentContext } from '../../core/component.js';
import type { Offer } from '../../core/offer.js';
import { WcfError } from '../../errors.js';
import { Element } from '../../xml/dom.js';
import { Opening } from './opening.js';
import type { TreeOptions } from './options.js';
import type { Place } from './place.js';
import { stripe, type Scene } from './row-builder.js';
import { formatCount, Rows } from './rows.js';
import { filterTree, type Matches } from './search.js';
import type { Box } from './selection.js';
import type { TreeState } from './state.js';

export const MAX_FILTER_LENGTH = 200;

/** What `read` needs to know of a page. */
export interface Shown {
  boxes?: Box[];
  filter?: string;
  revision?: number;
}

type TreeContext = ComponentContext<TreeState>;

export const isEmbedded = ({ page, id }: TreeContext): boolean => !page.components.has(id);

/** The place that the state names. It is forgotten once its node has gone. */
async function recall(state: TreeState, name: 'narrowed' | 'cut', top: Place): Promise<Place | undefined> {
  const at = state[name]?.at;
  const place = at === undefined ? undefined : await top.locate(at);
  if (!place) state[name] = undefined;
  return place;
}

function addButton({ options, context, offer }: Scene, parent: Element, name: string): void {
  const id = `${options.id}.${name}`;
  parent.add(new Element('button', ['id', id, 'label', context.translator.say(`wcf.tree.${name}`)]));
  offer.event(id);
}

function topExtras(scene: Scene): Element {
  const { options, context } = scene;
  const { state, translator } = context;
  const extras = new Element('tree-extras-top');
  if (!options.filter) return extras;
  const value = state.typed ?? state.filter ?? '';
  const title = translator.say('wcf.tree.filterBox');
  const attrs = ['id', `${options.id}.text`, 'type', 'string', 'value', value, 'title', title];
  extras.add(new Element('textField', [...attrs, 'maxlength', String(MAX_FILTER_LENGTH)]));
  addButton(scene, extras, 'filter');
  if (state.filter) addButton(scene, extras, 'unfilter');
  return extras;
}

function bottomExtras(scene: Scene, hasBoxes: boolean): Element {
  const { options, context, cut } = scene;
  const extras = new Element('tree-extras-bottom');
  // In a form, the form's buttons write the selection.
  if (hasBoxes && (options.onSelect || (options.selectionModel && !isEmbedded(context))))
    addButton(scene, extras, 'apply');
  if (cut) addButton(scene, extras, 'keep');
  return extras;
}

function statusOf({ context, matches, top, cut }: Scene, isEmpty: boolean): string {
  const { translator } = context;
  const parts: string[] = [];
  if (matches) {
    const { places, hasMore } = matches;
    const message = hasMore ? 'wcf.tree.firstMatches' : isEmpty ? 'wcf.tree.noMatch' : 'wcf.tree.matches';
    parts.push(translator.say(message, formatCount(places.size, context.locale)));
    if (top.model.source && !top.model.source.search) parts.push(translator.say('wcf.tree.onlyOpen'));
  } else if (isEmpty) parts.push(translator.say('wcf.tree.empty'));
  if (cut) parts.push(translator.say('wcf.tree.isCut', cut.label));
  return parts.join(' ');
}

export async function renderTree(
  options: TreeOptions,
  context: TreeContext,
  offer: Offer,
  top: Place,
): Promise<Element> {
  const { state, translator } = context;
  const root = new Element('xtree-component', ['renderId', options.renderId ?? options.id]);
  const fail = (label: string, err: unknown): void => {
    context.request.log.error({ err }, `A part of the tree "${options.id}" could not be shown`);
    const code = err instanceof WcfError ? err.code : '';
    const message =
      code === 'WCF_TREE_CYCLE'
        ? 'wcf.tree.cycle'
        : code === 'WCF_TREE_DEPTH'
          ? 'wcf.tree.tooDeep'
          : undefined;
    root.setAttribute('error', translator.say(message ?? 'wcf.tree.notLoaded', label));
  };
  const opening = new Opening(options, state, top);
  const start = (await recall(state, 'narrowed', top)) ?? top;
  let matches: Matches | undefined;
  try {
    if (state.filter) matches = await filterTree(top, start, state.filter, opening);
  } catch (error) {
    fail(state.filter!, error);
    [state.typed, state.filter] = [state.filter, undefined];
  }
  const cut = await recall(state, 'cut', top);
  const scene: Scene = {
    options,
    context,
    offer,
    top,
    opening,
    cut,
    matches,
    fail: (place, error) => fail(place.label, error),
  };
  const rows = new Rows(scene);
  const nodes = await rows.from(start);
  const isEmpty = stripe(nodes) === start.level + 1;
  state.focus = undefined;

  const title = await context.resolve(options.title);
  const status = statusOf(scene, isEmpty);
  if (title) root.attrs.push('title', String(title));
  if (status) root.attrs.push('status', status);
  const border = offer.renderParams.border ?? options.border;
  if (border !== undefined) root.attrs.push('border', String(Number(border) || 0));
  if (options.closable) {
    root.attrs.push('closeId', `${options.id}.close`, 'closeLabel', translator.say('wcf.tree.close'));
    offer.event(`${options.id}.close`);
  }
  root.add(topExtras(scene));
  for (const node of nodes) root.add(node);
  root.add(bottomExtras(scene, rows.boxes.length > 0));
  root.add(new Element('buttons'));
  offer.shown = {
    boxes: rows.boxes.length > 0 ? rows.boxes : undefined,
    filter: options.filter ? (state.typed ?? state.filter ?? '') : undefined,
    revision: state.revision,
  } satisfies Shown;
  return root;
}
