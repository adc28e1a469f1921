import { types } from 'node:util';
import type { Env } from '../env.js';
import { elementOf, setOf, type Type } from '../types.js';
import { isObject, isTuple } from '../values.js';
import { wholeNumber, type Functions, type PerElement } from './arguments.js';
import { crossJoin } from './operators.js';
import { sortedBy } from './statistics.js';
import { arrange } from './walks.js';

type List = readonly unknown[];

const sameElements = ([set]: readonly Type[]): Type => setOf(elementOf(set));
const itself: PerElement = (element) => element;

function order(this: Env, set: List, keyOf = itself, word = 'ASC'): unknown[] {
  const sign = word.endsWith('DESC') ? -1 : 1;
  if (word.startsWith('B') || !set.some(isObject)) return sortedBy(set, keyOf, sign, this.locale);
  return arrange(this.forest, set, false, (siblings) =>
    sortedBy(siblings, ({ node }) => keyOf(node), sign, this.locale),
  );
}

/** Gives equal elements one name. Dates and tuples are equal by content, and other objects only to themselves. */
function identifier(): (element: unknown) => string {
  const ids = new Map<unknown, string>();
  return function identify(element): string {
    if (isTuple(element)) return `(${element.map(identify).join()})`;
    if (types.isDate(element)) return `@${element.getTime()}`;
    if (!ids.has(element ?? null)) ids.set(element ?? null, String(ids.size));
    return ids.get(element ?? null)!;
  };
}

function distinct(set: List): unknown[] {
  const identify = identifier();
  const seen = new Set<string>();
  return set.filter((element) => seen.size < seen.add(identify(element)).size);
}

const keeping =
  (wanted: boolean) =>
  (set: List, others: List): unknown[] => {
    const identify = identifier();
    const found = new Set(others.map(identify));
    return distinct(set.filter((element) => found.has(identify(element)) === wanted));
  };

export const setFunctions: Functions = [
  {
    name: 'Filter',
    flags: 'fxxb',
    description: 'The elements for which the condition holds.',
    perElement: [1],
    resultType: sameElements,
    evaluate: (set: List, holds: PerElement) => set.filter((element) => holds(element)),
  },
  {
    name: 'Select',
    flags: 'fxx*',
    description: 'A value for each element.',
    perElement: [1],
    resultType: ([, value]) => setOf(value),
    evaluate: (set: List, value: PerElement) => set.map((element) => value(element)),
  },
  {
    name: 'Order',
    description:
      'Sorts by a value: -∞, null, numbers, NaN, +∞, then texts by the locale. Equal elements keep their order. `ASC` (the default) and `DESC` keep the nodes of a tree under their parents; `BASC` and `BDESC` do not.',
    reservedWords: ['ASC', 'DESC', 'BASC', 'BDESC'],
    resultType: sameElements,
    evaluate: order,
    overloads: [
      'fxx',
      { flags: ['fxxv', 'fxxvy'], perElement: [1] },
      {
        flags: 'fxxy',
        evaluate(set: List, word: string) {
          return order.call(this, set, itself, word);
        },
      },
    ],
  },
  {
    name: 'Item',
    flags: ['fvxn', 'mvxn', 'fvtn', 'mvtn'],
    description: 'The element at a position, counted from 0, or null.',
    resultType: ([set]) => elementOf(set),
    evaluate: (set: List, index: number | null) =>
      index === null ? null : (set[wholeNumber(index)] ?? null),
  },
  {
    name: 'Head',
    flags: ['fxx', 'fxxn'],
    description: 'The first elements. Default: one.',
    resultType: sameElements,
    evaluate: (set: List, count: number | null = 1) => set.slice(0, Math.max(wholeNumber(count), 0)),
  },
  {
    name: 'Tail',
    flags: ['fxx', 'fxxn'],
    description: 'The last elements. Default: one.',
    resultType: sameElements,
    evaluate: (set: List, count: number | null = 1) =>
      set.slice(Math.max(set.length - wholeNumber(count), 0)),
  },
  {
    name: 'Distinct',
    flags: 'fxx',
    description: 'Each element once.',
    resultType: sameElements,
    evaluate: distinct,
  },
  {
    name: 'Union',
    flags: 'fxxx',
    description: 'The elements of either set, each once.',
    evaluate: (a: List, b: List) => distinct([...a, ...b]),
  },
  {
    name: 'Intersect',
    flags: 'fxxx',
    description: 'The elements that both sets have, each once.',
    resultType: sameElements,
    evaluate: keeping(true),
  },
  {
    name: 'Except',
    flags: 'fxxx',
    description: 'The elements that only the first set has, each once.',
    resultType: sameElements,
    evaluate: keeping(false),
  },
  {
    name: 'CrossJoin',
    flags: 'fxxx',
    description: 'A tuple for each pair of elements. More than 1,000,000 are an error.',
    resultType: () => setOf({ category: 'tuple' }),
    evaluate: crossJoin,
  },
];
