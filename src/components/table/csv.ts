// Writes rows as CSV that Excel reads rightly in the user's locale.
import { setImmediate } from 'node:timers/promises';
import { types } from 'node:util';
import { bytesOf, readableText } from '../../format/readable.js';
import { dateTypes } from '../../format/date/types.js';
import { toLiteral } from '../../format/index.js';
import { toDecimal, withPlaces, writeDecimal } from '../../format/number/decimal.js';
import { isNumeric } from './cells.js';
import type { Column } from './columns.js';

const CHUNK_LENGTH = 32_768;

/** As two digits each, these just fit into a cell of Excel. */
const MAX_BYTES = 16_000;

const FORMULA = /^(?:[\t\r\n]|[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠])/u;
/** A placeholder such as `-`, which has nothing to run. */
const ONLY_SIGNS = /^[-+@]+$/;
const INNER_START = /[,;\t\r\n][ "]*(?=(=)|[-+@])/g;
const CALL = /(?<=[\p{L}\p{N}_.])\(|\|/gu;

/** Windows has a decimal point there, and still separates lists by semicolons. */
const SEMICOLON_REGIONS = ['CH', 'LI'];
const SEMICOLON_LANGUAGES = ['ar', 'fa'];

function marksOf(locale: string): [separator: string, decimalMark: string] {
  if ((1.5).toLocaleString(locale).includes(',')) return [';', ','];
  const { language, region = '' } = new Intl.Locale(locale).maximize();
  return [SEMICOLON_REGIONS.includes(region) || SEMICOLON_LANGUAGES.includes(language) ? ';' : ',', '.'];
}

/**
 * A spreadsheet that expects another separator ignores our quotes, and starts a cell after each separator in the
 * text. There, `=` always runs. A sign or `@` can do harm only before a call, `SUM(`, or a link to a program, `cmd|`.
 */
function guardInside(text: string): string {
  let lastCall: number | undefined;
  return text.replace(INNER_START, (start: string, equals: string | undefined, at: number) => {
    lastCall ??= [...text.matchAll(CALL)].at(-1)?.index ?? -1;
    return equals || at < lastCall ? `${start}'` : start;
  });
}

/** Every text is quoted, and one that a spreadsheet would run gets an apostrophe first. */
function textField(text: string): string {
  if (text === '') return '';
  const guard = FORMULA.test(text) && !ONLY_SIGNS.test(text) ? "'" : '';
  return `"${guard}${guardInside(text).replaceAll('"', '""')}"`;
}

function field(column: Column, row: unknown, decimalMark: string): string {
  const value = column.read(row);
  const given = column.cell?.(row).text;
  if (given !== undefined && typeof given !== 'number') return textField(String(given ?? ''));
  if (given === undefined && !column.type && bytesOf(value)) return textField(readableText(value, MAX_BYTES));
  if (given !== undefined || isNumeric(column, value)) {
    const decimal = bytesOf(given ?? value) ? undefined : toDecimal(given ?? value);
    const scale = given === undefined ? column.scale : undefined;
    if (decimal) return writeDecimal(scale ? withPlaces(decimal, scale) : decimal).replace('.', decimalMark);
  } else if (column.kind === 'date' || (!column.type && types.isDate(value))) {
    const literal = toLiteral(column.type ?? dateTypes.dateTime, value, column.setting);
    if (/^\d{4}-[\d:T-]+$/.test(literal)) return literal.replace('T', ' ');
  }
  return textField(column.text(given ?? value));
}

export async function* writeCsv(
  rows: AsyncIterable<unknown> | Iterable<unknown>,
  columns: Column[],
  locale: string,
): AsyncIterable<string> {
  const [separator, decimalMark] = marksOf(locale);
  let chunk = `\ufeff${columns.map(({ title }) => textField(title)).join(separator)}\r\n`;
  for await (const row of rows) {
    chunk += `${columns.map((column) => field(column, row, decimalMark)).join(separator)}\r\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
    // Other requests get their turn, however fast the client reads.
    await setImmediate();
  }
  if (chunk) yield chunk;
}
