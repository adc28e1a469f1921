import type { ComponentContext } from '../../../core/component.js';
import { amountsOf } from '../../../el/builtins/aggregates.js';
import { average, extreme, isBlank, sum } from '../../../el/builtins/statistics.js';
import { isDecimalText } from '../../../el/numeric.js';
import { WcfError } from '../../../errors.js';
import { formatValue, typeOfValue } from '../../../format/index.js';
import { numberTypes } from '../../../format/number/types.js';
import { Element } from '../../../xml/dom.js';
import { isNumeric } from '../cells.js';
import type { Column } from '../columns.js';
import { bindFormula, findBrokenName } from '../computed.js';
import type { TableFeature } from '../feature.js';
import { TOTAL_NAMES, type TotalName } from '../column-options.js';
import type { Query, RowPage, Rows } from '../rows.js';

/** The most rows that are read from a source which gives no totals. */
const MAX_SOURCE_ROWS = 100_000;

const REDUCERS: Record<TotalName, (values: unknown[], locale: string) => unknown> = {
  sum: (values) => sum(amountsOf(values)),
  avg: (values) => average(amountsOf(values)),
  min: (values, locale) => extreme(values, -1, locale),
  max: (values, locale) => extreme(values, 1, locale),
  count: (values) => values.length,
};

export const isTotalName = (total: unknown): total is TotalName => TOTAL_NAMES.includes(total as TotalName);

async function matchingRows(rows: Rows, query: Query, page: RowPage): Promise<readonly unknown[]> {
  if (page.rows.length === page.total) return page.rows;
  const all = rows.all(query);
  if (Array.isArray(all)) return all;
  const found: unknown[] = [];
  if (page.total <= MAX_SOURCE_ROWS) {
    for await (const row of all) if (found.push(row) > MAX_SOURCE_ROWS) break;
    if (found.length <= MAX_SOURCE_ROWS) return found;
  }
  throw new WcfError(
    'WCF_LIMIT_ROWS',
    `A table reads at most ${MAX_SOURCE_ROWS} rows of a source for its totals. Let page() give "totals", by path`,
  );
}

async function totalOf(
  { total, read }: Column,
  rows: readonly unknown[],
  context: ComponentContext,
): Promise<unknown> {
  if (typeof total === 'function') return total(rows);
  if (isTotalName(total)) {
    // An empty cell of the type `nandouble` holds NaN.
    const values = rows.map((row) => read(row)).filter((value) => !isBlank(value) && !Number.isNaN(value));
    return REDUCERS[total](values, context.locale);
  }
  const formula = await bindFormula(total!, [{ rows }], context);
  const broken = findBrokenName(
    formula,
    rows.slice(0, 100).map((row) => ({ rows: [row] })),
  );
  if (broken) context.site.warn(`The total ${total} may be wrong. ${broken.message}`);
  return formula({ rows });
}

function totalText(column: Column, value: unknown): string {
  const { total, type, setting } = column;
  if (total === 'count') return formatValue(typeOfValue(value), value, { ...setting, format: undefined });
  // A mean is rounded to two places, unless the column has a format or is a double.
  if (total !== 'avg' || setting.format || (type && type === numberTypes.double)) return column.text(value);
  return formatValue(numberTypes.decimal, value, { ...setting, format: type ? '#,##0.##' : '0.##' });
}

/** The cells of the footer. The first says "Total", unless its column has a total. */
async function buildTotals(
  rows: Rows,
  query: Query,
  page: RowPage,
  context: ComponentContext,
): Promise<Element[]> {
  const cells: Element[] = [];
  let matching: readonly unknown[] | undefined;
  for (const column of query.columns) {
    const { total, path } = column;
    const cell = new Element('xtd', []);
    if (total !== undefined) {
      const isGiven = path !== undefined && Object.hasOwn(page.totals ?? {}, path);
      const value = isGiven
        ? page.totals![path]
        : await totalOf(column, (matching ??= await matchingRows(rows, query, page)), context);
      if (isNumeric(column, value) || isDecimalText(value) || total === 'count')
        cell.attrs.push('align', 'right');
      if (isTotalName(total)) cell.attrs.push('title', context.translator.say(`wcf.table.${total}`));
      cell.add(totalText(column, value));
    } else if (cells.length === 0) cell.add(context.translator.say('wcf.table.total'));
    cells.push(cell);
  }
  return cells;
}

export const totals: TableFeature = {
  open: (context) => ({
    async render(view) {
      const { rows, query } = view.data;
      if (view.lines.length > 0 && query.columns.some(({ total }) => total !== undefined))
        view.addRow('total', await buildTotals(rows, query, view.page, context));
    },
  }),
};
