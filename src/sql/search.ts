// The search and the conditions of a query, as SQL with the meaning that src/data gives them.
import { sql } from 'kysely';
import { comparable, type Field } from '../data/field.js';
import { fold, formsOf } from '../data/fold.js';
import { formatValue } from '../format/index.js';
import { dateTypes } from '../format/date/types.js';
import type { Condition } from '../state/where.js';
import type { SqlColumn } from './columns.js';
import { conditionParts, type SqlParts } from './condition.js';
import type { Dialect, Sql } from './dialects/dialect.js';
import { shownDate, shownNumber } from './shown.js';

export type FieldColumn = SqlColumn & { field: Field };

/** A longer word is looked for in pieces, as databases limit the size of a pattern. */
const PIECE = /[^]{1,100}/gu;

export const sqlOf = ({ strings, values }: SqlParts): Sql =>
  sql(Object.assign(strings, { raw: strings }), ...values);

const anyOf = (tests: Sql[]): Sql => (tests.length > 0 ? sql`(${sql.join(tests, sql` or `)})` : sql`1 = 0`);

const like = (text: Sql, word: string): Sql =>
  sql`${text} like ${`%${word.replace(/[!%_]/g, '!$&')}%`} escape '!'`;

/** Gives the test of whether a column's cell shows a folded word. */
function finderOf(dialect: Dialect, { value, kind, field }: FieldColumn): (word: string) => Sql {
  const stored = dialect.text(value, kind);
  const isDate = field.kind === 'date' || (kind === 'instant' && !field.type);
  // The database would refuse to take these for a number or a time.
  const isOpaque = kind === 'bytes' || kind === 'unordered';
  const wall = isDate && !isOpaque ? dialect.wallTime(value, kind, field.setting.timeZone) : undefined;
  const shown = wall
    ? shownDate(dialect, wall, (time) => formatValue(field.type ?? dateTypes.dateTime, time, field.setting))
    : !isOpaque && (field.kind === 'number' || (!field.type && kind !== 'text'))
      ? shownNumber(dialect, value, stored, field.text)
      : undefined;
  return (word) => {
    if (word.includes('\0')) return anyOf([]);
    const tests: Sql[] = [];
    if (shown && [...word].every((char) => `${shown.alphabet}0123456789`.includes(char)))
      tests.push(like(shown.text, word));
    if (kind === 'number') tests.push(like(sql`lower(${stored})`, word));
    else {
      // `fold` takes apart characters that have no accent, such as Korean syllables.
      const pieces = word.normalize('NFC').match(PIECE) ?? [];
      const found = pieces.map((piece) => dialect.contains(stored, piece, Array.from(piece, formsOf), value));
      // A value that is no date is shown as it is.
      tests.push(sql`(${sql.join([wall ? sql`${wall} is null` : sql`1 = 1`, ...found], sql` and `)})`);
    }
    return anyOf(tests);
  };
}

/** One test for each word. */
export function searchSql(dialect: Dialect, words: string[], columns: FieldColumn[]): Sql[] {
  const finders = words.length > 0 ? columns.map((column) => finderOf(dialect, column)) : [];
  return words.map((word) => anyOf(finders.map((find) => find(word))));
}

export function whereSql(
  dialect: Dialect,
  condition: Condition,
  columnAt: (path: string | null) => FieldColumn,
): Sql {
  return sqlOf(
    conditionParts(condition, {
      operand(path) {
        const { value, kind, holds, field } = columnAt(path);
        const holdsNumbers = holds === 'integer' || holds === 'decimal';
        if (field.kind === 'number' && !holdsNumbers && (kind === 'text' || kind === 'any'))
          return sql`cast(${dialect.number(value)} as decimal(65, 20))`;
        if (field.kind !== 'date') return value;
        const wall = dialect.wallTime(value, kind, field.setting.timeZone);
        return field.isDay ? sql`substr(${wall}, 1, 10)` : wall;
      },
      column: (path) => columnAt(path).value,
      value(path, given, isUpperEnd) {
        const value = comparable(columnAt(path).field, given, isUpperEnd);
        return sql.val(dialect.bind ? dialect.bind(value) : value);
      },
      contains: (path, text) =>
        fold(text) === '' ? sql`1 = 1` : finderOf(dialect, columnAt(path))(fold(text)),
    }),
  );
}
