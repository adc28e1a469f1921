import type { ComponentContext } from '../../core/component.js';
import type { Offer } from '../../core/offer.js';
import { WcfError } from '../../errors.js';
import { Element } from '../../xml/dom.js';
import { isWithin } from './address.js';
import type { Opening } from './opening.js';
import type { TreeOptions } from './options.js';
import type { Place } from './place.js';
import type { Matches } from './search.js';
import { nodeId, type Box } from './selection.js';
import { MarkIndex, refOf, type TreeState } from './state.js';

/** What an event on a node carries: its address, and where needed a group's name or the node to paste. */
export type Target = string | [address: string, revision: number, detail?: string];

export interface Scene {
  options: TreeOptions;
  context: ComponentContext<TreeState>;
  offer: Offer;
  top: Place;
  opening: Opening;
  cut: Place | undefined;
  matches: Matches | undefined;
  /** Reports that the children of a node which the user opened cannot be shown. */
  fail(place: Place, error: unknown): void;
}

const isFixed = (place: Place): boolean => place.level === 0 && place.model.isRooted;

export const mayDelete = ({ deletable }: TreeOptions, place: Place): boolean =>
  !isFixed(place) && Boolean(typeof deletable === 'function' ? deletable(place.node) : deletable);

/** A run of siblings that is shown as one row. */
interface Group {
  name: string;
  label: string;
  range: string;
  isOpen: boolean;
}

/** Builds the `tree-node` element of each row, and offers its events. */
export class RowBuilder {
  readonly boxes: Box[] = [];
  readonly #scene: Scene;
  readonly #state: TreeState;
  readonly #selected: MarkIndex;
  readonly #ids = new Set<string>();
  readonly #texts = new Map<string, string[]>();

  constructor(scene: Scene) {
    this.#scene = scene;
    this.#state = scene.context.state;
    this.#selected = new MarkIndex(this.#state.selected, scene.top);
  }

  /** A row on the path to the node that the tree is narrowed to. */
  bounded(place: Place, children: Element[]): Element {
    const id = nodeId(this.#scene.options.id, place.identity);
    const row = this.#row(id, place.label, place.level, 'bounded', children);
    row.attrs.push('toggleLabel', this.#say('wcf.tree.unbound', place.label));
    this.#scene.offer.event(`${id}.unbound`, this.#target(place));
    return row;
  }

  group(parent: Place, { name, label, range, isOpen }: Group, level: number, children: Element[]): Element {
    const id = nodeId(this.#scene.options.id, parent.identity + name);
    const row = this.#row(id, label, level, isOpen ? 'expanded' : 'collapsed', children);
    row.attrs.push('range', range);
    this.#addToggle(row, id, label, isOpen, [parent.address, this.#state.revision ?? 0, name]);
    return row;
  }

  node(place: Place, level: number, state: string, children: Element[]): Element {
    const { options, offer, matches, cut } = this.#scene;
    const { label } = place;
    const id = nodeId(options.id, place.identity);
    if (this.#ids.has(id)) {
      throw new WcfError(
        'WCF_TREE_KEY',
        `Two siblings in the tree "${options.id}" have the key "${place.key}". Set nodeKey to a unique property`,
      );
    }
    this.#ids.add(id);
    const target = this.#target(place);
    const row = this.#row(id, label, level, state, children);
    if (state !== 'leaf') this.#addToggle(row, id, label, state === 'expanded', target);
    if (state !== 'leaf' && options.narrow) {
      row.attrs.push('narrowId', `${id}.narrow`, 'narrowLabel', this.#say('wcf.tree.narrow', label));
      offer.event(`${id}.narrow`, target);
    }
    if (matches?.places.has(place)) row.attrs.push('match', 'true');
    if (place === cut) row.attrs.push('cut', 'true');
    if (options.selectionMode !== 'none' && options.selectable?.(place.node) !== false)
      this.#addSelector(row, id, place, target);
    this.#addEditors(row, id, place, target, state !== 'leaf');
    return row;
  }

  #row(id: string, label: string, level: number, state: string, children: Element[]): Element {
    // `style` comes first, where `stripe` finds it.
    const attrs = ['style', '', 'id', id, 'label', label, 'level', String(level), 'state', state];
    if (id === this.#state.focus) attrs.push('focus', 'true');
    const row = new Element('tree-node', attrs);
    for (const child of children) row.add(child);
    return row;
  }

  #addToggle(row: Element, id: string, label: string, isOpen: boolean, target: Target): void {
    row.attrs.push('toggleLabel', this.#say(isOpen ? 'wcf.tree.collapse' : 'wcf.tree.expand', label));
    this.#scene.offer.event(isOpen ? `${id}.collapse` : `${id}.expand`, target);
  }

  #addSelector(row: Element, id: string, place: Place, target: Target): void {
    const { options, offer } = this.#scene;
    const { selectionMode } = options;
    const isSelected = this.#selected.has(place);
    if (isSelected) row.attrs.push('selected', 'true');
    if (selectionMode === 'href') {
      row.attrs.push('hrefId', `${id}.select`, 'href', offer.link(`${id}.select`, target));
    } else if (selectionMode === 'button') {
      row.attrs.push('buttonId', `${id}.select`);
      offer.event(`${id}.select`, target);
    } else {
      const attrs = [
        'id',
        `${id}.box`,
        'selected',
        String(isSelected),
        'disabled',
        'false',
        'type',
        'string',
      ];
      if (selectionMode === 'single') attrs.push('group-id', `${options.id}.choice`);
      row.add(new Element(selectionMode === 'single' ? 'radioButton' : 'checkBox', attrs));
      this.boxes.push([place.address, place.key, refOf(place).label ?? null, isSelected ? 1 : 0]);
    }
  }

  #addEditors(row: Element, id: string, place: Place, target: Target, canOpen: boolean): void {
    const { options, offer, matches, cut } = this.#scene;
    if (!options.reorder && !options.cutPaste && !options.deletable) return;
    const pasting: Target = [place.address, this.#state.revision ?? 0, cut?.identity ?? ''];
    const add = (style: string, applies = true, tag = 'move-button'): void => {
      const name = `${id}.${style}`;
      const attrs = applies ? ['id', name, 'title', this.#say(`wcf.tree.${style}`, place.label)] : [];
      if (applies && tag === 'move-button') attrs.push('style', style);
      if (applies) offer.event(name, style.startsWith('paste') ? pasting : target);
      if (name === this.#state.focus) attrs.push('focus', 'true');
      row.add(new Element(tag, attrs));
    };
    // A filter hides the neighbours that a node would pass.
    if (options.reorder && !matches && !cut) {
      add('bwd', place.index > 0);
      add('fwd', place.index < place.parent!.nodes.length - 1);
    }
    if (!cut) {
      if (options.cutPaste) add('cut', !isFixed(place));
    } else if (place === cut) add('uncut');
    else if (!isWithin(place.identity, cut.identity)) {
      add('paste-before', !isFixed(place));
      add('paste-after', !isFixed(place));
      if (place.model.acceptsChildren(place.node, canOpen)) {
        const label = this.#say('wcf.tree.paste-into', place.label);
        row.attrs.push('pasteId', `${id}.paste-into`, 'pasteLabel', label);
        offer.event(`${id}.paste-into`, pasting);
      }
    }
    if (mayDelete(options, place)) add('delete', true, 'delete-button');
  }

  #target({ address }: Place): Target {
    const { revision } = this.#state;
    return revision ? [address, revision] : address;
  }

  /** Looks each text up once, as every row needs it. */
  #say(message: string, label: string): string {
    let parts = this.#texts.get(message);
    if (!parts) {
      parts = this.#scene.context.translator.say(message, '\0').split('\0');
      this.#texts.set(message, parts);
    }
    return parts.join(label);
  }
}

/** Gives the rows their `style`, odd and even in the order that they are read. */
export function stripe(rows: readonly Element[], count = 0): number {
  for (const row of rows) {
    if (row.nodeName !== 'tree-node') break;
    row.attrs[1] = ++count % 2 === 1 ? 'odd' : 'even';
    count = stripe(row.nodes as Element[], count);
  }
  return count;
}
