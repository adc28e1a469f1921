// Writes a condition as SQL that every database takes. It needs no Kysely, as page files load it too.
import { isOpenEnd, unknownCondition } from '../data/conditions.js';
import type { Condition } from '../state/where.js';

/** As a tagged template gets them: a value stands between each two strings. */
export interface SqlParts {
  strings: string[];
  values: unknown[];
}

/** What a condition's names and values become. Text from `column` is the author's SQL; all else is a value. */
export interface ConditionTarget {
  column(id: string | null): string | object;
  /** What values are compared with. Default: the column. */
  operand?(id: string | null): object;
  value(id: string | null, value: unknown, isUpperEnd: boolean): unknown;
  contains(id: string | null, text: string): object;
}

export function conditionParts(root: Condition, target: ConditionTarget): SqlParts {
  const parts: SqlParts = { strings: [''], values: [] };
  function add(...pieces: (string | object)[]): void {
    for (const piece of pieces) {
      if (typeof piece === 'string') parts.strings[parts.strings.length - 1] += piece;
      else bind(piece);
    }
  }
  function bind(value: unknown): void {
    parts.values.push(value);
    parts.strings.push('');
  }
  function compare(id: string | null, operator: string, value: unknown): void {
    add(target.operand?.(id) ?? target.column(id), operator);
    bind(target.value(id, value, operator === ' <= '));
  }

  /** In SQL, nothing equals null, and a list may not be empty. */
  function anyOf(id: string | null, wanted: unknown[]): void {
    const column = target.column(id);
    const values = wanted.filter((value) => value !== null);
    if (values.length < wanted.length) add(column, ' IS NULL', values.length > 0 ? ' OR ' : '');
    else if (values.length === 0) add('1 = 0');
    if (values.length > 0) compare(id, values.length > 1 ? ' IN (' : ' = ', values[0]);
    for (const value of values.slice(1)) {
      add(', ');
      bind(target.value(id, value, false));
    }
    if (values.length > 1) add(')');
  }

  function write(condition: Condition): void {
    add('(');
    switch (condition.kind) {
      case 'and':
      case 'or':
        if (condition.conditions.length === 0) add(condition.kind === 'and' ? '1 = 1' : '1 = 0');
        for (const [index, inner] of condition.conditions.entries()) {
          if (index > 0) add(condition.kind === 'and' ? ' AND ' : ' OR ');
          write(inner);
        }
        break;
      case 'not':
        // NOT would leave out the rows for which the test gives null.
        write(condition.condition);
        add(' IS NOT TRUE');
        break;
      case 'equal':
      case 'in':
        anyOf(condition.column, condition.kind === 'in' ? condition.values : [condition.value]);
        break;
      case 'between':
        compare(condition.column, ' >= ', condition.low);
        add(' AND ');
        compare(condition.column, ' <= ', condition.high);
        break;
      case 'range':
        if (isOpenEnd(condition.from)) add('1 = 1');
        else compare(condition.column, ' >= ', condition.from);
        if (isOpenEnd(condition.to)) break;
        add(' AND ');
        compare(condition.column, ' <= ', condition.to);
        break;
      case 'contains':
        add(target.contains(condition.column, condition.text));
        break;
      case 'empty':
        add('COALESCE(TRIM(CAST(', target.column(condition.column), " AS CHAR(255))), '') = ''");
        break;
      default:
        throw unknownCondition(condition);
    }
    add(')');
  }

  write(root);
  return parts;
}
