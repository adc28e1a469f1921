import { adopt, newDeclarations } from '../declarations.js';
import type { Compiler, Fragment } from '../tag.js';
import type { Positions } from './positions.js';
import { fault, type Source } from './read.js';
import { containerStep, type Child, type Part } from './write.js';

/** Fills the positions of a container's layout, on top of what its master holds. */
export class Containers {
  readonly #compiler: Compiler;
  readonly #positions: Positions;
  readonly #resolve: (source: Source) => Part;

  constructor(compiler: Compiler, positions: Positions, resolve: (source: Source) => Part) {
    this.#compiler = compiler;
    this.#positions = positions;
    this.#resolve = resolve;
  }

  build(source: Source, master: Part | undefined): Part {
    const layout =
      source.layout === undefined
        ? master?.layout
        : this.#compiler.compileFile(source.layout, source.element);
    let children = master?.children ?? [];
    const taken = new Set<string>();
    for (const child of source.children ?? []) {
      const { position } = child;
      if (position === undefined) {
        children = [...children, { position, part: this.#resolve(child) }];
        continue;
      }
      if (taken.has(position))
        throw fault(child, 'WCF_MC_INVALID', `The position "${position}" is filled twice`);
      taken.add(position);
      children = this.#place(layout, children, position.split('.'), child);
    }
    return this.#assemble(layout, children);
  }

  /** Copies each container on the way, so the master and its other heirs keep theirs. */
  #place(layout: Fragment | undefined, children: readonly Child[], path: string[], source: Source): Child[] {
    const [position = '', ...rest] = path;
    const present = children.find((child) => child.position === position);
    let part: Part;
    if (rest.length === 0) {
      this.#positions.assertWritten(layout, position, source);
      part = this.#resolve(source);
    } else if (present?.part.children) {
      const { id, layout: inner, children: held } = present.part;
      part = { ...this.#assemble(inner, this.#place(inner, held, rest, source)), id };
    } else {
      const reason = present ? 'is no container' : 'is not filled';
      throw fault(
        source,
        'WCF_MC_UNKNOWN_POSITION',
        `The position "${source.position}" leads through "${position}", which ${reason}`,
      );
    }
    const placed = { position, part };
    return present ? children.map((child) => (child === present ? placed : child)) : [...children, placed];
  }

  #assemble(layout: Fragment | undefined, children: readonly Child[]): Part {
    const declarations = newDeclarations();
    if (layout) adopt(declarations, layout.declarations);
    for (const { part } of children) adopt(declarations, part.declarations);
    this.#positions.noteFilled(layout, children);
    return { step: containerStep(layout, children), declarations, layout, children };
  }
}
