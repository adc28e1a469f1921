import { WcfError } from '../../errors.js';
import type { Calc, FunctionDefinition, ResolvedCall, Resolver } from '../functions/definition.js';
import { add, divide, multiply, remainder, subtract, type Numeric } from '../numeric.js';
import { setOf } from '../types.js';
import { compare, equals, isEmpty, isTuple, toText, tuple } from '../values.js';

const MAX_TUPLES = 1_000_000;

/** Every pair, as a tuple. Tuples among the elements are flattened. */
export function crossJoin(left: readonly unknown[], right: readonly unknown[]): unknown[] {
  if (left.length * right.length > MAX_TUPLES) {
    throw new WcfError(
      'WCF_EL_LIMIT',
      `A cross join of ${left.length} by ${right.length} elements is past the limit of ${MAX_TUPLES} tuples.`,
    );
  }
  const items = (element: unknown): readonly unknown[] => (isTuple(element) ? element : [element]);
  return left.flatMap((a) => right.map((b) => tuple([...items(a), ...items(b)])));
}

const arithmetic = (
  operation: (a: Numeric, b: Numeric) => Numeric,
): Pick<FunctionDefinition, 'flags' | 'exact' | 'compile'> => ({
  flags: 'innn',
  exact: true,
  compile:
    ([left, right]) =>
    (env) => {
      const [a, b] = [left!(env), right!(env)] as (Numeric | null)[];
      return a === null && b === null ? 0 : operation(a ?? 0, b ?? 0);
    },
});

const hasText = ({ types }: ResolvedCall): boolean => types.some(({ category }) => category === 'string');

const equality = (name: string, description: string, wanted: boolean): FunctionDefinition => ({
  name,
  description,
  flags: 'ib**',
  precedence: 3,
  compile([left, right], call): Calc {
    const asText = hasText(call);
    return (env) => equals(left!(env), right!(env), env.timeZone, asText) === wanted;
  },
});

const relation = (name: string, words: string, holds: (order: number) => boolean): FunctionDefinition => ({
  name,
  description: `Whether the first is ${words} the second. False if just one is null.`,
  flags: 'ibvv',
  precedence: 4,
  compile([left, right], call): Calc {
    const asText = hasText(call);
    return (env) => {
      const [a, b] = [left!(env), right!(env)];
      if (a == null || b == null) return a == null && b == null && holds(0);
      return holds(compare(a, b, env.timeZone, asText));
    };
  },
});

export const operators: readonly (FunctionDefinition | Resolver)[] = [
  {
    name: 'or',
    flags: 'ibbb',
    precedence: 1,
    description: 'Whether either is true. Also `||`.',
    lazy: [1],
    evaluate: (a: boolean, b: () => boolean) => a || b(),
  },
  {
    name: 'and',
    flags: 'ibbb',
    precedence: 2,
    description: 'Whether both are true. Also `&&`.',
    lazy: [1],
    evaluate: (a: boolean, b: () => boolean) => a && b(),
  },
  equality('==', 'Whether the two are equal. Also `eq`.', true),
  equality('!=', 'Whether the two differ. Also `ne`.', false),
  relation('<', 'less than (`lt`)', (order) => order < 0),
  relation('<=', 'at most (`le`)', (order) => order <= 0),
  relation('>', 'greater than (`gt`)', (order) => order > 0),
  relation('>=', 'at least (`ge`)', (order) => order >= 0),
  {
    name: '+=',
    flags: 'iSvv',
    precedence: 5,
    description: 'Joins the two as text.',
    evaluate: (a: unknown, b: unknown) => toText(a) + toText(b),
  },
  { name: '+', precedence: 6, description: 'Adds.', ...arithmetic(add) },
  { name: '-', precedence: 6, description: 'Subtracts.', ...arithmetic(subtract) },
  {
    name: '*',
    precedence: 7,
    description: 'Multiplies numbers, or cross-joins sets.',
    overloads: [
      arithmetic(multiply),
      { flags: 'ixxx', evaluate: crossJoin, resultType: () => setOf({ category: 'tuple' }) },
    ],
  },
  { name: '/', precedence: 7, description: 'Divides. Also `div`.', ...arithmetic(divide) },
  { name: '%', precedence: 7, description: 'The remainder. Also `mod`.', ...arithmetic(remainder) },
  {
    name: '-',
    flags: 'Pnn',
    description: 'Negates.',
    exact: true,
    evaluate: (value: Numeric | null) => subtract(0, value ?? 0),
  },
  { name: 'not', flags: 'Pbb', description: 'The opposite. Also `!`.', evaluate: (value: boolean) => !value },
  {
    name: 'empty',
    flags: 'Pb*',
    description: 'Whether it is null, or a text, list or map with nothing in it.',
    evaluate: isEmpty,
  },
  { name: 'is null', flags: 'Qb*', description: 'Whether it is null.', evaluate: (value) => value == null },
];
