// Picks the overload of a call, and compiles it.
import type { Env } from '../env.js';
import { fault, placed } from '../errors.js';
import type { Calc } from '../functions/definition.js';
import { describeParameter, writeCall, type Parameter } from '../functions/flags.js';
import type { Entry } from '../functions/table.js';
import { commonType, type Category, type Type } from '../types.js';
import { categoryOf } from '../values.js';
import { converterTo, isList, isScalar, runTimeCost, staticCost } from './conversions.js';
import type { Expectation, Frame, Resolved } from './resolved.js';

export interface Call {
  /** All overloads of the name in this syntax. */
  readonly entries: readonly Entry[];
  readonly args: readonly Resolved[];
  readonly offset: number;
  readonly expect: Expectation;
  readonly frame?: Frame;
}

export const takes = ({ parameters, implementation }: Entry, count: number): boolean =>
  implementation.rest ? count >= parameters.length : count === parameters.length;

export const parameterAt = ({ parameters }: Entry, i: number): Parameter =>
  parameters[i] ?? parameters.at(-1)!;

export const isPerElement = ({ implementation }: Entry, i: number): boolean =>
  implementation.perElement?.includes(i) ?? false;

function isLazy({ implementation, parameters }: Entry, i: number): boolean {
  return implementation.lazy?.includes(Math.min(i, parameters.length - 1)) ?? false;
}

/** Leaves out the overloads whose result the parent has no use for, unless none would be left. */
export function suiting(entries: readonly Entry[], expect: Expectation): readonly Entry[] {
  if (!expect) return entries;
  const suited = entries.filter(({ result }) =>
    expect === 'scalar' ? !isList(result) : result === 'value' || !isScalar(result),
  );
  return suited.length > 0 ? suited : entries;
}

function costOf(entry: Entry, args: readonly Resolved[], found?: ReadonlyMap<number, Category>): number {
  return args.reduce((sum, { type, constant }, i) => {
    const parameter = parameterAt(entry, i);
    if (parameter.constant && !constant) return Infinity;
    const actual = found?.get(i);
    return (
      sum + (actual ? runTimeCost(actual, parameter.category) : staticCost(type.category, parameter.category))
    );
  }, 0);
}

function cheapest(entries: readonly Entry[], cost: (entry: Entry) => number): Entry[] {
  const costs = entries.map(cost);
  const least = Math.min(...costs);
  return least === Infinity ? [] : entries.filter((_, i) => costs[i] === least);
}

function describe({ entries, args }: Call, found?: ReadonlyMap<number, Category>): string {
  const { name, syntax } = entries[0]!;
  const categories = args.map(({ type }, i) =>
    describeParameter({ category: found?.get(i) ?? type.category }),
  );
  return writeCall(name, syntax, categories);
}

function noMatch(call: Call, found?: ReadonlyMap<number, Category>): Error {
  const signatures = [...new Set(call.entries.map(({ signature }) => signature))].join('; ');
  const reason = `No function matches ${describe(call, found)}. The signatures are: ${signatures}.`;
  return fault('WCF_EL_NO_MATCH', reason, call.offset);
}

function ambiguous(call: Call, tied: readonly Entry[]): Error {
  const signatures = tied.map(({ name, syntax, parameters }) =>
    writeCall(name, syntax, parameters.map(describeParameter)),
  );
  const reason = `The call ${describe(call)} is ambiguous: it matches ${signatures.join(' and ')} equally well.`;
  return fault('WCF_EL_AMBIGUOUS', reason, call.offset);
}

function compileEntry(entry: Entry, call: Call, calcs: readonly Calc[]): Calc {
  const { implementation, flags } = entry;
  const { frame, offset } = call;
  const args = calcs.map((calc, i): Calc => {
    const convert = converterTo(parameterAt(entry, i).category, implementation.exact);
    if (i > 0 || !frame) return (env) => convert(calc(env), env);
    return (env) => {
      const elements = convert(calc(env), env);
      if (Array.isArray(elements)) (env.sets ??= new Map()).set(frame, { elements, names: new Map() });
      return elements;
    };
  });
  const passed = args.map((arg, i): Calc => {
    if (isPerElement(entry, i)) return (env) => (element: unknown) => arg(env.with(element));
    return isLazy(entry, i) ? (env) => () => arg(env) : arg;
  });
  const run: Calc =
    implementation.compile?.(args, { flags, types: call.args.map(({ type }) => type) }) ??
    ((env) =>
      implementation.evaluate!.apply(
        env,
        passed.map((arg) => arg(env)),
      ));
  return (env) => {
    try {
      return run(env);
    } catch (error) {
      throw placed(error, offset);
    }
  };
}

/** Evaluates the `open` arguments once, and picks the overload by what they turn out to be. */
function compileDispatch(entries: readonly Entry[], call: Call, open: readonly number[]): Calc {
  let held: unknown[] = [];
  const calcs = call.args.map(({ calc }, i): Calc => {
    const slot = open.indexOf(i);
    return slot < 0 ? calc : () => held[slot];
  });
  const chosen = new Map<string, Calc>();

  const choose = (categories: readonly Category[]): Calc => {
    const found = new Map(open.map((i, slot) => [i, categories[slot]!]));
    // Data must not make a call ambiguous: a tie goes to the closest match, and then to the first.
    const [entry] = cheapest(
      cheapest(entries, (entry) => costOf(entry, call.args, found)),
      (entry) => open.filter((i) => parameterAt(entry, i).category !== found.get(i)).length,
    );
    if (!entry) throw noMatch(call, found);
    return compileEntry(entry, call, calcs);
  };

  return (env: Env) => {
    const values = open.map((i) => call.args[i]!.calc(env));
    const categories = values.map(categoryOf);
    const key = categories.join();
    let calc = chosen.get(key);
    if (!calc) chosen.set(key, (calc = choose(categories)));
    const before = held;
    held = values;
    try {
      return calc(env);
    } finally {
      held = before;
    }
  };
}

export function resolveOverload(call: Call): Resolved {
  const { args } = call;
  const types = args.map(({ type }) => type);
  const resultOf = (entry: Entry): Type =>
    entry.implementation.resultType?.(types) ?? { category: entry.result };
  const viable = suiting(
    call.entries.filter((entry) => takes(entry, args.length) && costOf(entry, args) < Infinity),
    call.expect,
  );
  if (viable.length === 0) throw noMatch(call);

  const unsettled = [...types.keys()].filter(
    (i) =>
      types[i]!.category === 'value' &&
      new Set(viable.map((entry) => parameterAt(entry, i).category)).size > 1,
  );
  const open = unsettled.filter((i) => !viable.some((entry) => isLazy(entry, i) || isPerElement(entry, i)));
  if (open.length > 0) {
    return { type: viable.map(resultOf).reduce(commonType), calc: compileDispatch(viable, call, open) };
  }

  const best = cheapest(viable, (entry) => costOf(entry, args));
  if (best.length > 1 && unsettled.length === 0) throw ambiguous(call, best);
  const calcs = args.map(({ calc }) => calc);
  return { type: resultOf(best[0]!), calc: compileEntry(best[0]!, call, calcs) };
}
