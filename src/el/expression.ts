import { LRUCache } from 'lru-cache';
import { Env, type Scope } from './env.js';
import { fault, placed, shorten } from './errors.js';
import { createFunctionTable, type FunctionTable } from './functions/table.js';
import { writePath } from './path.js';
import { holderOf, unknownName } from './resolve/access.js';
import { isList, staticCost } from './resolve/conversions.js';
import type { Expectation, Resolved } from './resolve/resolved.js';
import { Validator } from './resolve/validator.js';
import type { Node } from './syntax/ast.js';
import { parse } from './syntax/parser.js';
import { print } from './syntax/printer.js';
import { splitTemplate, type TemplatePart } from './syntax/template.js';
import { STRING, type Type } from './types.js';
import { Level, toText } from './values.js';

export type { Scope } from './env.js';
export type { FunctionDefinition, Resolver } from './functions/definition.js';
export { createFunctionTable, type FunctionTable } from './functions/table.js';
export { hasName } from './resolve/access.js';
export { isExpression, splitTemplate } from './syntax/template.js';
export { typeOfJsonSchema, typeOfSample } from './type-sources.js';
export { typeAt, type Type } from './types.js';
export { isTrue, toText } from './values.js';

export interface CompileOptions {
  functions?: FunctionTable;
  /** The type of a path from the scope. Undefined leaves it to run time. */
  typeOf?(keys: readonly string[]): Type | undefined;
  expect?: 'scalar' | 'set';
}

export interface CompiledExpression {
  /** Every first name that may come from the scope, also those in per-element arguments. */
  readonly names: readonly string[];
  /**
   * The paths that do come from the scope, up to the first computed key. In a per-element argument that
   * is known only if the elements' type is; `elementNames` then has their properties.
   */
  readonly paths: readonly { keys: readonly string[]; offset: number; elementNames?: readonly string[] }[];
  readonly type: Type;
  /** Whether it is one path, which `assign` can write. */
  readonly assignable: boolean;
  /** Never gives undefined, but null. */
  evaluate(scope: Scope): unknown;
  /** Writes the property that it names, and gives the undo. */
  assign(scope: Scope, value: unknown): () => void;
  /** The text in its standard form. */
  print(): string;
}

function assertResult({ category }: Type, expect: Expectation, offset: number): void {
  const fits =
    expect === 'set' ? category === 'null' || staticCost(category, 'set') < Infinity : !isList(category);
  if (!expect || fits) return;
  const [wanted, found] = expect === 'set' ? ['a list', `a ${category}`] : ['a single value', 'a list'];
  throw fault('WCF_EL_TYPE', `Expected ${wanted}, but the expression gives ${found}.`, offset);
}

function assign({ steps: stepsOf, calc }: Resolved, text: string, scope: Scope, value: unknown): () => void {
  const readOnly = (reason: string): Error =>
    fault('WCF_PATH_READ_ONLY', `"${shorten(text)}" cannot be written: ${reason}.`, 0);
  if (!stepsOf) throw readOnly('it is not a path');
  const env = new Env(scope);
  const steps = stepsOf(env);
  const first = steps[0]!;
  // Reading refuses a method on the way, which a plain path would call.
  if (steps.some(({ argument }) => argument)) calc(new Env({ ...scope, lenient: true }));

  let root = holderOf(scope, first);
  if (!root && scope.variables?.has(first.key)) {
    if (steps.length === 1 && !first.argument) throw readOnly('it names a bean, and not a property of one');
    root = new Map([[first.key, scope.variables.get(first.key)]]);
  }
  if (!root && scope.lenient) root = scope.objects?.[0] as object | undefined;
  if (!root) throw unknownName(env, first, []);
  return writePath(root, { text, steps, keys: steps.map(({ key }) => key) }, value, scope.lenient);
}

function build(parts: readonly TemplatePart[], bare: boolean, options: CompileOptions): CompiledExpression {
  const table = options.functions ?? createFunctionTable();
  const pieces = parts.map((part) =>
    typeof part === 'string' ? part : parse(part.source, table, part.offset),
  );
  const nodes = pieces.filter((piece): piece is Node => typeof piece !== 'string');
  const validator = new Validator(nodes, table, options.typeOf?.bind(options));

  let whole: Resolved;
  if (pieces.length === 1 && nodes[0]) {
    whole = validator.resolve(nodes[0], options.expect);
  } else {
    const calcs = pieces.map((piece) =>
      typeof piece === 'string' ? () => piece : validator.resolve(piece, undefined).calc,
    );
    whole = { type: STRING, calc: (env) => calcs.map((calc) => toText(calc(env))).join('') };
  }
  const start = parts.find((part) => typeof part !== 'string')?.offset ?? 0;
  assertResult(whole.type, options.expect, start);

  const printPiece = (piece: string | Node): string => {
    if (typeof piece === 'string') return piece.replace(/[#$]\{/g, '\\$&');
    return bare ? print(piece, table) : `#{${print(piece, table)}}`;
  };
  return {
    names: [...validator.paths.names],
    paths: validator.paths.used,
    type: whole.type,
    assignable: whole.steps !== undefined,
    evaluate(scope) {
      const value = whole.calc(new Env(scope));
      return value instanceof Level ? value.depth : (value ?? null);
    },
    assign(scope, value) {
      try {
        return assign(whole, nodes.map((node) => print(node, table)).join(' '), scope, value);
      } catch (error) {
        throw placed(error, start);
      }
    },
    print: () => pieces.map(printPiece).join(''),
  };
}

const caches = new WeakMap<FunctionTable, LRUCache<string, CompiledExpression>>();

function compile(text: string, bare: boolean, options: CompileOptions): CompiledExpression {
  const make = (): CompiledExpression =>
    build(bare ? [{ source: text, offset: 0 }] : splitTemplate(text), bare, options);
  if (options.typeOf) return make();
  const table = options.functions ?? createFunctionTable();
  let cache = caches.get(table);
  if (!cache) {
    cache = new LRUCache({ max: 5000, maxSize: 500_000, sizeCalculation: (_, key) => key.length });
    caches.set(table, cache);
  }
  const key = `${bare} ${options.expect} ${text}`;
  let expression = cache.get(key);
  if (!expression) cache.set(key, (expression = make()));
  return expression;
}

/** A text that is one whole `#{…}` gives its value, and any other gives a string. */
export const compileExpression = (text: string, options: CompileOptions = {}): CompiledExpression =>
  compile(text, false, options);

/** An expression with no `#{…}` around it. */
export const compileBare = (source: string, options: CompileOptions = {}): CompiledExpression =>
  compile(source, true, options);
