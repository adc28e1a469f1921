import type { WcfError } from '../../errors.js';
import type { Element } from '../../xml/dom.js';
import type { Fragment } from '../tag.js';
import { fault, type Source } from './read.js';
import type { Child } from './write.js';

const listsChildren = (root: Element): boolean =>
  [root, ...root.getElementsByTagName('*')].some((node) =>
    /\bchildren\b/.test(node.getAttribute('items') ?? ''),
  );

/** Compares the positions that layouts write with those that containers fill. */
export class Positions {
  /** With no position, it writes all children. */
  readonly #writes: { element: Element; position: string | undefined }[] = [];
  readonly #filled = new Map<string, Set<string | undefined>>();

  noteWrite(element: Element, position: string | undefined): void {
    this.#writes.push({ element, position });
  }

  noteFilled(layout: Fragment | undefined, children: readonly Child[]): void {
    for (const file of layout?.declarations.sources ?? [])
      this.#filled.set(
        file,
        new Set([...(this.#filled.get(file) ?? []), ...children.map(({ position }) => position)]),
      );
  }

  assertWritten(layout: Fragment | undefined, position: string, source: Source): void {
    if (!layout) return;
    const written = this.#writes
      .filter(({ element }) => layout.declarations.sources.has(element.location!.file))
      .map((write) => write.position);
    if (written.includes(position) || written.includes(undefined) || listsChildren(layout.root)) return;
    throw fault(
      source,
      'WCF_MC_UNKNOWN_POSITION',
      `The layout has no position "${position}". It writes: ${[...new Set(written)].join(', ') || 'none'}`,
    );
  }

  faults(): WcfError[] {
    return this.#writes.flatMap(({ element, position }) => {
      const filled = this.#filled.get(element.location!.file);
      if (!filled)
        return fault(
          { element },
          'WCF_MC_UNKNOWN_POSITION',
          'Outside a layout, <mc:write> needs a "name". No container has this file as its layout',
        );
      if (position === undefined || filled.has(position)) return [];
      return fault(
        { element },
        'WCF_MC_UNKNOWN_POSITION',
        `No container with this layout fills the position "${position}"`,
      );
    });
  }
}
