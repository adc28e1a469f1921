import type { Env } from '../env.js';
import type { Type } from '../types.js';

/** A compiled expression, or a part of one. */
export type Calc = (env: Env) => unknown;

/** A call whose overload has been picked. */
export interface ResolvedCall {
  readonly flags: string;
  /** The arguments' types, before conversion. */
  readonly types: readonly Type[];
}

/** How a call is typed, run and printed. Give either `evaluate` or `compile`. */
export interface Implementation {
  /**
   * Gets the arguments, converted to their categories. A `perElement` argument comes as a function of
   * the element, and a `lazy` one as a function of nothing. A WcfError that it throws gets the call's offset.
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the flags say what the arguments are
  evaluate?(this: Env, ...args: any[]): unknown;
  /** Runs once for a call. Run a `perElement` argument as `arg(env.with(element))`. */
  compile?(args: readonly Calc[], call: ResolvedCall): Calc;
  /** A closer type than the flags give, such as `([set]) => set` for a function that keeps the elements. */
  resultType?(types: readonly Type[]): Type | undefined;
  /** Writes a call, given its arguments as text. */
  print?(args: readonly string[]): string;
  /** The arguments, counted from 0, that are evaluated for each element of argument 0. */
  readonly perElement?: readonly number[];
  /** The arguments that may stay unevaluated. Their values take no part in picking an overload. */
  readonly lazy?: readonly number[];
  /** The last parameter may be repeated. */
  readonly rest?: boolean;
  /** Numeric arguments keep their form (number, bigint or decimal string), and are not made numbers. */
  readonly exact?: boolean;
}

interface Described {
  /** Matched in any letter case. An operator's name is a symbol or words. */
  readonly name: string;
  readonly description: string;
  /** For people, such as `Sum(<Set>, <Numeric>)`. It is made from the flags if left out. */
  readonly signature?: string;
  /** The words that a symbol parameter takes, such as `ASC`. They arrive in upper case. */
  readonly reservedWords?: readonly string[];
  /** Whether an argument must be a scalar. By default it must, unless an overload takes a set there. */
  requiresScalar?(index: number): boolean;
  /** How tightly an infix operator binds: 1 as `or`, 2 `and`, 3 `==`, 4 `<` (the default), 6 `+`, 7 `*`. */
  readonly precedence?: number;
}

/**
 * One function or operator.
 *
 * ```ts
 * { name: 'Gross', flags: 'fnn', description: 'Adds VAT.', evaluate: (net) => net * 1.19 }
 * ```
 */
export interface FunctionDefinition extends Described, Implementation {
  /**
   * The syntax, the result, then a letter for each parameter; or several of these, for overloads
   * that share their code.
   *
   * Syntax: `f` function, `p` property, `m` method, `i` infix, `P` prefix, `Q` postfix.
   *
   * | Letter | Category | Arrives as |
   * | --- | --- | --- |
   * | `n`, `N` | numeric, constant numeric | a number or null; see `exact` |
   * | `S`, `#` | string, constant string | a string; null is `''` |
   * | `b` | logical | a boolean |
   * | `v` | value | any scalar, date or object as it is, or null |
   * | `y` | symbol | one of `reservedWords` |
   * | `x`, `a` | set, array | an array, which must not be changed; null is `[]` |
   * | `t` | tuple | an array |
   * | `m` | member | a node (any object), or null |
   * | `h`, `d` | hierarchy, dimension | the root node of a tree, or null |
   * | `l` | level | `{ root, depth }`, or null |
   * | `*` | anything, sets too, at no cost | as it is |
   */
  readonly flags: string | readonly string[];
}

export interface Overload extends Implementation {
  readonly flags: string | readonly string[];
  readonly signature?: string;
}

/** Overloads of one name. Each takes from the resolver what it does not say itself. */
export interface Resolver extends Described, Implementation {
  readonly overloads: readonly (string | Overload)[];
}
