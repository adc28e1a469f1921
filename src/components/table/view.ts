import type { ComponentContext } from '../../core/component.js';
import type { Offer } from '../../core/offer.js';
import { Element } from '../../xml/dom.js';
import { buildCell, isNumeric } from './cells.js';
import type { Column } from './columns.js';
import type { TableCriteria, TableData, TableLine, TableView } from './feature.js';
import { elementIds } from './row-id.js';
import type { RowPage } from './rows.js';
import { say } from './say.js';
import type { TableState } from './state.js';

export const isNarrowed = ({ query }: TableData): boolean => query.filter !== '' || query.where.length > 0;

function buildHeader(column: Column, rows: readonly unknown[]): Element {
  const sample = rows.find((row) => (column.read(row) ?? '') !== '');
  const header = new Element('xth', isNumeric(column, column.read(sample)) ? ['align', 'right'] : []);
  return column.title ? header.add(column.title) : header;
}

/** Starts with the headers and cells, takes what the features add, and puts it all together. */
export class View implements TableView {
  readonly root = new Element('xtable-component');
  readonly shown: { boxes?: Record<string, string> } = {};
  readonly headers: Element[];
  readonly lines: TableLine[];
  readonly tools: Element[] = [];
  readonly #context: ComponentContext<TableState>;
  readonly #added: Record<'start' | 'end', { header: Element; cells: Element[] }[]> = { start: [], end: [] };
  readonly #rows: [kind: string, cells: Element[]][] = [];
  readonly #wideRows: [kind: string, content: (Element | string)[]][] = [];
  #ids: ReturnType<TableView['ids']> | undefined;

  constructor(
    context: ComponentContext<TableState>,
    readonly offer: Offer,
    readonly data: TableData,
    readonly page: RowPage,
    readonly criteria: TableCriteria,
    { title, hasHeaders }: { title: string; hasHeaders: boolean },
  ) {
    const { columns } = data.query;
    this.#context = context;
    offer.shown = this.shown;
    if (title) this.root.attrs.push('title', title);
    this.root.attrs.push('label', title || say(context, 'table'), 'visibleColumns', '');
    this.headers = hasHeaders ? columns.map((column) => buildHeader(column, page.rows)) : [];
    this.lines = page.rows.map((row) => ({
      row,
      element: new Element('xtr'),
      cells: columns.map((column) => buildCell(column, row)),
    }));
    if (page.rows.length === 0)
      this.addWideRow('empty', [say(context, isNarrowed(data) ? 'noMatch' : 'empty')]);
  }

  ids(): ReturnType<TableView['ids']> {
    if (this.#ids) return this.#ids;
    const rowIds = this.page.rowIds();
    const names = elementIds(this.#context.id, rowIds);
    return (this.#ids = rowIds.map((rowId, place) => ({ rowId, name: names[place]! })));
  }

  event(name: string, event: unknown[], options?: { repeatable?: boolean }): string {
    const id = `${this.#context.id}.${name}`;
    this.offer.event(id, event, options);
    return id;
  }

  box(name: string, applied: string, label: string, buttonLabel: string): Element {
    const { id, state } = this.#context;
    const value = state.typed && Object.hasOwn(state.typed, name) ? state.typed[name]! : applied;
    (this.shown.boxes ??= {})[name] = value;
    // prettier-ignore
    return new Element('xgotopage', [
      'kind', name,
      'label', label,
      'inputId', `${id}.${name}`,
      'buttonId', this.event(`${name}.go`, ['boxes']),
      'buttonLabel', buttonLabel,
      'value', value,
    ]);
  }

  addColumn(side: 'start' | 'end', header: Element, cells: Element[]): void {
    this.#added[side].push({ header, cells });
  }

  addRow(kind: string, cells: Element[]): void {
    this.#rows.push([kind, cells]);
  }

  addWideRow(kind: string, content: (Element | string)[]): void {
    if (content.length > 0) this.#wideRows.push([kind, content]);
  }

  /** Rows that are not data have a `kind`, so that a skin can place them where it likes. */
  finish(attributes: Record<string, string | number | undefined>): Element {
    const { root, headers } = this;
    const { start, end } = this.#added;
    const width = start.length + this.data.query.columns.length + end.length;
    const rowOf = (kind: string): Element => new Element('xtr', ['kind', kind]);
    const add = (row: Element, cells: Element[], cellOf: (added: (typeof start)[0]) => Element): void => {
      for (const column of start) row.add(cellOf(column));
      for (const cell of cells) row.add(cell);
      for (const column of end) row.add(cellOf(column));
      root.add(row);
    };
    if (headers.length > 0) add(rowOf('head'), headers, ({ header }) => header);
    this.lines.forEach((line, place) => add(line.element, line.cells, ({ cells }) => cells[place]!));
    for (const [kind, cells] of this.#rows) add(rowOf(kind), cells, () => new Element('xtd'));
    this.addWideRow('tools', this.tools);
    for (const [kind, content] of this.#wideRows) {
      const cell = new Element('xtd', ['colspan', `${width || 1}`]);
      for (const child of content) cell.add(child);
      root.add(rowOf(kind).add(cell));
    }
    root.setAttribute('visibleColumns', `${width}`);
    for (const [name, value] of Object.entries(attributes))
      if (value != null) root.attrs.push(name, `${value}`);
    return root;
  }
}
