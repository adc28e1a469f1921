import { types } from 'node:util';
import { sql } from 'kysely';
import { SHOWN_BYTES } from '../../../format/readable.js';
import { zoneOf } from '../../../format/date/time-zone.js';
import { memoize } from '../../../i18n/memoize.js';
import type { ColumnType, Dialect, Sql } from '../dialect.js';
import { folding, spelledOut } from '../patterns.js';
import { batches } from './batches.js';
import { openSqlite } from './driver.js';
import { catalog } from './catalog.js';
import { sqliteWrites } from './writes.js';

/** The commonest accents that are stored apart from their letter. SQLite's parser cannot nest many more calls. */
const ACCENTS = '\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327';

const WEEK = 7 * 86_400;

/** SQLite knows no time zones. These are the branches of a `case` from the seconds `s` to the zone's offset. */
const offsetsOf = memoize((timeZone): string => {
  const zone = zoneOf(timeZone);
  const offsetAt = (seconds: number): number => zone.offsetAt(seconds * 1000) / 1000;
  let [branches, offset] = [`when s is null then null`, offsetAt(0)];
  for (let time = 0; time < 2 ** 31; time += WEEK) {
    if (offsetAt(time) === offset) continue;
    let before = time - WEEK;
    while (time - before > 1) {
      const middle = Math.floor((before + time) / 2);
      if (offsetAt(middle) === offset) before = middle;
      else time = middle;
    }
    branches += ` when s < ${time} then ${offset}`;
    offset = offsetAt(time);
  }
  return `${branches} else ${offset}`;
});

/** Any column may hold any value, but the type that it was declared with says what was meant. */
function typeOf(declared: string): ColumnType {
  const [, name = '', scale] = /^(\w*)[^,]*(?:,\s*(\d\d?)\s*\))?/.exec(declared.toLowerCase())!;
  if (name === 'numeric' || name === 'decimal')
    return { kind: 'any', holds: 'decimal', scale: scale === undefined ? undefined : Number(scale) };
  if (/^(date|datetime|timestamp(tz)?)$/.test(name))
    return { kind: 'any', holds: name === 'date' ? 'day' : 'wallTime' };
  return { kind: 'any', holds: /^(tiny|small|medium|big)?int(eger|\d)?$/.test(name) ? 'integer' : undefined };
}

export const sqlite: Dialect = {
  schemes: [''],
  signature: '"a" ?',
  catalog,
  writes: sqliteWrites,
  open: openSqlite,

  batches,

  bind(value) {
    if (types.isDate(value)) return value.toISOString();
    // Drivers bind a number as a real, which would not equal the text '1'.
    return typeof value === 'boolean' || Number.isSafeInteger(value) ? BigInt(value as number) : value;
  },

  typesOf: async ({ declared }) => declared.map((type) => typeOf(type ?? '')),
  text: (
    value,
  ) => sql`case when typeof(${value}) = 'blob' then '0x' || hex(substr(${value}, 1, ${sql.lit(SHOWN_BYTES)}))
    when typeof(${value}) = 'real' and ${value} = cast(${value} as integer) then '' || cast(${value} as integer)
    else cast(${value} as text) end`,
  number: (value) => sql`iif(cast(${value} as numeric) = ${value}, cast(${value} as numeric), null)`,
  grouped: (number, places) => sql`printf('%,.*f', ${places}, ${number})`,

  // A number counts milliseconds. Only that, and text that ends in a zone, is an instant.
  wallTime: (value, _kind, timeZone) => sql`case
    when typeof(${value}) <> 'text' or ${value} glob '*Z' or ${value} glob '*:*[+-]*'
    then (select datetime(s + case ${sql.raw(offsetsOf(timeZone))} end, 'unixepoch')
      from (select iif(typeof(${value}) = 'text', strftime('%s', ${value}) + 0, ${value} / 1000) as s))
    when ${value} glob '????-*' then datetime(${value}) end`,

  contains(text, word, letters, value) {
    // At the start of a set, `^` negates it, and `]` and `-` stand for themselves.
    const sets = letters.map((forms) => `[${(forms[0] === '^' ? forms.toReversed() : forms).join('')}]`);
    const isAscii = (some: Sql): Sql => sql`length(${some}) = length(cast(${some} as blob))`;
    // Most values are plain text, for which LIKE is several times as fast. A pragma can make it heed case.
    return sql`case when typeof(${value}) = 'text' and ${isAscii(value)} and 'a' like 'A'
      then ${value} like ${`%${word.replace(/[!%_]/g, '!$&')}%`} escape '!'
      when ${isAscii(text)} then instr(lower(${text}), ${word}) > 0
      else ${folding(spelledOut(text, word), ACCENTS)} glob ${`*${sets.join('')}*`} end`;
  },

  syntax: { textValue: ['', ''], indexOf: 'instr', concat: ['(', ' || '], emptyList: ['in (', 'not in ('] },
};
