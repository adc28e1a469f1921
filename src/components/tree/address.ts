import { hash, HASH_LENGTH } from '../../state/fingerprint.js';
import { isObject, type Model } from './model.js';

/*
 * An address finds a node again in a later request. It has a step for each level:
 *
 *   /KEY               by the hash of its key
 *   /.LABEL            by the hash of its label, which no sibling shares
 *   /.LABEL~DATA       one of several with that label (or key), by the hash of its data
 *   /.LABEL~DATA~2-3   by its place among those with the same data too
 *
 * A step fits no node once it is in doubt. In a long list, `@INDEX` says where to look first.
 */

/** Siblings are compared with each other only up to here, so that cost follows what is visible. */
export const LONG_LIST = 500;
const VALUES_IN_STAMP = 48;

/** The address without its hints: the same for as long as it means the same node. */
export const identityOf = (address: string): string =>
  address.includes('@') ? address.replace(/@\d+/g, '') : address;

export const isWithin = (identity: string, top: string): boolean =>
  identity === top || identity.startsWith(`${top}/`);

/** Whether the last step is a key that no sibling shares. */
export const endsInKey = (identity: string): boolean => identity.at(-HASH_LENGTH - 1) === '/';

export function nameOf(model: Model, node: unknown): string {
  const key = model.keyOf(node);
  return key === undefined ? `.${hash(model.labelOf(node))}` : hash(String(key));
}

/** Hashes the first values of a node, nearest first. What a source hangs on its nodes may come and go. */
function stampOf(model: Model, node: unknown): string {
  const values = [node];
  let text = '';
  for (const value of values) {
    if (!isObject(value)) text += `${typeof value === 'function' ? '' : String(value)}\n`;
    else if (value === node || !model.source) {
      const room = VALUES_IN_STAMP - values.length;
      if (Array.isArray(value)) text += `${value.length}\n`;
      if (room > 0) values.push(...(Array.isArray(value) ? value : Object.values(value)).slice(0, room));
    }
  }
  return hash(text);
}

function tellApart(names: string[], suffix: (index: number, rank: number, count: number) => string): boolean {
  if (new Set(names).size === names.length) return false;
  const alike = new Map<string, number[]>();
  names.forEach((name, index) => alike.get(name)?.push(index) ?? alike.set(name, [index]));
  for (const indexes of alike.values()) {
    if (indexes.length < 2) continue;
    indexes.forEach((index, rank) => (names[index] += `~${suffix(index, rank, indexes.length)}`));
  }
  return true;
}

export function stepsOfShortList(model: Model, nodes: readonly unknown[]): string[] {
  const names = Array.from(nodes, (node) => nameOf(model, node));
  if (tellApart(names, (index) => stampOf(model, nodes[index])))
    tellApart(names, (_, rank, count) => `${rank}-${count}`);
  return names;
}

export function stepInLongList(model: Model, nodes: readonly unknown[], index: number): string {
  const name = nameOf(model, nodes[index]);
  return name.startsWith('.') ? `${name}~${stampOf(model, nodes[index])}~${index}-${nodes.length}` : name;
}
