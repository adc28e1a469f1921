import type { ComponentOptions } from '../../core/component.js';
import type { Awaitable, Context, Dynamic } from '../../core/context.js';
import { COMPONENT_OPTIONS, type OptionList } from '../options.js';

/** A node's `nodeKey`, or its label if it has none. */
export type NodeKey = string | number;

export interface TreePosition<Node> {
  /** `undefined` for a root. */
  parent: Node | undefined;
  index: number;
}

export interface TreeMove<Node> {
  node: Node;
  from: TreePosition<Node>;
  /** Where the node is once it has moved. */
  to: TreePosition<Node>;
}

export interface TreeSelection<Node> {
  keys: NodeKey[];
  nodes: Node[];
  /** The node that has just been selected, if any. */
  node: Node | undefined;
}

/** A tree that is loaded as it is opened. */
export interface TreeSource<Node> {
  roots(): Awaitable<Iterable<Node>>;
  children(node: Node): Awaitable<Iterable<Node> | null | undefined>;
  /** Without it, every node can be opened. */
  hasChildren?(node: Node): Awaitable<boolean>;
  /** Whether a node can be pasted into this one. Default: if it can be opened. */
  acceptsChildren?(node: Node): boolean;
  label?(node: Node): string;
  key?(node: Node): NodeKey;
  /** For each match, the nodes from its root down to itself. */
  search?(text: string): Awaitable<Iterable<readonly Node[]>>;
  move?(node: Node, to: TreePosition<Node>, from: TreePosition<Node>): unknown;
  remove?(node: Node, from: TreePosition<Node>): unknown;
}

export type TreeModel<Node> = TreeSource<Node> | readonly Node[] | Node | null | undefined;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- an expression binds it, which types cannot see
export type AnyNode = any;

export const SELECTION_MODES = ['none', 'single', 'multi', 'href', 'button'] as const;

export interface TreeOptions<Node = AnyNode> extends ComponentOptions {
  model?: Dynamic<TreeModel<NoInfer<Node>>>;
  title?: Dynamic<string>;
  /** Default: `multi` with a `selectionModel`, `button` with `onSelect`, else `none`. */
  selectionMode?: 'none' | 'single' | 'multi' | 'href' | 'button';
  /** WCF's spelling of `selectionMode`. */
  selmode?: TreeOptions['selectionMode'];
  /** Holds the selected keys, and is changed in place. */
  selectionModel?: Dynamic<NodeKey[] | Set<NodeKey>>;
  onSelect?(selection: TreeSelection<Node>, context: Context): unknown;
  /** Default: `id`. */
  nodeKey?: string | ((node: Node) => NodeKey | null | undefined);
  /** Default: `label`, else `name`, else `title`. */
  label?: string | ((node: Node) => string);
  /** Default: `children`. */
  children?: string | ((node: Node) => Iterable<Node> | null | undefined);
  selectable?(node: Node): boolean;
  /** How many levels are open at first. Default: 0. */
  expanded?: number;
  /** Lets the user show one subtree alone. */
  narrow?: boolean;
  filter?: boolean;
  /** A longer list of children is shown in groups. Default: 100. 0 means never. */
  groupSize?: number;
  reorder?: boolean;
  cutPaste?: boolean;
  deletable?: boolean | ((node: Node) => boolean);
  onMove?(move: TreeMove<Node>, context: Context): unknown;
  onDelete?(deletion: TreePosition<Node> & { node: Node }, context: Context): unknown;
  closable?: boolean;
  border?: boolean | number | string;
}

export const TREE_OPTIONS: OptionList<TreeOptions> = {
  selmode: { means: 'selectionMode' },
  selectionMode: 'text',
  model: 'dynamic',
  title: 'dynamic',
  selectionModel: 'dynamic',
  onSelect: 'function',
  selectable: 'function',
  onMove: 'function',
  onDelete: 'function',
  nodeKey: 'textOrCode',
  label: 'textOrCode',
  children: 'textOrCode',
  border: 'textOrCode',
  expanded: 'count',
  groupSize: 'count',
  narrow: 'boolean',
  filter: 'boolean',
  reorder: 'boolean',
  cutPaste: 'boolean',
  closable: 'boolean',
  deletable: 'booleanOrCode',
  ...COMPONENT_OPTIONS,
};

export interface TreeApi<Node = AnyNode> {
  readonly selected: NodeKey[];
  selectedNodes(): Promise<Node[]>;
  /** Replaces the selection. It does not call `onSelect`. */
  select(keys: NodeKey | Iterable<NodeKey>): Promise<void>;
  /** Opens a node, and those above it. */
  expand(key: NodeKey): Promise<void>;
  /** With no key, closes all that was opened. */
  collapse(key?: NodeKey): Promise<void>;
  /** Forgets the selection, what is open, the filter and the narrowing. */
  reset(): Promise<void>;
}
