import type { Env } from '../env.js';
import type { Forest } from '../forest.js';
import { isObject, isTuple, type Level } from '../values.js';
import { alsoDotted, type Functions } from './arguments.js';
import { arrange, membersOf } from './walks.js';

type Node = object | null;

function inTreeOrder(forest: Forest, nodes: readonly unknown[], post: boolean): unknown[] {
  return arrange(forest, nodes, post, (siblings, parent) => {
    const places =
      isObject(parent) && new Map(forest.childrenOf(parent).map((child, index) => [child, index]));
    const place = (node: unknown): number =>
      !isObject(node) ? -1 : places ? (places.get(node) ?? 0) : forest.placeOfRoot(node);
    return siblings.sort((a, b) => place(a.node) - place(b.node));
  });
}

/** Tuples go by their first node, then by their second, and so on. */
function hierarchize(this: Env, set: readonly unknown[], order?: string): unknown[] {
  const post = order === 'POST';
  if (!set.every(isTuple)) return inTreeOrder(this.forest, set, post);
  const tuples = [...set];
  for (let index = (tuples[0]?.length ?? 0) - 1; index >= 0; index--) {
    const nodes = inTreeOrder(this.forest, [...new Set(tuples.map((tuple) => tuple[index]))], post);
    const places = new Map(nodes.map((node, place) => [node, place]));
    tuples.sort((a, b) => places.get(a[index])! - places.get(b[index])!);
  }
  return tuples;
}

function ancestors(this: Env, node: Node): object[] {
  return node ? this.forest.lineOf(node).reverse().slice(1) : [];
}

export const treeFunctions: Functions = [
  {
    name: 'Members',
    description:
      'A node, or each of a set, with all below it, parents first. Of a level, the nodes at that depth.',
    overloads: [
      {
        flags: alsoDotted('fxm', 'fxh'),
        evaluate(node: Node) {
          return membersOf(this.forest, [node]);
        },
      },
      {
        flags: alsoDotted('fxx'),
        evaluate(roots: readonly unknown[]) {
          return membersOf(this.forest, roots);
        },
      },
      {
        flags: alsoDotted('fxl'),
        evaluate(level: Level | null) {
          return level ? membersOf(this.forest, [level.root], level.depth) : [];
        },
      },
    ],
  },
  {
    name: 'Children',
    flags: alsoDotted('fxm'),
    description: 'The nodes directly below a node.',
    evaluate(node: Node) {
      return node ? this.forest.childrenOf(node) : [];
    },
  },
  {
    name: 'Parent',
    flags: alsoDotted('fmm'),
    description: 'The node directly above, or null for a root.',
    evaluate(node: Node) {
      return node && this.forest.parentOf(node);
    },
  },
  {
    name: 'Ancestors',
    flags: alsoDotted('fxm'),
    description: 'The nodes above, from the parent up to the root.',
    evaluate: ancestors,
  },
  {
    name: 'Level',
    // Typed as a value, so that it can be a number too.
    flags: alsoDotted('fvm'),
    description: "A node's level. As a number it is the depth, which is 0 for a root.",
    evaluate(node: Node) {
      return node && this.forest.levelOf(node);
    },
  },
  {
    name: 'Ordinal',
    flags: alsoDotted('fnl'),
    description: 'The depth of a level, as a number.',
    evaluate: (level: Level | null) => level?.depth ?? null,
  },
  {
    name: 'IsAncestor',
    flags: 'fbmm',
    description: 'Whether the first node is above the second. No node is its own ancestor.',
    evaluate(above: Node, node: Node) {
      return above !== null && ancestors.call(this, node).includes(above);
    },
  },
  {
    name: 'IsLeaf',
    flags: 'fbm',
    description: 'Whether a node has no children.',
    evaluate(node: Node) {
      return node !== null && this.forest.childrenOf(node).length === 0;
    },
  },
  {
    name: 'Hierarchize',
    flags: ['fxx', 'fxxy'],
    description:
      'Puts nodes in the order of their tree: parents before their children, or with `POST` after them.',
    reservedWords: ['PRE', 'POST'],
    resultType: ([set]) => (set?.category === 'set' ? set : undefined),
    evaluate: hierarchize,
  },
];
