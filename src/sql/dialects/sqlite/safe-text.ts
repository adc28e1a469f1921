// libsql ends the process at text that is not valid UTF-8, and cuts text at a NUL. So it is given only plain ASCII:
// any other text travels as a mark and the hex digits of its bytes.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

/** Plain text has neither. */
const MARKS = { bytes: '\x01', text: '\x02' };

/** A database may be in UTF-16, which SQLite itself converts. */
const IS_UTF8 = "octet_length('a') = 1";

const safely = (cell: string): string =>
  `case when typeof(${cell}) <> 'text' then ${cell}
    when length(${cell}) = octet_length(${cell}) and ${cell} not glob '*[^\t-~]*' then ${cell}
    when ${IS_UTF8} then '${MARKS.bytes}' || hex(${cell}) else '${MARKS.text}' || ${cell} end`;

/**
 * A select of `width` columns, in a form that has all its rows by the time of the first, and whose text is safe to read.
 * The part with no rows gives the columns their names and declared types.
 */
export function wholeAndSafe(select: string, width: number): string {
  const cells = Array.from({ length: width }, (_, at) => `c${at}`);
  return `with "wcf rows" as materialized (${select}), "wcf cells" (${cells.join()}) as (select * from "wcf rows")
    select * from "wcf rows" where 0 union all select ${cells.map(safely).join()} from "wcf cells"`;
}

/** Whether a table has gained or lost columns since `wholeAndSafe` was called. */
export const hasOtherWidth = (error: unknown): boolean =>
  /table wcf cells has \d+ values/.test((error as Error).message);

/** Text that is not UTF-8 is read as browsers read Latin-1. */
export function readSafeText(text: string): string {
  if (text[0] !== MARKS.bytes) return text[0] === MARKS.text ? text.slice(1) : text;
  const bytes = Buffer.from(text.slice(1), 'hex');
  return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, 'windows-1252');
}
