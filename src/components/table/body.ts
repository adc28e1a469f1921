import type { Context } from '../../core/context.js';
import { Element } from '../../xml/dom.js';
import { buildCell } from './cells.js';
import { translate } from './columns.js';
import type { Frame } from './frame.js';
import { elementIds } from './row-id.js';
import type { RowAction } from './options.js';
import type { TableEvent } from './state.js';

export function isActionVisible(
  { visible = true }: RowAction<unknown>,
  row: unknown,
  context: Context,
): boolean {
  return typeof visible === 'function' ? visible(row, context) : visible;
}

/** What a screen reader calls the row: its first text that is no number, else its first text. */
function nameOf(cells: Element[]): string {
  const named = cells.find((cell) => cell.nodes.length > 0 && cell.attrs.length === 0);
  return (named ?? cells.find((cell) => cell.nodes.length > 0))?.textContent?.slice(0, 80) ?? '';
}

/** Makes a link of the first plain text in the row. */
function linkRow(cells: Element[], href: string, fallback: string): void {
  const cell = cells.find(({ nodes }) => nodes[0]?.nodeType === 3);
  const link = new Element('a', ['href', href]).add(cell?.textContent ?? fallback);
  if (cell) cell.nodes = [];
  (cell ?? cells[0])?.add(link);
}

export function buildRows(frame: Frame): Element[] {
  const { options, context, offer, rows, shown } = frame;
  const { id, selmode = 'none', rowActions = [] } = options;
  const { columns } = frame.query;
  const hasBoxes = selmode === 'single' || selmode === 'multi';
  const rowIds = selmode !== 'none' || rowActions.length > 0 ? frame.rowIds() : [];
  const elements = elementIds(id, rowIds);
  const selected = new Set(selmode === 'none' ? [] : context.state.selected);
  const labels = rowActions.map(({ label }) => translate(label, context));
  const [before = '', after = ''] = hasBoxes
    ? context.translator.say('wcf.table.selectRow', '\0').split('\0')
    : [];
  if (hasBoxes) {
    shown.rows = rowIds;
    shown.on = rowIds.flatMap((rowId, place) => (selected.has(rowId) ? place : []));
  }

  return rows.map((row, place) => {
    const rowId = rowIds[place]!;
    const elementId = elements[place]!;
    const isSelected = selected.has(rowId);
    const line = new Element('xtr', isSelected ? ['selected', 'true'] : []);
    const cells = columns.map((column) => buildCell(column, row));
    if (hasBoxes) {
      const label = before + (nameOf(cells) || frame.page * frame.limit + place + 1) + after;
      const attrs = ['id', elementId, 'selected', String(isSelected), 'title', label];
      attrs.push('disabled', 'false', 'type', 'string');
      if (selmode === 'single') attrs.push('group-id', `${id}.row`);
      line.add(new Element('xtd').add(new Element(selmode === 'multi' ? 'checkBox' : 'radioButton', attrs)));
    } else if (selmode === 'href') {
      const href = offer.link(elementId, ['pick', rowId] satisfies TableEvent);
      line.attrs.push('hrefId', elementId);
      linkRow(cells, href, context.translator.say('wcf.table.select'));
    }
    for (const cell of cells) line.add(cell);
    if (rowActions.length === 0) return line;

    const buttons = new Element('xtd', ['class', 'wcf-table-actions']);
    const name = nameOf(cells);
    rowActions.forEach((action, index) => {
      if (!isActionVisible(action, row, context.page.context)) return;
      const buttonId = `${elementId}.a${index}`;
      const label = labels[index]!;
      offer.event(buttonId, ['action', rowId, index] satisfies TableEvent);
      buttons.add(new Element('button', ['id', buttonId, 'label', label, 'title', `${label}: ${name}`]));
    });
    return line.add(buttons);
  });
}
