// Builds SQL for the folded text that a cell shows. The format is learnt by showing sample values.
import { sql } from 'kysely';
import { fold } from '../data/fold.js';
import type { Dialect, Sql } from './dialects/dialect.js';

export interface Shown {
  text: Sql;
  /** All characters besides digits that the text can have. A word with any other need not be looked for. */
  alphabet: string;
}

type Show = (value: unknown) => string;

const SAMPLE = { month: 11, day: 22, hour: 17, minute: 48, second: 59 };
/** Where each field stands in `2033-11-22 17:48:59`. */
const PLACES = { month: 6, day: 9, hour: 12, minute: 15, second: 18 };
const WORD = /[\p{L}\p{M}]+\.?/gu;
const MOST_PLACES = 15;

const concat = ({ syntax }: Dialect, parts: Sql[]): Sql =>
  sql`${sql.raw(syntax.concat[0])}${sql.join(parts, sql.raw(syntax.concat[1]))})`;

const twoDigits = (number: number): string => String(number).padStart(2, '0');

/** `wall` is the dialect's `wallTime`. The names of weekdays are left out. */
export function shownDate(dialect: Dialect, wall: Sql, show: Show): Shown {
  function sample(changes: Partial<typeof SAMPLE> = {}): string {
    const [month, day, ...time] = Object.values({ ...SAMPLE, ...changes }).map(twoDigits);
    return fold(show(`2033-${month}-${day}T${time.join(':')}`));
  }
  const shown = sample();
  let [alphabet, words] = [shown, 0];
  const digits = (start: number, length = 2): Sql =>
    sql`substr(${wall}, ${sql.lit(start)}, ${sql.lit(length)})`;

  /** What `read` finds in the sample, for each value of a field. */
  function lookUp(
    field: keyof typeof SAMPLE,
    first: number,
    count: number,
    read: (value: number) => string,
  ): Sql {
    const branches = Array.from({ length: count }, (_, index) => {
      const text = read(first + index);
      alphabet += text;
      return sql`when ${sql.lit(twoDigits(first + index))} then ${sql.lit(text)}`;
    });
    return sql`case ${digits(PLACES[field])} ${sql.join(branches, sql` `)} end`;
  }

  function partOf(token: string): Sql {
    if (token === '2033' || token === '33') return digits(5 - token.length, token.length);
    if (token === '5' || token === '05')
      return lookUp('hour', 0, 24, (hour) => String(hour % 12 || 12).padStart(token.length, '0'));
    const field = (Object.keys(SAMPLE) as (keyof typeof SAMPLE)[]).find(
      (name) => String(SAMPLE[name]) === token,
    );
    if (field) {
      // These values have one digit, and leave the weekday as it is.
      const isPadded = sample({ [field]: field === 'day' ? 1 : 2 }).length === shown.length;
      const at = PLACES[field];
      return isPadded
        ? digits(at)
        : sql`case ${digits(at, 1)} when '0' then ${digits(at + 1, 1)} else ${digits(at)} end`;
    }
    if (!token.match(WORD)) return sql.lit(token);
    const place = words++;
    const wordAt = (changes: Partial<typeof SAMPLE>): string => sample(changes).match(WORD)?.[place] ?? '';
    if (wordAt({ day: 23 }) !== token) return sql.lit(' ');
    if (wordAt({ month: 2 }) !== token) return lookUp('month', 1, 12, (month) => wordAt({ month }));
    return wordAt({ hour: 5 }) === token ? sql.lit(token) : lookUp('hour', 0, 24, (hour) => wordAt({ hour }));
  }

  const parts = (shown.match(new RegExp(`2033|33|11|22|17|48|59|0?5|${WORD.source}|[^]`, 'gu')) ?? []).map(
    partOf,
  );
  return { text: concat(dialect, [...parts, sql.lit('\n'), digits(1, 10)]), alphabet: `${alphabet}-` };
}

/** Nothing where the cell shows the stored text, or a form that SQL cannot build, such as an exponent. */
export function shownNumber(dialect: Dialect, value: Sql, stored: Sql, show: Show): Shown | undefined {
  const read = (sample: number): string[] | null =>
    /^(\D*)(\d+)(?:(\D)(\d+))?(\D*)$/.exec(fold(show(sample)));
  const [one, negative, long] = [read(1), read(-1), read(1 / 9)];
  if (!one || !negative || !long) return undefined;
  const [, prefix = '', whole = '', , zeros = '', suffix = ''] = one;
  const [, , , point = '.', fraction = ''] = long;
  const group = /\d(\D)\d{3}\D\d{3}/.exec(fold(show(1_111_111_111)))?.[1] ?? '';
  const alphabet = prefix + suffix + negative[1] + negative[5] + point + group;
  const number = dialect.number(value);
  if (alphabet === `-${point}` && whole === '1' && zeros === '' && fraction.length >= MOST_PLACES) {
    const text = sql`case when ${number} is not null then replace(${stored}, '.', ${sql.lit(point)}) end`;
    return point === '.' ? undefined : { text, alphabet };
  }
  // A percentage shows 1 as 100.
  const size = sql`abs(${number}) * ${sql.lit(Number(whole))}`;
  const pointAt = sql`${sql.raw(dialect.syntax.indexOf)}(${stored}, '.')`;
  const has = sql`length(${stored}) - ${pointAt} - ${sql.lit(String(Number(whole)).length - 1)}`;
  const [least, most] = [sql.lit(zeros.length), sql.lit(fraction.length)];
  const places =
    zeros.length === fraction.length
      ? least
      : sql`case when ${pointAt} = 0 or ${has} < ${least} then ${least} when ${has} > ${most} then ${most} else ${has} end`;
  // Some languages group only numbers of five digits or more.
  const groupsFrom = fold(show(1111 / Number(whole))).includes('1111') ? 10_000 : 0;
  const separator = sql`case when ${size} < ${sql.lit(groupsFrom)} then '' else ${sql.lit(group)} end`;
  const digits = sql`replace(replace(replace(${dialect.grouped(size, places)}, '.', 'p'), ',', ${separator}), 'p', ${sql.lit(point)})`;
  const bySign = (minus = '', plus = ''): Sql =>
    sql`case when ${number} < 0 then ${sql.lit(minus)} when ${number} >= 0 then ${sql.lit(plus)} end`;
  return {
    text: concat(dialect, [bySign(negative[1], prefix), digits, bySign(negative[5], suffix)]),
    alphabet,
  };
}
