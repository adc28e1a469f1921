import type { Awaitable } from '../../core/context.js';
import { isMap } from '../../el/members.js';
import { WcfError } from '../../errors.js';
import { after } from './awaitable.js';
import type { AnyNode, NodeKey, TreeOptions, TreeSource } from './options.js';

type Reader = (node: AnyNode) => unknown;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

const read = (node: unknown, key: string): unknown =>
  isObject(node) ? (isMap(node) ? node.get(key) : node[key]) : undefined;

const readerOf = (option: string | Reader): Reader =>
  typeof option === 'function' ? option : (node) => read(node, option);

const usualLabel: Reader = (node) => read(node, 'label') ?? read(node, 'name') ?? read(node, 'title');

const NONE: readonly unknown[] = Object.freeze([]);

/** Reads nested objects and lazy sources alike. */
export class Model {
  readonly id: string;
  readonly source: TreeSource<unknown> | undefined;
  /** The model is one root, which has no list to be taken from. */
  readonly isRooted: boolean = false;
  readonly #roots: unknown;
  readonly #key: Reader;
  readonly #label: Reader;
  readonly #children: Reader;

  constructor(options: TreeOptions, value: unknown) {
    const source = isObject(value) && typeof value.roots === 'function' ? (value as AnyNode) : undefined;
    this.id = options.id;
    this.source = source;
    this.#key = readerOf(options.nodeKey ?? source?.key?.bind(source) ?? 'id');
    this.#label = readerOf(options.label ?? source?.label?.bind(source) ?? usualLabel);
    this.#children = readerOf(options.children ?? 'children');
    if (source && typeof source.children !== 'function') {
      throw new WcfError('WCF_MODEL_INVALID', `The source of the tree "${this.id}" needs children(node)`);
    }
    if (source || value === undefined || value === null || value === '') return;
    if (isObject(value) && Symbol.iterator in value) this.#roots = value;
    // An object with no label only holds the roots.
    else if (this.labelOf(value) === '') this.#roots = this.#children(value);
    else [this.#roots, this.isRooted] = [[value], true];
  }

  keyOf(node: unknown): NodeKey | undefined {
    const key = this.#key(node);
    if (key === undefined || key === null || key === '') return undefined;
    return Number.isFinite(key) ? (key as number) : String(key);
  }

  labelOf(node: unknown): string {
    return String(this.#label(node) ?? (isObject(node) ? this.keyOf(node) : node) ?? '');
  }

  roots(): Awaitable<readonly unknown[]> {
    return after(this.source ? this.source.roots() : this.#roots, (roots) => this.#listOf(roots));
  }

  children(node: unknown): Awaitable<readonly unknown[]> {
    if (!this.source) return this.nested(node);
    return after(this.source.children(node), (children) => this.#listOf(children));
  }

  /** The children of a node that is in memory. */
  nested(node: unknown): readonly unknown[] {
    return isObject(node) ? this.#listOf(this.#children(node)) : NONE;
  }

  hasChildren(node: unknown): Awaitable<boolean> {
    if (!this.source) return this.nested(node).length > 0;
    return this.source.hasChildren ? this.source.hasChildren(node) : true;
  }

  acceptsChildren(node: unknown, canOpen: boolean): boolean {
    if (this.source) return this.source.acceptsChildren?.(node) ?? canOpen;
    return isObject(node) && Array.isArray(this.#children(node));
  }

  /** Whether a list is the model's own array, so that changing it changes the model. */
  owns(list: readonly unknown[], parent: unknown): boolean {
    return list === (parent === undefined ? this.#roots : this.#children(parent));
  }

  #listOf(value: unknown): readonly unknown[] {
    if (Array.isArray(value)) return value;
    if (value === undefined || value === null || value === '') return NONE;
    if (isObject(value) && Symbol.iterator in value) return [...(value as Iterable<unknown>)];
    // Data from XML has no array around an only child.
    if (typeof value === 'string' || (isObject(value) && !('then' in value))) return [value];
    throw new WcfError(
      'WCF_MODEL_INVALID',
      `Children in the tree "${this.id}" must be an array, but are a ${isObject(value) ? 'promise. Use a source to load them' : typeof value}`,
    );
  }
}
