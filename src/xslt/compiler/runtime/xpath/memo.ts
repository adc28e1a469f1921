import type { Node } from '../../../../xml/dom.js';

type Results = Map<Node, unknown>;

const memos = new Map<(node: never) => unknown, Results>();

/** `compute(node)`, which is remembered until `forgetMemos()`. */
export function memo<N extends Node, T>(compute: (node: N) => T, node: N): T {
  let results = memos.get(compute);
  if (!results) memos.set(compute, (results = new Map()));
  let result = results.get(node) as T | undefined;
  if (result === undefined) results.set(node, (result = compute(node)));
  return result;
}

/** To be called when a transform ends, as its source may then change. */
export function forgetMemos(): void {
  if (memos.size > 0) memos.clear();
}
