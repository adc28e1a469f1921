import type { Syntax } from '../functions/flags.js';

export interface Placed {
  readonly offset: number;
  /** The levels of nodes from here down. */
  readonly depth: number;
}

export type Shape =
  | { readonly kind: 'literal'; readonly value: string | boolean | null }
  | { readonly kind: 'number'; readonly text: string }
  /** `key` is that of `name(key)`. */
  | { readonly kind: 'name'; readonly name: string; readonly key?: string }
  | {
      readonly kind: 'property';
      readonly name: string;
      readonly key?: string;
      readonly args: readonly [Node];
    }
  | { readonly kind: 'index'; readonly args: readonly [owner: Node, index: Node] }
  | { readonly kind: 'call'; readonly name: string; readonly syntax: Syntax; readonly args: readonly Node[] }
  | { readonly kind: 'conditional'; readonly args: readonly [test: Node, then: Node, otherwise: Node] }
  | { readonly kind: 'list'; readonly args: readonly Node[] }
  | { readonly kind: 'tuple'; readonly args: readonly Node[] };

export type Node = Shape & Placed;
export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

export const childrenOf = (node: Shape): readonly Node[] => ('args' in node ? node.args : []);
