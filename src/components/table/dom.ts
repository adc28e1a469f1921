import { memoize } from '../../i18n/memoize.js';
import { element, Element } from '../../xml/dom.js';
import { buildRows } from './body.js';
import { isNumeric } from './cells.js';
import type { Column } from './columns.js';
import { offerEvent, type Frame } from './frame.js';
import { DEFAULT_PAGE_SIZE, type BoxName } from './state.js';

const numberFormatOf = memoize((locale) => new Intl.NumberFormat(locale));

function say({ context }: Frame, name: string, ...numbers: number[]): string {
  const texts = numbers.map((number) => numberFormatOf(context.locale).format(number));
  return context.translator.say(`wcf.table.${name}`, ...texts);
}

function selectionHeader(frame: Frame): Element {
  const { options, flags, rows, shown, query } = frame;
  if (options.selmode !== 'multi' || !flags.selectAll || rows.length === 0) {
    return new Element('xth', ['label', say(frame, 'select')]);
  }
  const selected = frame.context.state.selected?.length ?? 0;
  const isFull = shown.on?.length === rows.length && selected >= frame.total;
  return element('xth', {
    selectId: offerEvent(frame, 'select', 'all', !isFull, query.filter),
    selected: isFull,
    label: say(frame, isFull ? 'selectNone' : 'selectAll'),
  });
}

function columnHeader(frame: Frame, column: Column, place: number): Element {
  const sample = frame.rows.find((row) => (column.read(row) ?? '') !== '');
  const header = new Element('xth', isNumeric(column, column.read(sample)) ? ['align', 'right'] : []);
  if (frame.flags.sortable && column.sortable) {
    const [first] = frame.query.sort;
    const sort = first?.column !== column ? 'dn' : first.descending ? 'ac' : 'dc';
    header.attrs.push('id', offerEvent(frame, `sort.${place}`, 'sort', column.key, sort === 'dc'));
    header.attrs.push('sort', sort);
  }
  return column.title ? header.add(column.title) : header;
}

function box(frame: Frame, name: BoxName, applied: string): Element {
  const value = frame.context.state.typed?.[name] ?? applied;
  (frame.shown.boxes ??= {})[name] = value;
  // prettier-ignore
  return new Element('xgotopage', [
    'kind', name,
    'label', say(frame, name),
    'inputId', `${frame.options.id}.${name}`,
    'buttonId', offerEvent(frame, `${name}.go`, 'boxes'),
    'buttonLabel', say(frame, `${name}Button`),
    'value', value,
  ]);
}

function pager(frame: Frame): (Element | string)[] {
  const { page, limit, total, options, flags, context } = frame;
  const isPaged = context.state.pageable ?? flags.pageable;
  // Whoever made all rows fit in one page must be able to go back.
  if (total <= (isPaged ? Math.min(limit, options.pagesize ?? DEFAULT_PAGE_SIZE) : limit)) return [];
  const last = Math.ceil(total / limit) - 1;
  const step = (direction: 'first' | 'prev' | 'next' | 'last', to: number): Element => {
    const id = offerEvent(frame, direction, 'page', to);
    const label = say(frame, direction);
    return new Element('xpagenav', ['id', id, 'direction', direction, 'page', `${to + 1}`, 'label', label]);
  };
  return [
    ...(page > 0 ? [step('first', 0), step('prev', page - 1)] : []),
    say(frame, 'pageOf', page + 1, last + 1),
    ...(page < last ? [step('next', page + 1), step('last', last)] : []),
    box(frame, 'page', `${page + 1}`),
    ...(isPaged ? [box(frame, 'size', `${limit}`)] : []),
  ];
}

function tools(frame: Frame): Element[] {
  const { flags, query, options, shown, context } = frame;
  const found: Element[] = [];
  const button = (label: string, id: string): number =>
    found.push(new Element('button', ['id', id, 'label', say(frame, label)]));
  if (flags.filter) found.push(box(frame, 'filter', query.filter));
  if (query.filter) button('unfilter', offerEvent(frame, 'unfilter', 'unfilter'));
  if (shown.rows?.length && options.onSelect) button('applySelection', offerEvent(frame, 'ticks', 'ticks'));
  if (shown.rows && context.state.selected) button('clearSelection', offerEvent(frame, 'none', 'none'));
  if (flags.csv) button('csv', offerEvent(frame, 'csv', 'csv', query.filter));
  return found;
}

/** Rows that are not data have a `kind`, so that a skin can place them where it likes. */
export function buildTable(frame: Frame): Element {
  const { options, flags, query, rows, context, shown, total, title } = frame;
  const lines = buildRows(frame);
  const hasActions = Boolean(options.rowActions?.length);
  const width = query.columns.length + Number(shown.rows !== undefined) + Number(hasActions);
  const offset = frame.page * frame.limit;
  const selected = options.selmode === 'multi' ? context.state.selected?.length : undefined;
  const paging = pager(frame);
  const root = element('xtable-component', {
    title: title || undefined,
    label: title || say(frame, 'table'),
    visibleColumns: width,
    closeId: flags.closable ? offerEvent(frame, 'close', 'close') : undefined,
    closeLabel: flags.closable ? say(frame, 'close') : undefined,
    editId: flags.editable ? offerEvent(frame, 'edit', 'edit') : undefined,
    editLabel: flags.editable ? say(frame, 'properties') : undefined,
    validId: shown.rows && `${options.id}.rows.valid`,
    range: paging.length > 0 ? say(frame, 'range', offset + 1, offset + rows.length, total) : undefined,
    selection: selected && say(frame, 'selected', selected),
    error: context.state.error,
    border: options.border,
    width: options.width,
    renderId: options.renderId ?? options.id,
  });
  const addWideRow = (kind: string, content: (Element | string)[]): void => {
    if (content.length === 0) return;
    const cell = new Element('xtd', ['colspan', `${width || 1}`]);
    for (const child of content) cell.add(child);
    root.add(new Element('xtr', ['kind', kind]).add(cell));
  };

  if (flags.colHeaders && query.columns.length > 0) {
    const head = new Element('xtr', ['kind', 'head']);
    if (shown.rows) head.add(selectionHeader(frame));
    query.columns.forEach((column, place) => head.add(columnHeader(frame, column, place)));
    if (hasActions) head.add(new Element('xth', ['label', say(frame, 'actions')]));
    root.add(head);
  }
  for (const line of lines) root.add(line);
  if (frame.footer) {
    const footer = new Element('xtr', ['kind', 'total']);
    if (shown.rows) footer.add(new Element('xtd', []));
    for (const cell of frame.footer) footer.add(cell);
    root.add(hasActions ? footer.add(new Element('xtd', [])) : footer);
  }
  if (lines.length === 0) addWideRow('empty', [say(frame, query.filter ? 'noMatch' : 'empty')]);
  addWideRow('pager', paging);
  addWideRow('tools', tools(frame));
  return root;
}
