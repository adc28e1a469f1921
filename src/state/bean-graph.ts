// The stored form of a bean, and what its writer and reader share.
import { types } from 'node:util';
import { classInfo } from './classes.js';

export type Container = 'Object' | 'Array' | 'Map' | 'Set' | 'Date';

/** One object of a bean. Its values are other nodes, or what devalue holds as it is. */
export interface BeanNode {
  kind: Container | 'Dictionary' | 'Buffer' | 'Function';
  className?: string;
  /** Where this object or function stood in the freshly made bean, if that bean has closures. */
  origin?: string;
  /** Elements; a Map's keys and values in turn; a Date's time; a Buffer's bytes. */
  items?: unknown[];
  /** Keys and values in turn. */
  properties?: unknown[];
  /** The keys that are not enumerable. */
  hidden?: string[];
  /** The keys whose value is `[getter, setter]`, with the present value third if it is to be set again. */
  accessors?: string[];
}

export type BeanGraph = [root: unknown, nodes: BeanNode[]];

/** The objects and functions of a freshly made bean, by where they stood, and the reverse. */
export interface Origins {
  readonly byPlace: Map<string, object>;
  readonly places: Map<object, string>;
}

export function isReference(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

const WHOLE_VALUES =
  /^(RegExp|URL|URLSearchParams|ArrayBuffer|DataView|(Big)?(Int|Uint|Float)\d+(Clamped)?Array)$/;

/** Whether devalue holds this object as it is. It would not keep a subclass. */
export function isWholeValue(value: object): boolean {
  const { name } = classInfo(Object.getPrototypeOf(value));
  return WHOLE_VALUES.test(name) && Object.prototype.toString.call(value) === `[object ${name}]`;
}

/** What kind of container an object is, or else why it cannot be stored. */
export function classify(value: object): Container | { refusal: string } {
  if (types.isProxy(value)) return { refusal: 'a Proxy' };
  const { name, base, native, hasPrivateMembers } = classInfo(Object.getPrototypeOf(value));
  if (!native && 'on' in value && ('pipe' in value || 'listen' in value) && 'emit' in value) {
    return { refusal: `a stream or socket (${name})` };
  }
  if (hasPrivateMembers) return { refusal: `an instance of ${name}, which has #private members` };
  if (base === 'Object') return types.isGeneratorObject(value) ? { refusal: 'a generator' } : base;
  if (base === 'Array' || base === 'Map' || base === 'Set' || base === 'Date') return base;
  return { refusal: `an instance of ${native ? name : `${name}, which extends ${base}`}` };
}

/** Built-in methods are used throughout, as a subclass may have changed its own. */
export function itemsOf(value: object, kind: Container): unknown[] | undefined {
  switch (kind) {
    case 'Array':
      return Array.prototype.concat.call([], value);
    case 'Map':
      return [...Map.prototype.entries.call(value)].flat();
    case 'Set':
      return [...Set.prototype.values.call(value)];
    case 'Date':
      return [Date.prototype.getTime.call(value)];
    default:
      return undefined;
  }
}

/** Own keys, but for an array's indexes and length. */
export function keysOf(value: object): (string | symbol)[] {
  const keys = Reflect.ownKeys(value);
  return Array.isArray(value) ? keys.slice(keys.indexOf('length') + 1) : keys;
}

/** Finds every container and function of a bean. What cannot be stored is left for the writer to report. */
export function findOrigins(bean: unknown): Origins {
  const places = new Map<object, string>();
  const add = (value: unknown, parent: string, step: string | number): void => {
    if (!isReference(value) || places.has(value)) return;
    if (typeof value === 'function' || typeof classify(value) === 'string') places.set(value, parent + step);
  };
  add(bean, '', '$');
  for (const [value, place] of places) {
    if (typeof value === 'function') continue;
    itemsOf(value, classify(value) as Container)?.forEach((item, index) => add(item, place, `[${index}]`));
    for (const key of keysOf(value)) {
      if (typeof key === 'symbol') continue;
      const property = Object.getOwnPropertyDescriptor(value, key)!;
      const step = `.${key.replace(/[.[(\\]/g, '\\$&')}`;
      add(property.value, place, step);
      add(property.get, place, `${step}(get)`);
      add(property.set, place, `${step}(set)`);
    }
  }
  return { places, byPlace: new Map([...places].map(([value, place]) => [place, value])) };
}
