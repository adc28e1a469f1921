import { keysOf, type BeanGraph, type BeanNode } from './bean-graph.js';

type Resolve = (value: unknown) => unknown;

/** A new, empty object for a node that is not a function. */
export function allocate(node: BeanNode): object {
  switch (node.kind) {
    case 'Array':
      return [];
    case 'Map':
      return new Map();
    case 'Set':
      return new Set();
    case 'Date':
      return new Date(0);
    case 'Buffer':
      return Buffer.from(node.items![0] as string, 'base64');
    case 'Dictionary':
      return Object.create(null);
    default:
      return {};
  }
}

function fillItems(target: object, { kind, items = [] }: BeanNode, resolve: Resolve): void {
  if (kind === 'Array') {
    const array = target as unknown[];
    Reflect.set(array, 'length', 0);
    items.forEach((item, index) => (array[index] = resolve(item)));
    array.length = items.length;
  } else if (kind === 'Map') {
    Map.prototype.clear.call(target);
    for (let i = 0; i < items.length; i += 2)
      Map.prototype.set.call(target, resolve(items[i]), resolve(items[i + 1]));
  } else if (kind === 'Set') {
    Set.prototype.clear.call(target);
    for (const item of items) Set.prototype.add.call(target, resolve(item));
  } else if (kind === 'Date') {
    Date.prototype.setTime.call(target, items[0] as number);
  }
}

/** Properties are defined, not assigned, so that no setter runs. Values for setters go to `later`. */
function fillProperties(target: object, node: BeanNode, resolve: Resolve, later: (() => void)[]): void {
  for (const key of keysOf(target)) if (typeof key === 'string') Reflect.deleteProperty(target, key);
  const { properties = [], hidden, accessors } = node;
  for (let i = 0; i < properties.length; i += 2) {
    const key = properties[i] as string;
    const stored = properties[i + 1];
    const property: PropertyDescriptor = { enumerable: !hidden?.includes(key), configurable: true };
    if (accessors?.includes(key)) {
      const [get, set, ...kept] = (stored as unknown[]).map(resolve);
      Object.assign(property, { get, set });
      for (const value of kept) {
        later.push(() => Object.is(Reflect.get(target, key), value) || Reflect.set(target, key, value));
      }
    } else {
      property.value = resolve(stored);
      property.writable = true;
    }
    // The property of a sealed object could not be deleted, but can be assigned.
    if (!Reflect.defineProperty(target, key, property) && 'value' in property) {
      Reflect.set(target, key, property.value);
    }
  }
}

/** Puts each node's data into its target, and gives the bean. */
export function readGraph([root]: BeanGraph, targets: ReadonlyMap<BeanNode, object>): unknown {
  const resolve: Resolve = (value) => targets.get(value as BeanNode) ?? value;
  const later: (() => void)[] = [];
  for (const [node, target] of targets) {
    if (node.kind === 'Function' || node.kind === 'Buffer') continue;
    fillItems(target, node, resolve);
    fillProperties(target, node, resolve, later);
  }
  for (const assign of later) assign();
  return resolve(root);
}
