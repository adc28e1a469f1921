import { Forest } from './forest.js';

/** All that an expression can reach. */
export interface Scope {
  /** Their properties are names. The innermost comes first. */
  objects?: readonly unknown[];
  /** Beans and the like, which are asked after the objects. */
  variables?: ReadonlyMap<string, unknown>;
  locale?: string;
  timeZone?: string;
  /** An unknown name or property is null, and no error. */
  lenient?: boolean;
  /** The value for `Parameter` and `ParamRef`, or undefined. */
  parameter?(name: string): unknown;
  /** Names that were not put in `variables`, for "did you mean". */
  otherNames?(): Iterable<string>;
}

/** The elements of a set, and which names any of them has. */
export interface Siblings {
  readonly elements: readonly unknown[];
  readonly names: Map<string, boolean>;
}

/** One evaluation, at one place in the expression. */
export class Env {
  /** @internal */
  readonly scope: Scope;
  /** @internal The element that a per-element argument is evaluated for. */
  readonly element: unknown;
  /** @internal The surroundings of that argument. */
  readonly outer: Env | undefined;
  /** @internal */
  readonly top: Env;
  /** @internal The sets that calls made here are going through, by call. */
  sets: Map<object, Siblings> | undefined;
  #forest: Forest | undefined;
  #passed: Set<unknown> | undefined;

  /** @internal */
  constructor(scope: Scope, outer?: Env, element?: unknown) {
    this.scope = scope;
    this.outer = outer;
    this.element = element;
    this.top = outer?.top ?? this;
  }

  get locale(): string {
    return this.scope.locale ?? 'en';
  }

  get timeZone(): string {
    return this.scope.timeZone ?? 'UTC';
  }

  /** Knows the parents, children and levels of nodes. */
  get forest(): Forest {
    const { top, scope } = this;
    return (top.#forest ??= new Forest([
      ...(top.#passed ?? []),
      ...(scope.objects ?? []),
      ...(scope.variables?.values() ?? []),
    ]));
  }

  /** The surroundings in which the element's properties are names, and `it` is the element. */
  with(element: unknown): Env {
    return new Env(this.scope, this, element);
  }

  /** @internal Notes an object on a path, as a tree may begin there that only a getter gives. */
  pass(value: unknown): void {
    const { top } = this;
    if (top.#forest) top.#forest.add(value);
    else (top.#passed ??= new Set()).add(value);
  }
}
