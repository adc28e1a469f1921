// The meaning of conditions. sql/condition.ts writes the same as SQL.
import { types } from 'node:util';
import { WcfError } from '../errors.js';
import { compareTyped } from '../format/index.js';
import { numberTypes } from '../format/number/types.js';
import { plainText } from '../format/text.js';
import type { Condition } from '../state/where.js';
import { comparable, type Field } from './field.js';
import { fold } from './fold.js';
import { searchText } from './search.js';

export type RowTest = (row: unknown) => boolean;

export const isOpenEnd = (end: unknown): boolean => end === null || end === undefined;

export const unknownCondition = (condition: unknown): WcfError =>
  new WcfError('WCF_MODEL_INVALID', `A condition has the unknown kind "${(condition as Condition).kind}"`);

/** NaN if either is missing, so that every comparison fails. */
function compare(a: unknown, b: unknown, { kind, setting }: Field): number {
  if (isOpenEnd(a) || isOpenEnd(b)) return NaN;
  if (kind !== 'number' && typeof a === 'string' && typeof b === 'string') return a < b ? -1 : Number(a > b);
  const [first, second] = [a, b].map((value) =>
    value === '' ? NaN : typeof value === 'boolean' || types.isDate(value) ? Number(value) : value,
  );
  return compareTyped(numberTypes.decimal, first, second, setting);
}

export function testOf(condition: Condition, fieldAt: (path: string) => Field): RowTest {
  if (condition.kind === 'not') {
    const test = testOf(condition.condition, fieldAt);
    return (row) => !test(row);
  }
  if ('conditions' in condition) {
    const tests = condition.conditions.map((inner) => testOf(inner, fieldAt));
    return (row) => tests[condition.kind === 'and' ? 'every' : 'some']((test) => test(row));
  }
  if (typeof condition.column !== 'string')
    throw new WcfError('WCF_MODEL_INVALID', "A condition on a table's rows must name a column");
  const field = fieldAt(condition.column);
  const valueOf = (row: unknown): unknown => comparable(field, field.read(row));
  const bound = (end: unknown, sign: 1 | -1): RowTest => {
    const limit = comparable(field, end, sign < 0);
    return (row) => sign * compare(valueOf(row), limit, field) >= 0;
  };
  switch (condition.kind) {
    case 'equal':
    case 'in': {
      const given = condition.kind === 'in' ? condition.values : [condition.value];
      const wanted = given.map((value) => comparable(field, value));
      return (row) => {
        const value = valueOf(row);
        return isOpenEnd(field.read(row))
          ? given.includes(null)
          : wanted.some((other) => compare(value, other, field) === 0);
      };
    }
    case 'between': {
      const [low, high] = [bound(condition.low, 1), bound(condition.high, -1)];
      return (row) => low(row) && high(row);
    }
    case 'range': {
      const { from, to } = condition;
      const tests = [...(isOpenEnd(from) ? [] : [bound(from, 1)]), ...(isOpenEnd(to) ? [] : [bound(to, -1)])];
      return (row) => tests.every((test) => test(row));
    }
    case 'contains': {
      const text = fold(condition.text);
      return (row) => fold(searchText(row, field)).includes(text);
    }
    case 'empty':
      return (row) => Number.isNaN(field.read(row)) || plainText(field.read(row)).trim() === '';
    default:
      throw unknownCondition(condition);
  }
}
