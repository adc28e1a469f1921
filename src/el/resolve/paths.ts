// Resolves names, properties and indexes.
import type { Env } from '../env.js';
import { fault, placed } from '../errors.js';
import type { Calc } from '../functions/definition.js';
import type { FunctionTable } from '../functions/table.js';
import { ABSENT } from '../members.js';
import { didYouMean, nearest } from '../nearest.js';
import { stepOf, type Path, type Step } from '../path-syntax.js';
import type { Node, NodeOf } from '../syntax/ast.js';
import { unknownFunction } from '../syntax/parser.js';
import { print } from '../syntax/printer.js';
import { elementOf, typeAt, VALUE, type Type } from '../types.js';
import { categoryOf, isObject, propertyOf, toText } from '../values.js';
import { ELEMENT, has, readName, readStep, unknownName } from './access.js';
import { resolveOverload } from './overloads.js';
import type { Expectation, Frame, Resolved, UsedPath } from './resolved.js';

export type TypeOf = (keys: readonly string[]) => Type | undefined;

const keysOf = ({ key, argument }: Step): string[] => (argument ? [key, argument.key] : [key]);

const isNode = (owner: object, env: Env): boolean =>
  (propertyOf(owner, 'children') ?? propertyOf(owner, 'label') ?? env.forest.parentOf(owner)) != null;

function at<T>(offset: number, run: (env: Env) => T): (env: Env) => T {
  return (env) => {
    try {
      return run(env);
    } catch (error) {
      throw placed(error, offset);
    }
  };
}

function passing(env: Env, value: unknown): unknown {
  if (isObject(value)) env.pass(value);
  return value;
}

export class Paths {
  readonly names = new Set<string>();
  readonly used: UsedPath[] = [];
  readonly #table: FunctionTable;
  readonly #typeOf: TypeOf | undefined;

  constructor(table: FunctionTable, typeOf: TypeOf | undefined) {
    this.#table = table;
    this.#typeOf = typeOf;
  }

  name(node: NodeOf<'name'>, frames: readonly Frame[]): Resolved {
    const { name, offset } = node;
    if (name === ELEMENT && frames[0] && node.key === undefined) {
      return { type: frames[0].element, calc: (env) => env.element };
    }
    this.names.add(name);
    const step = this.#step(node, name, true, node.key);
    const label = this.#label(node);
    const functions = step.argument ? this.#table.names('function') : [];
    const calc = at(offset, (env) => {
      const value = readName(env, frames, step, label);
      if (value === ABSENT) throw unknownName(env, step, functions);
      return passing(env, value);
    });

    const keys = keysOf(step);
    for (const { element } of frames) {
      if (typeAt(element, [name])) return { type: typeAt(element, keys) ?? VALUE, calc };
    }
    if (this.#typeOf && !this.#typeOf([name]) && /^\p{Lu}/u.test(name) && nearest(name, functions)) {
      throw unknownFunction(this.#table, name, 'function', offset);
    }
    const elementNames = frames.flatMap(({ element }) => [...(element.properties?.keys() ?? [])]);
    const path = { keys, offset, ...(elementNames.length > 0 && { elementNames }) };
    this.used.push(path);
    return { type: this.#typeOf?.([...keys]) ?? VALUE, calc, path, steps: () => [step] };
  }

  /** A property of the data wins over a function in property syntax. */
  property(node: NodeOf<'property'>, owner: Resolved, expect: Expectation): Resolved {
    const { name, offset } = node;
    const step = this.#step(node, name, true, node.key);
    const entries = step.argument ? [] : this.#table.find(name, 'property');
    const { category, properties } = owner.type;
    const known = (owner.path && this.#typeOf?.([...owner.path.keys, name])) ?? typeAt(owner.type, [name]);
    if (entries.length === 0 || properties?.has(name) || (known && known.category !== 'value')) {
      return this.#follow(node, owner, step);
    }

    // A missing "level" of a customer is a broken path, and not the level of a node.
    const isCapital = /^\p{Lu}/u.test(name);
    const call = (arg: Resolved): Resolved => resolveOverload({ entries, args: [arg], offset, expect });
    if (category !== 'value' && category !== 'member') return call(owner);
    if (!known) {
      const applies = isCapital || properties?.has('children') || properties?.has('label');
      return applies ? call(owner) : this.#follow(node, owner, step);
    }

    let held: unknown;
    const { calc: viaFunction } = call({ type: VALUE, calc: () => held });
    const { path, steps } = this.#follow(node, isCapital ? { ...owner, path: undefined } : owner, step);
    const label = this.#label(node);
    const calc = at(offset, (env) => {
      const value = owner.calc(env);
      const isData =
        has(value, step) ||
        (typeof value === 'string' && name === 'length') ||
        (!isCapital && (value == null || (categoryOf(value) === 'member' && !isNode(value, env))));
      if (isData) return passing(env, readStep(value, step, label, env.scope.lenient));
      const before = held;
      held = value;
      try {
        return viaFunction(env);
      } finally {
        held = before;
      }
    });
    return { type: VALUE, calc, path, steps };
  }

  index(node: NodeOf<'index'>, owner: Resolved, index: Resolved): Resolved {
    const key = node.args[1];
    if (key.kind === 'number')
      return this.#follow(node, owner, this.#step(node, String(Number(key.text)), false));
    if (key.kind === 'literal' && key.value !== null) {
      return this.#follow(node, owner, this.#step(node, String(key.value), false));
    }
    const label = this.#label(node);
    const { steps } = owner;
    return {
      type: owner.type.category === 'set' ? elementOf(owner.type) : VALUE,
      calc: at(node.offset, (env) => {
        const value = owner.calc(env);
        const key = value == null ? null : index.calc(env);
        return key == null
          ? undefined
          : passing(env, readStep(value, stepOf(label, toText(key), false), label));
      }),
      steps:
        steps &&
        at(node.offset, (env) => {
          const key = index.calc(env);
          if (key == null) throw fault('WCF_PATH_BROKEN', `The key in "${label.text}" is null.`, node.offset);
          return [...steps(env), stepOf(label, toText(key), false)];
        }),
    };
  }

  #follow(node: Node, owner: Resolved, step: Step): Resolved {
    const { path, steps } = owner;
    const label = this.#label(node);
    path?.keys.push(...keysOf(step));
    const type = (path && this.#typeOf?.([...path.keys])) ?? typeAt(owner.type, keysOf(step));
    // No path will tell a checker of this fault.
    if (!type && !path && step.named && !step.argument) {
      const hint = didYouMean(step.key, owner.type.properties?.keys() ?? [], '.');
      const reason = `The path "${label.text}" is broken: there is no property "${step.key}"${hint}`;
      throw fault('WCF_PATH_BROKEN', reason, node.offset);
    }
    const calc: Calc = (env) => passing(env, readStep(owner.calc(env), step, label, env.scope.lenient));
    return {
      type: type ?? VALUE,
      calc: at(node.offset, calc),
      path,
      steps: steps && ((env) => [...steps(env), step]),
    };
  }

  #step(node: Node, key: string, named: boolean, argument?: string): Step {
    const label = this.#label(node);
    try {
      return stepOf(label, key, named, argument === undefined ? undefined : stepOf(label, argument, false));
    } catch (error) {
      throw placed(error, node.offset);
    }
  }

  /** Names the path in errors. */
  #label(node: Node): Path {
    const table = this.#table;
    return {
      keys: [],
      steps: [],
      get text() {
        return print(node, table);
      },
    };
  }
}
