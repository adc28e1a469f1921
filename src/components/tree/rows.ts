import type { Awaitable } from '../../core/context.js';
import type { Element } from '../../xml/dom.js';
import { after, attempt, mapAll } from './awaitable.js';
import { groupName } from './opening.js';
import type { Place } from './place.js';
import { RowBuilder, type Scene } from './row-builder.js';
import type { Box } from './selection.js';
import { MarkIndex } from './state.js';

/** Walks what is visible of a tree, and loads it on the way. */
export class Rows {
  readonly #scene: Scene;
  readonly #row: RowBuilder;
  readonly #folded: MarkIndex;

  constructor(scene: Scene) {
    this.#scene = scene;
    this.#row = new RowBuilder(scene);
    this.#folded = new MarkIndex(scene.context.state.folded, scene.top);
  }

  get boxes(): Box[] {
    return this.#row.boxes;
  }

  /** The rows below a place, inside the path that leads to it. */
  async from(start: Place): Promise<Element[]> {
    let rows = await this.#children(start, start.level + 1);
    for (const place of start.path.reverse()) rows = [this.#row.bounded(place, rows)];
    return rows;
  }

  #children(place: Place, level: number): Awaitable<Element[]> {
    const branches = this.#scene.matches?.branches.get(place);
    if (!branches) return after(place.load(), ({ length }) => this.#range(place, 0, length, level));
    const shown = [...branches].sort((a, b) => a.index - b.index);
    return mapAll(shown, (child) => this.#node(child, level));
  }

  #range(parent: Place, start: number, end: number, level: number, span?: number): Awaitable<Element[]> {
    const step = span ?? this.#scene.opening.spanFor(end - start);
    const starts: number[] = [];
    for (let index = start; index < end; index += step) starts.push(index);
    return mapAll(starts, (index) =>
      step === 1 ? this.#node(parent.child(index), level) : this.#group(parent, index, step, level),
    );
  }

  #group(parent: Place, start: number, span: number, level: number): Awaitable<Element> {
    const { opening, context } = this.#scene;
    const { model, nodes } = parent;
    const end = Math.min(start + span, nodes.length);
    const name = groupName(start, span);
    const isOpen = opening.wasOpened(parent, name);
    const inner = isOpen ? this.#range(parent, start, end, level + 1, opening.spanFor(span)) : [];
    return after(inner, (rows) => {
      const label = `${formatCount(start + 1, context.locale)}–${formatCount(end, context.locale)}`;
      const range = `${model.labelOf(nodes[start])} … ${model.labelOf(nodes[end - 1])}`;
      return this.#row.group(parent, { name, label, range, isOpen }, level, rows);
    });
  }

  #node(place: Place, level: number): Awaitable<Element> {
    const { opening, matches } = this.#scene;
    const holdsMatch = matches?.branches.has(place) ?? false;
    return after(holdsMatch || place.model.hasChildren(place.node), (canOpen) => {
      if (!canOpen) return this.#row.node(place, level, 'leaf', []);
      const isOpen = holdsMatch ? !this.#folded.has(place) : opening.isOpen(place);
      if (!isOpen) return this.#row.node(place, level, 'collapsed', []);
      const children = attempt<Element[] | undefined>(
        () => this.#children(place, level + 1),
        (error) => {
          // A click must not leave the user with a page that fails for good.
          if (!opening.wasOpened(place)) throw error;
          opening.set(place, false);
          this.#scene.fail(place, error);
          return undefined;
        },
      );
      return after(children, (rows) =>
        this.#row.node(place, level, !rows ? 'collapsed' : rows.length > 0 ? 'expanded' : 'leaf', rows ?? []),
      );
    });
  }
}

const formats = new Map<string, Intl.NumberFormat>();

export function formatCount(count: number, locale: string): string {
  if (formats.size > 100) formats.clear();
  if (!formats.has(locale)) formats.set(locale, new Intl.NumberFormat(locale));
  return formats.get(locale)!.format(count);
}
