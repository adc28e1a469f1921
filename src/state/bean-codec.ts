import { parse, stringify } from 'devalue';
import { LRUCache } from 'lru-cache';
import { WcfError } from '../errors.js';
import {
  classify,
  findOrigins,
  isReference,
  type BeanGraph,
  type BeanNode,
  type Origins,
} from './bean-graph.js';
import { allocate, readGraph } from './bean-reader.js';
import { writeGraph } from './bean-writer.js';
import { ClassRegistry } from './class-registry.js';
import { classInfo } from './classes.js';
import { detach } from './memory-store.js';

/** What this process keeps of one owner's bean, because no store can. */
interface Held {
  readonly classes: Map<string, object>;
  /** The classes that `create` gave, once it has run here. */
  createdClasses?: string[];
  /** Only for a bean with closures, which may refer to any of its first objects. */
  origins?: Origins;
}

/** The first objects of a bean with closures hold its latest data, so they count by the length of its text. */
const MAX_HELD_SIZE = 16_000_000;
const LEAST_HELD_SIZE = MAX_HELD_SIZE / 10_000;

/** Whose bean an object was first part of. With no owner, `create` gave it to several. */
const claims = new WeakMap<object, { codec: BeanCodec; ownerKey: string | undefined }>();

/** Turns the beans of one definition into text for a store, and back. */
export class BeanCodec {
  private readonly registry: ClassRegistry;
  private readonly held = new LRUCache<string, Held>({ maxSize: MAX_HELD_SIZE });
  /** By bean, for one that is pushed out of `held` while its request runs. */
  private readonly inUse = new WeakMap<object, Held>();

  constructor(
    private readonly beanName: string,
    // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- abstract classes and private constructors too
    classes: readonly Function[],
  ) {
    this.registry = new ClassRegistry(classes);
  }

  /** Takes note of a freshly made bean, before anything changes it. */
  created(bean: unknown, ownerKey: string): Held {
    const origins = findOrigins(bean);
    const classes = new Map<string, object>();
    let hasClosures = false;
    for (const value of origins.places.keys()) {
      const prototype = Object.getPrototypeOf(value);
      const { name, native } = classInfo(prototype);
      if (typeof value === 'function') {
        hasClosures = true;
      } else if (!native) {
        this.registry.learn(name, prototype, ownerKey);
        classes.set(name, prototype);
        hasClosures ||= this.registry.isLocal(name);
      }
    }
    if (hasClosures) for (const value of origins.places.keys()) this.claim(value, ownerKey);
    const createdClasses = [...classes.keys()];
    const held = { classes, createdClasses, origins: hasClosures ? origins : undefined };
    this.hold(bean, ownerKey, held, 0);
    return held;
  }

  encode(bean: unknown, ownerKey: string): string {
    const held = this.held.get(ownerKey) ?? this.inUse.get(bean as object);
    const classes = new Map<string, object>();
    const graph = writeGraph(bean, this.beanName, held?.origins, (name, prototype) => {
      if (classes.has(name)) return classes.get(name) === prototype;
      classes.set(name, prototype);
      return this.registry.learn(name, prototype, ownerKey);
    });
    if (held) for (const [name, prototype] of classes) held.classes.set(name, prototype);
    const text = stringify(graph);
    if (held || classes.size > 0) this.hold(bean, ownerKey, held ?? { classes }, text.length);
    return text;
  }

  /** Calls `create` only where this process lacks a class or the closures of the stored bean. */
  async decode(text: string, ownerKey: string, create: () => unknown): Promise<unknown> {
    const graph = this.parse(text);
    const nodes = graph[1];
    let held = this.held.get(ownerKey);
    const lacks = ({ className, origin }: BeanNode): boolean =>
      origin !== undefined || (className !== undefined && !this.findClass(className, held));
    if (!held?.createdClasses && nodes.some(lacks)) held = this.created(await create(), ownerKey);
    // All is found before anything is filled, so that a failure leaves no half-read bean.
    const bean = readGraph(graph, new Map(nodes.map((node) => [node, this.targetFor(node, held, ownerKey)])));
    if (held?.origins) this.hold(bean, ownerKey, held, text.length);
    return bean;
  }

  private hold(bean: unknown, ownerKey: string, held: Held, textLength: number): void {
    if (held.origins && isReference(bean)) this.inUse.set(bean, held);
    const size = Math.min(Math.max(held.origins ? textLength : 0, LEAST_HELD_SIZE), MAX_HELD_SIZE);
    // The cache takes a new size only with a new entry.
    this.held.delete(ownerKey);
    this.held.set(detach(ownerKey), held, { size });
  }

  private parse(text: string): BeanGraph {
    let cause: unknown;
    try {
      const graph = parse(text);
      if (Array.isArray(graph) && Array.isArray(graph[1])) return graph as BeanGraph;
    } catch (error) {
      cause = error;
    }
    throw new WcfError('WCF_STATE_UNREADABLE', `The stored text of the bean "${this.beanName}" is damaged.`, {
      cause,
    });
  }

  private claim(value: object, ownerKey: string): void {
    const claim = claims.get(value);
    if (!claim) claims.set(value, { codec: this, ownerKey });
    else if (claim.codec === this && claim.ownerKey !== ownerKey) claim.ownerKey = undefined;
  }

  private findClass(name: string, held: Held | undefined): object | undefined {
    const prototype = held?.classes.get(name) ?? this.registry.findCommon(name);
    if (prototype) return prototype;
    // Where `create` makes no closure, a class that came later cannot hold one of its.
    const closureFree =
      !held?.origins && held?.createdClasses?.every((made) => this.registry.findCommon(made));
    return closureFree ? this.registry.only(name) : undefined;
  }

  private targetFor(node: BeanNode, held: Held | undefined, ownerKey: string): object {
    const original = node.origin === undefined ? undefined : held?.origins?.byPlace.get(node.origin);
    if (node.kind === 'Function') {
      if (typeof original === 'function') return original;
      throw new WcfError(
        'WCF_STATE_UNREADABLE',
        `The bean "${this.beanName}" was stored with the function ${this.beanName}${node.origin?.slice(1)}, ` +
          'which its create no longer gives. Make it a method of a class.',
      );
    }

    const prototype = node.className === undefined ? undefined : this.findClass(node.className, held);
    if (node.className !== undefined && !prototype) {
      throw new WcfError(
        'WCF_STATE_UNKNOWN_CLASS',
        `The bean "${this.beanName}" holds an instance of ${node.className}, a class that this process does not ` +
          `know. List it in the plugin's \`classes\` option.`,
      );
    }
    if (original && this.canRefill(original, node, prototype, ownerKey)) return original;
    return prototype ? Object.setPrototypeOf(allocate(node), prototype) : allocate(node);
  }

  /** One owner's data never goes into an object that is known to be another's too. */
  private canRefill(
    original: object,
    node: BeanNode,
    prototype: object | undefined,
    ownerKey: string,
  ): boolean {
    const claim = claims.get(original);
    if (claim?.codec !== this || claim.ownerKey !== ownerKey || Object.isFrozen(original)) return false;
    const own = Object.getPrototypeOf(original);
    const kind = own === null ? 'Dictionary' : classify(original);
    return kind === node.kind && (prototype ? own === prototype : classInfo(own).native);
  }
}
