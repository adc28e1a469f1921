import type { Context } from '../../core/context.js';
import { Element } from '../../xml/dom.js';
import { buildCell } from './cells.js';
import { translate } from './columns.js';
import type { Frame } from './frame.js';
import { rowIds } from './marks.js';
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
  const { visit } = context;
  const { columns } = frame.query;
  const hasBoxes = selmode === 'single' || selmode === 'multi';
  const marks = selmode !== 'none' || rowActions.length > 0 ? frame.marks() : [];
  const ids = rowIds(id, marks);
  const selected = new Set(selmode === 'none' ? [] : context.state.selected);
  const labels = rowActions.map(({ label }) => translate(label, visit));
  const [before = '', after = ''] = hasBoxes
    ? visit.translator.say('wcf.table.selectRow', '\0').split('\0')
    : [];
  if (hasBoxes) {
    shown.rows = marks;
    shown.on = marks.flatMap((mark, place) => (selected.has(mark) ? place : []));
  }

  return rows.map((row, place) => {
    const mark = marks[place]!;
    const rowId = ids[place]!;
    const isSelected = selected.has(mark);
    const line = new Element('xtr', isSelected ? ['selected', 'true'] : []);
    const cells = columns.map((column) => buildCell(column, row));
    if (hasBoxes) {
      const label = before + (nameOf(cells) || frame.page * frame.limit + place + 1) + after;
      const attrs = ['id', rowId, 'selected', String(isSelected), 'title', label];
      attrs.push('disabled', 'false', 'type', 'string');
      if (selmode === 'single') attrs.push('group-id', `${id}.row`);
      line.add(new Element('xtd').add(new Element(selmode === 'multi' ? 'checkBox' : 'radioButton', attrs)));
    } else if (selmode === 'href') {
      const href = offer.link(rowId, ['pick', mark] satisfies TableEvent);
      line.attrs.push('hrefId', rowId);
      linkRow(cells, href, visit.translator.say('wcf.table.select'));
    }
    for (const cell of cells) line.add(cell);
    if (rowActions.length === 0) return line;

    const buttons = new Element('xtd', ['class', 'wcf-table-actions']);
    const name = nameOf(cells);
    rowActions.forEach((action, index) => {
      if (!isActionVisible(action, row, visit.context)) return;
      const buttonId = `${rowId}.a${index}`;
      const label = labels[index]!;
      offer.event(buttonId, ['action', mark, index] satisfies TableEvent);
      buttons.add(new Element('button', ['id', buttonId, 'label', label, 'title', `${label}: ${name}`]));
    });
    return line.add(buttons);
  });
}
