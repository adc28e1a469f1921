import type { Node, ParentNode } from '../../../../xml/dom.js';

/** Below this, going through a list again is cheaper than remembering. */
export const LONG_LIST = 32;

const memos = new Map<(key: never) => unknown, WeakMap<object, unknown>>();

/** The parent whose default namespace was last looked up. */
export const lastAsked: { parent: ParentNode | null; namespace: string } = { parent: null, namespace: '' };

/** `compute(key)`, which is remembered until `forgetMemos()`. */
export function memo<K extends object, T>(compute: (key: K) => T, key: K): T {
  let results = memos.get(compute);
  if (!results) memos.set(compute, (results = new WeakMap()));
  let result = results.get(key) as T | undefined;
  if (result === undefined) results.set(key, (result = compute(key)));
  return result;
}

export function isLong(parent: ParentNode | null): boolean {
  return parent !== null && parent.nodes.length > LONG_LIST;
}

export function memoIfLong<T>(compute: (parent: Node) => T, parent: ParentNode): T {
  return isLong(parent) ? memo(compute, parent) : compute(parent);
}

/** To be called when a transform ends, as its source may then change. */
export function forgetMemos(): void {
  if (memos.size > 0) memos.clear();
  lastAsked.parent = null;
  lastAsked.namespace = '';
}
