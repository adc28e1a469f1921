import { didYouMean } from '../../el/nearest.js';
import { formatLocation, locate, type WcfError } from '../../errors.js';
import type { Element } from '../../xml/dom.js';
import { adopt, newDeclarations } from '../declarations.js';
import type { Step } from '../run.js';
import type { Compiler } from '../tag.js';
import { Containers } from './containers.js';
import { leafOf } from './leaves.js';
import { Positions } from './positions.js';
import { fault, hasContent, isContainer, type Source } from './read.js';
import { storedIn, writeNamed, type Part } from './write.js';

type Reference = Pick<Source, 'element' | 'scope' | 'id'>;

const OWN_CONTENT = ['label', 'key', 'href', 'page', 'path', 'component', 'layout', 'master'] as const;

const fileOf = (element: Element | undefined): string | undefined => element?.location?.file;
export const isLocal = ({ scope }: Reference): boolean => scope === 'page' || scope === 'request';
const storeOf = ({ scope, element }: Reference): unknown => (scope === 'page' ? fileOf(element) : scope);

/** The definitions of one site, and the parts that they resolve to. */
export class Registry {
  readonly positions = new Positions();
  readonly shared = new Map<string, Source>();
  readonly #compiler: Compiler;
  readonly #containers: Containers;
  /** Those of `page` and `request` scope. */
  readonly #locals: Source[] = [];
  readonly #parts = new WeakMap<Source, Part>();
  readonly #underWay: Source[] = [];
  /** Names that were not known where they were used. */
  readonly #awaited: [name: string, from: Reference][] = [];

  constructor(compiler: Compiler) {
    this.#compiler = compiler;
    this.#containers = new Containers(compiler, this.positions, (source) => this.resolve(source));
  }

  /** Notes the ids in a definition and its children. */
  add(source: Source): void {
    const { id } = source;
    if (id !== undefined && isLocal(source)) this.#locals.push(source);
    else if (id !== undefined) {
      const other = this.shared.get(id) ?? source;
      const location = other.element?.location;
      if (other !== source)
        throw fault(
          source,
          'WCF_MC_INVALID',
          `The id "${id}" is already taken${location ? `, at ${formatLocation(location)}` : ''}`,
        );
      this.shared.set(id, source);
    }
    for (const child of source.children ?? []) this.add(child);
  }

  resolve(source: Source): Part {
    const known = this.#parts.get(source);
    if (known) return known;
    if (this.#underWay.includes(source)) {
      const cycle = [...this.#underWay.slice(this.#underWay.indexOf(source)), source].flatMap(
        ({ id }) => id ?? [],
      );
      throw fault(
        this.#underWay.at(-1)!,
        'WCF_MC_CYCLE',
        `These definitions need each other in a cycle: ${cycle.join(' → ')}`,
      );
    }
    this.#underWay.push(source);
    try {
      const part = { ...this.#build(source), id: source.id ?? source.name };
      this.#parts.set(source, part);
      return part;
    } catch (error) {
      throw locate(error, source.element?.location);
    } finally {
      this.#underWay.pop();
    }
  }

  /** Stores the parts of `page` and `request` scope, when a request comes to their definition. */
  storeStep(source: Source): Step {
    const inner = (source.children ?? []).map((child) => this.storeStep(child));
    const part = this.resolve(source);
    return async (run) => {
      if (source.id !== undefined && isLocal(source)) storedIn(run, storeOf(source)).set(source.id, part);
      for (const step of inner) await step(run);
    };
  }

  /** The part of this name in the nearest scope, unless `from` names one. */
  named(name: string, from: Reference): Part {
    const sources = this.#find(name, from);
    if (sources.length === 0) this.#awaited.push([name, from]);
    const parts = sources.map((source) => this.resolve(source));
    const declarations = newDeclarations();
    for (const part of parts) adopt(declarations, part.declarations);
    const scopes = from.scope ? [from.scope] : ['page', 'request', 'application'];
    const stores = scopes.map((scope) => storeOf({ ...from, scope }));
    const step: Step = async (run) => {
      const stored = stores.map((store) => storedIn(run, store).get(name)).find(Boolean);
      const shared = isLocal(from) ? undefined : this.shared.get(name);
      const part = stored ?? (shared && this.resolve(shared));
      if (part) await writeNamed(run, name, part);
    };
    return { ...parts.at(-1), declarations, step };
  }

  /** The mistakes that can be found only once all files are compiled. */
  faults(): WcfError[] {
    const names = this.#awaited.flatMap(([name, from]) => {
      const mayBeRequest = (from.scope ?? 'request') === 'request';
      if (mayBeRequest && this.#locals.some(({ id, scope }) => id === name && scope === 'request')) return [];
      const shared = isLocal(from) ? undefined : this.shared.get(name);
      if (!shared) return this.#unknown('name', name, from);
      const declared = this.#parts.get(shared)?.declarations;
      if (!declared?.components.size && !declared?.beans.size) return [];
      return fault(
        from,
        'WCF_MC_UNKNOWN_NAME',
        `"${name}" declares components or beans, so it must be defined before its use. Move it to the definitions`,
      );
    });
    return [...names, ...this.positions.faults()];
  }

  #find(name: string, { element, scope }: Reference): Source[] {
    const locals = this.#locals.filter(
      (source) =>
        source.id === name &&
        fileOf(source.element) === fileOf(element) &&
        source.scope === (scope ?? source.scope),
    );
    const shared = isLocal({ scope }) ? undefined : this.shared.get(name);
    return locals.length > 0 || !shared ? locals : [shared];
  }

  #unknown(what: 'name' | 'master', name: string, from: Reference): WcfError {
    return fault(
      from,
      what === 'name' ? 'WCF_MC_UNKNOWN_NAME' : 'WCF_MC_UNKNOWN_MASTER',
      `The ${what} "${name}" is not the id of a definition${didYouMean(name, this.shared.keys())}`,
    );
  }

  #build(source: Source): Part {
    const { name, element, id } = source;
    if (name === undefined)
      return isContainer(source)
        ? this.#containers.build(source, this.#master(source))
        : leafOf(source, this.#compiler);
    if (
      OWN_CONTENT.some((key) => source[key] !== undefined) ||
      source.children?.length ||
      hasContent(element)
    )
      throw fault(
        source,
        'WCF_MC_INVALID',
        `With a "name", it stands for "${name}" and has no content of its own`,
      );
    return this.named(name, id === undefined ? source : { element, id });
  }

  #master(source: Source): Part | undefined {
    const { master, element } = source;
    if (master === undefined) return undefined;
    const found = this.#find(master, { element }).at(-1);
    if (!found) throw this.#unknown('master', master, source);
    const part = this.resolve(found);
    if (!part.children)
      throw fault(source, 'WCF_MC_UNKNOWN_MASTER', `The master "${master}" is no container or page`);
    return part;
  }
}

const registries = new WeakMap<Compiler, Registry>();

export function registryOf(compiler: Compiler): Registry {
  if (!registries.has(compiler)) registries.set(compiler, new Registry(compiler));
  return registries.get(compiler)!;
}
