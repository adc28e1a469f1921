import type { Env } from '../env.js';
import type { Resolver } from '../functions/definition.js';
import type { Numeric } from '../numeric.js';
import { elementOf, NUMERIC, VALUE } from '../types.js';
import { categoryOf, isTuple, toNumeric } from '../values.js';
import type { Functions, PerElement } from './arguments.js';
import { average, extreme, isBlank, median, quartile, sum } from './statistics.js';

type List = readonly unknown[];

export const amountsOf = (values: List): Numeric[] =>
  values.map(toNumeric).filter((amount) => amount !== null);

const valuesOf = (set: List, value?: PerElement): List =>
  value ? set.map((element) => value(element)) : set;

const aggregate = (name: string, description: string, reduce: (amounts: Numeric[]) => unknown): Resolver => ({
  name,
  description,
  exact: true,
  overloads: ['fnx', { flags: 'fnxn', perElement: [1] }],
  evaluate: (set: List, value?: PerElement) => reduce(amountsOf(valuesOf(set, value))),
});

/** A node counts as its value, as it does in a sum. */
const comparable = (value: unknown): unknown =>
  categoryOf(value) === 'member' || isTuple(value) ? toNumeric(value) : value;

const bound = (name: string, word: string, sign: -1 | 1): Resolver => ({
  name,
  description: `The ${word} number, date or text.`,
  overloads: ['fvx', { flags: 'fvxv', perElement: [1] }],
  resultType: ([set, value = elementOf(set)]) => (value.category === 'numeric' ? NUMERIC : VALUE),
  evaluate(this: Env, set: List, value?: PerElement) {
    return extreme(
      valuesOf(set, value)
        .map(comparable)
        .filter((found) => !isBlank(found)),
      sign,
      this.locale,
    );
  },
});

const countFilled = (set: List, value?: PerElement): number =>
  valuesOf(set, value).filter((found) => !isBlank(found)).length;

export const aggregateFunctions: Functions = [
  aggregate('Sum', 'The sum, with no binary rounding error.', sum),
  aggregate('Avg', 'The mean.', average),
  bound('Min', 'least', -1),
  bound('Max', 'greatest', 1),
  {
    name: 'Count',
    description: 'How many elements, or values for them, are not null. `INCLUDEEMPTY` counts nulls too.',
    reservedWords: ['EXCLUDEEMPTY', 'INCLUDEEMPTY'],
    evaluate: countFilled,
    overloads: [
      { flags: ['fnx', 'pnx'] },
      { flags: 'fnxv', perElement: [1] },
      {
        flags: 'fnxy',
        evaluate: (set: List, word: string) => (word === 'INCLUDEEMPTY' ? set.length : countFilled(set)),
      },
    ],
  },
  aggregate('Median', 'The middle value, or the mean of the two in the middle.', median),
  aggregate('FirstQ', 'The first quartile: of n sorted values, the one after the first ⌊n/4⌋.', (amounts) =>
    quartile(amounts, 1),
  ),
  aggregate('ThirdQ', 'The third quartile: of n sorted values, the one after the first ⌊3n/4⌋.', (amounts) =>
    quartile(amounts, 3),
  ),
];
