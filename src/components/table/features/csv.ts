import { setImmediate } from 'node:timers/promises';
import { types } from 'node:util';
import { dateTypes } from '../../../format/date/types.js';
import { toLiteral } from '../../../format/index.js';
import { numberTypes } from '../../../format/number/types.js';
import { element } from '../../../xml/dom.js';
import { isNumeric } from '../cells.js';
import type { Column } from '../columns.js';
import type { TableCriteria, TableFeature } from '../feature.js';
import { say } from '../say.js';

const CHUNK_LENGTH = 32_768;
const FORMULA = /^(?:[\t\r\n]|[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠])/u;

/** Every text is quoted, and one that a spreadsheet would run gets an apostrophe first. */
function textField(text: string): string {
  if (text === '') return '';
  // A spreadsheet that expects the other separator ignores our quotes, and would start a cell there.
  // After a sign, only a call or a link to a program can do harm.
  const lastCall = Math.max(text.lastIndexOf('('), text.lastIndexOf('|'));
  const safe = text.replace(/[,;\t\r\n][ "]*(?=[=@]|([+-]))/g, (start, sign?: string, at = 0) =>
    sign && at > lastCall ? start : `${start}'`,
  );
  return `"${FORMULA.test(safe) ? "'" : ''}${safe.replaceAll('"', '""')}"`;
}

function field(column: Column, row: unknown, decimalMark: string): string {
  const value = column.read(row);
  const given = column.cell?.(row).text;
  if (given !== undefined && typeof given !== 'number') return textField(String(given ?? ''));
  if (given !== undefined || isNumeric(column, value)) {
    const literal = toLiteral(numberTypes.decimal, given ?? value, column.setting);
    if (/^-?\d+(?:\.\d+)?$/.test(literal)) return literal.replace('.', decimalMark);
  } else if (column.kind === 'date' || (!column.type && types.isDate(value))) {
    const literal = toLiteral(column.type ?? dateTypes.dateTime, value, column.setting);
    if (/^\d{4}-[\d:T-]+$/.test(literal)) return literal.replace('T', ' ');
  }
  return textField(column.text(given ?? value));
}

/** CSV as Excel reads it in this locale: where numbers have a decimal comma, fields end at semicolons. */
async function* writeCsv(
  rows: AsyncIterable<unknown> | Iterable<unknown>,
  columns: Column[],
  locale: string,
): AsyncIterable<string> {
  const hasComma = (1.5).toLocaleString(locale).includes(',');
  const [separator, decimalMark] = hasComma ? [';', ','] : [',', '.'];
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

export const csv: TableFeature = {
  flags: { csv: false },
  open: (context, table) => ({
    downloads: ['csv'],
    render(view) {
      if (!table.flags.csv) return;
      const id = view.event('csv', ['csv', ...view.criteria]);
      view.tools.push(element('button', { id, label: say(context, 'csv') }));
    },
    events: {
      async csv(...criteria: TableCriteria) {
        if (!table.flags.csv) return;
        const { rows, query } = await table.data(criteria);
        const columns = query.columns.filter(
          ({ path, title, isComputed }) => path !== undefined || title || isComputed,
        );
        context.page.download = {
          name: `${(await table.title()) || context.id}.csv`,
          type: 'text/csv; charset=utf-8',
          body: writeCsv(rows.all(query), columns, context.locale),
        };
      },
    },
  }),
};
