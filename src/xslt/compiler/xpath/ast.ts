export const AXES = [
  'ancestor',
  'ancestor-or-self',
  'attribute',
  'child',
  'descendant',
  'descendant-or-self',
  'following',
  'following-sibling',
  'namespace',
  'parent',
  'preceding',
  'preceding-sibling',
  'self',
] as const;

export type Axis = (typeof AXES)[number];

export type NodeTest =
  /** `local` is `*` for any name. */
  | { kind: 'name'; prefix?: string; local: string }
  | { kind: 'node' | 'text' | 'comment' }
  | { kind: 'pi'; target?: string }
  /** Not in the grammar: the steps of a union, merged into one. */
  | { kind: 'either'; options: Step[] };

export interface Step {
  axis: Axis;
  test: NodeTest;
  predicates: Expr[];
}

/** `.` is a path from the context with no steps. */
export interface Path {
  kind: 'path';
  start: 'context' | 'root' | Expr;
  steps: Step[];
}

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

/** Names of variables and functions are as written, with their prefix. */
export type Expr =
  | Path
  | { kind: 'string'; value: string }
  | { kind: 'number'; value: number }
  | { kind: 'variable'; name: string }
  | { kind: 'call'; name: string; args: Expr[] }
  | { kind: 'or' | 'and' | 'union'; operands: Expr[] }
  | { kind: 'compare'; operator: Comparison; left: Expr; right: Expr }
  | { kind: 'arithmetic'; operator: '+' | '-' | '*' | 'div' | 'mod'; left: Expr; right: Expr }
  | { kind: 'negate'; operand: Expr }
  | { kind: 'filter'; base: Expr; predicates: Expr[] };

/** One alternative of a pattern. Its steps are child and attribute steps, and `//`. */
export type Pattern = Path;

export const CONTEXT: Path = { kind: 'path', start: 'context', steps: [] };
export const ANY_DEPTH: Step = { axis: 'descendant-or-self', test: { kind: 'node' }, predicates: [] };

export function relativePath(...steps: Step[]): Path {
  return { kind: 'path', start: 'context', steps };
}

/** The operator that gives the same result with the operands swapped. */
export const MIRRORED = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;
