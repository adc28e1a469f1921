import { fault } from '../errors.js';
import type { Entry, FunctionTable } from '../functions/table.js';
import { compareNumerics, type Numeric } from '../numeric.js';
import type { Node, NodeOf } from '../syntax/ast.js';
import { MAX_DEPTH } from '../syntax/parser.js';
import { typeOfSample } from '../type-sources.js';
import { commonType, elementOf, NULL, NUMERIC, setOf, VALUE } from '../types.js';
import { isTrue, tuple } from '../values.js';
import { isList, isScalar, staticCost } from './conversions.js';
import { isPerElement, parameterAt, resolveOverload, suiting, takes } from './overloads.js';
import { findParameters, isCallOf, parameterName, typeParameter } from './parameters.js';
import { Paths, type TypeOf } from './paths.js';
import type { Expectation, Frame, Resolved } from './resolved.js';

/** Digits that a number cannot hold stay exact. */
function numberOf(text: string): Numeric {
  const number = Number(text);
  if (/e/i.test(text) || text.length > 1000) return number;
  const plain = text.replace(/^0+(?=\d)/, '').replace(/^\./, '0.');
  if (!plain.includes('.')) return Number.isSafeInteger(number) ? number : BigInt(plain);
  return compareNumerics(number, plain) === 0 ? number : plain;
}

function expectationAt(entries: readonly Entry[], i: number): Expectation {
  if (entries.length === 0) return undefined;
  const scalar = (entry: Entry): boolean =>
    entry.definition.requiresScalar?.(i) ?? isScalar(parameterAt(entry, i).category);
  if (entries.every(scalar)) return 'scalar';
  return entries.every((entry) => isList(parameterAt(entry, i).category)) ? 'set' : undefined;
}

/** A reserved word. Where a name could stand as well, only capitals make one. */
function symbolAt(entries: readonly Entry[], i: number, node: Node): Resolved | undefined {
  if (node.kind !== 'name' || node.key !== undefined) return undefined;
  const word = node.name.toUpperCase();
  const taking = entries.filter((entry) => parameterAt(entry, i).category === 'symbol');
  const words = taking.flatMap(({ definition }) => definition.reservedWords ?? []);
  const isOnlyChoice = taking.length > 0 && taking.length === entries.length;
  if (words.some((other) => other.toUpperCase() === word)) {
    const couldBeName = entries.some(
      (entry) => isPerElement(entry, i) || isScalar(parameterAt(entry, i).category),
    );
    if (!couldBeName || word === node.name)
      return { type: { category: 'symbol' }, calc: () => word, constant: true };
  } else if (isOnlyChoice) {
    const reason = `${entries[0]!.name} takes one of ${[...new Set(words)].join(', ')} here, not "${node.name}".`;
    throw fault('WCF_EL_NO_MATCH', reason, node.offset);
  }
  return undefined;
}

/** Types and compiles the expressions of one text. Each node is resolved once. */
export class Validator {
  readonly paths: Paths;
  readonly #table: FunctionTable;
  readonly #definitions: ReadonlyMap<string, NodeOf<'call'>>;
  /** Undefined while a parameter's own default is being resolved. */
  readonly #parameters = new Map<Node, Resolved | undefined>();
  #depth = 0;

  constructor(roots: readonly Node[], table: FunctionTable, typeOf: TypeOf | undefined) {
    this.#table = table;
    this.paths = new Paths(table, typeOf);
    this.#definitions = findParameters(roots);
  }

  resolve(node: Node, expect: Expectation, frames: readonly Frame[] = []): Resolved {
    // The parser has bounded each tree, but a ParamRef leads into another.
    if (++this.#depth > MAX_DEPTH) {
      throw fault('WCF_EL_LIMIT', `The expression is nested more than ${MAX_DEPTH} deep.`, node.offset);
    }
    const resolved = this.#resolve(node, expect, frames);
    this.#depth--;
    return resolved;
  }

  #resolve(node: Node, expect: Expectation, frames: readonly Frame[]): Resolved {
    switch (node.kind) {
      case 'literal': {
        const { value } = node;
        return { type: value === null ? NULL : typeOfSample(value), calc: () => value, constant: true };
      }
      case 'number': {
        const value = numberOf(node.text);
        return { type: NUMERIC, calc: () => value, constant: true };
      }
      case 'name':
        return this.paths.name(node, frames);
      case 'property':
        return this.paths.property(node, this.resolve(node.args[0], undefined, frames), expect);
      case 'index': {
        const owner = this.resolve(node.args[0], undefined, frames);
        return this.paths.index(node, owner, this.resolve(node.args[1], 'scalar', frames));
      }
      case 'conditional':
        return this.#conditional(node, expect, frames);
      case 'list': {
        const items = node.args.map((item) => this.resolve(item, undefined, frames));
        const element = items.map(({ type }) => type).reduce(commonType, NULL);
        return {
          type: setOf(element === NULL ? VALUE : element),
          calc: (env) => items.map(({ calc }) => calc(env) ?? null),
        };
      }
      case 'tuple': {
        const items = node.args.map((item) => this.resolve(item, 'scalar', frames));
        return {
          type: { category: 'tuple' },
          calc: (env) => tuple(items.map(({ calc }) => calc(env) ?? null)),
        };
      }
      case 'call': {
        if (isCallOf(node, 'parameter')) return this.#parameter(node, node);
        const name = isCallOf(node, 'paramref') && node.args.length === 1 ? parameterName(node) : undefined;
        const definition = name === undefined ? undefined : this.#definitions.get(name);
        return definition ? this.#parameter(definition, node) : this.#call(node, expect, frames)[0];
      }
    }
  }

  #conditional({ args }: NodeOf<'conditional'>, expect: Expectation, frames: readonly Frame[]): Resolved {
    const test = this.resolve(args[0], 'scalar', frames);
    if (staticCost(test.type.category, 'logical') === Infinity) {
      const reason = `Expected a condition before "?", but found a ${test.type.category}. Test it with "not empty" or "==".`;
      throw fault('WCF_EL_TYPE', reason, args[0].offset);
    }
    const then = this.resolve(args[1], expect, frames);
    const otherwise = this.resolve(args[2], expect, frames);
    return {
      type: commonType(then.type, otherwise.type),
      calc: (env) => (isTrue(test.calc(env)) ? then : otherwise).calc(env),
    };
  }

  #call(
    node: NodeOf<'call'>,
    expect: Expectation,
    frames: readonly Frame[],
  ): [call: Resolved, args: Resolved[]] {
    const entries = this.#table.find(node.name, node.syntax);
    const fitting = entries.filter((entry) => takes(entry, node.args.length));
    const likely = suiting(fitting, expect);
    const args: Resolved[] = [];
    let frame: Frame | undefined;
    for (const [i, arg] of node.args.entries()) {
      const symbol = symbolAt(fitting, i, arg);
      const inElement = !symbol && i > 0 && fitting.some((entry) => isPerElement(entry, i));
      if (inElement) frame ??= { element: elementOf(args[0]!.type) };
      args.push(
        symbol ?? this.resolve(arg, expectationAt(likely, i), inElement ? [frame!, ...frames] : frames),
      );
    }
    const call = resolveOverload({ entries, args, offset: node.offset, expect, frame });
    const isSigned = node.syntax === 'prefix' && node.name === '-' && args[0]!.constant;
    return [isSigned ? { ...call, constant: true } : call, args];
  }

  #parameter(definition: NodeOf<'call'>, use: Node): Resolved {
    if (!this.#parameters.has(definition)) {
      this.#parameters.set(definition, undefined);
      const [call, args] = this.#call(definition, undefined, []);
      const { type, calc } = typeParameter(definition, args, call);
      // Evaluated once, however many refer to it.
      const values = new WeakMap<object, unknown>();
      this.#parameters.set(definition, {
        type,
        calc: ({ top }) => (values.has(top) ? values : values.set(top, calc(top))).get(top),
      });
    }
    const resolved = this.#parameters.get(definition);
    if (resolved) return resolved;
    const reason = `The default of the parameter "${parameterName(definition)}" depends on itself.`;
    throw fault('WCF_EL_PARAMETER', reason, use.offset);
  }
}
