import { classify, isReference, isWholeValue, itemsOf, keysOf } from './bean-graph.js';
import type { BeanGraph, BeanNode, Container, Origins } from './bean-graph.js';
import { classInfo } from './classes.js';
import { MAX_DEPTH, notStorable, type Trail } from './not-storable.js';

const ADVICE =
  'A bean of tab or session scope holds only data: keep the rest in a bean of request or application scope.';

/** A view may show a small part of a pool that holds other requests' bytes. */
function ownBytes(value: object): object {
  if (!ArrayBuffer.isView(value) || value.byteLength === value.buffer.byteLength) return value;
  const View = value.constructor as new (buffer: ArrayBufferLike) => object;
  return new View(value.buffer.slice(value.byteOffset, value.byteOffset + value.byteLength));
}

/** A getter and setter may keep their value in a closure, where only they can reach it. */
function accessorValue(owner: object, { get, set }: PropertyDescriptor): unknown[] {
  if (!get || !set) return [];
  try {
    const value: unknown = get.call(owner);
    return isReference(value) || typeof value === 'symbol' ? [] : [value];
  } catch {
    // A getter that throws has no value to keep.
    return [];
  }
}

/** Turns a bean into nodes. `learn` hears of each class, and says whether its name is free to use. */
export function writeGraph(
  bean: unknown,
  beanName: string,
  origins: Origins | undefined,
  learn: (name: string, prototype: object) => boolean,
): BeanGraph {
  const nodes: BeanNode[] = [];
  const written = new Map<object, object>();
  const trail: Trail = [];

  function refuse(what: string, advice = ADVICE): never {
    throw notStorable(beanName, trail, what, advice);
  }

  function add(value: object, node: BeanNode): BeanNode {
    const origin = origins?.places.get(value);
    if (origin !== undefined) node.origin = origin;
    written.set(value, node);
    nodes.push(node);
    return node;
  }

  function writeAt(key: string | number, value: unknown): unknown {
    trail.push(key);
    const result = write(value);
    trail.pop();
    return result;
  }

  function writeProperties(value: object, node: BeanNode): void {
    for (const key of keysOf(value)) {
      const property = Object.getOwnPropertyDescriptor(value, key)!;
      if (typeof key === 'symbol') {
        if (property.enumerable) refuse(`an object with the symbol key ${String(key)}`);
        continue;
      }
      if (!property.enumerable) (node.hidden ??= []).push(key);
      if ('value' in property) {
        (node.properties ??= []).push(key, writeAt(key, property.value));
      } else {
        const accessor = [
          writeAt(key, property.get),
          writeAt(key, property.set),
          ...accessorValue(value, property),
        ];
        (node.accessors ??= []).push(key);
        (node.properties ??= []).push(key, accessor);
      }
    }
  }

  function writeContainer(value: object, kind: Container): BeanNode {
    if (trail.length > MAX_DEPTH)
      refuse(`nested more than ${MAX_DEPTH} deep`, 'Keep a long chain in an array.');
    const prototype = Object.getPrototypeOf(value);
    const node = add(value, { kind: prototype === null ? 'Dictionary' : kind });
    const { name, native } = classInfo(prototype);
    if (!native) {
      if (!learn(name, prototype))
        refuse(`an instance of a second class named ${name}`, 'Rename one of them.');
      node.className = name;
    }
    const items = itemsOf(value, kind);
    const label = (index: number): string | number => {
      const key = kind === 'Map' ? items![index - (index % 2)] : index;
      return typeof key === 'string' || typeof key === 'number' ? key : index >> 1;
    };
    if (items) node.items = items.map((item, index) => writeAt(label(index), item));
    writeProperties(value, node);
    return node;
  }

  function write(value: unknown): unknown {
    if (typeof value === 'symbol') refuse('a symbol');
    if (!isReference(value)) return value;
    const earlier = written.get(value);
    if (earlier) return earlier;
    if (typeof value === 'function') {
      if (origins?.places.has(value)) return add(value, { kind: 'Function' });
      refuse('a function that the bean did not have when it was made', 'Make it a method of a class.');
    }
    if (Buffer.isBuffer(value)) return add(value, { kind: 'Buffer', items: [value.toString('base64')] });
    if (isWholeValue(value)) return written.set(value, ownBytes(value)).get(value);
    const kind = classify(value);
    return typeof kind === 'string' ? writeContainer(value, kind) : refuse(kind.refusal);
  }

  return [write(bean), nodes];
}
