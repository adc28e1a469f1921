import type { Env } from '../env.js';
import type { Calc } from '../functions/definition.js';
import type { Step } from '../path-syntax.js';
import type { Type } from '../types.js';

/** What the parent of a node needs of it, if that is known. */
export type Expectation = 'scalar' | 'set' | undefined;

/** A path from the scope, as far as its keys are written out. */
export interface UsedPath {
  readonly keys: string[];
  readonly offset: number;
  /** In a per-element argument: the names of the elements, which the first key is not among. */
  readonly elementNames?: readonly string[];
}

/** A node, validated and compiled. */
export interface Resolved {
  readonly type: Type;
  readonly calc: Calc;
  readonly constant?: boolean;
  /** The path that a further key would extend. */
  readonly path?: UsedPath;
  /** The steps to the property that it names, if it can be written. */
  readonly steps?: (env: Env) => Step[];
}

/** A call that evaluates arguments for each element of a set. */
export interface Frame {
  readonly element: Type;
}
