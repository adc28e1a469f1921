import { isSafeUrl } from '../../core/safe-url.js';
import { Element } from '../../xml/dom.js';
import type { Column } from './columns.js';

function safeUrl(address: unknown, use: 'link' | 'image'): string | undefined {
  const url = String(address ?? '').trim();
  return url !== '' && isSafeUrl(url, use) ? url : undefined;
}

export const isNumeric = ({ kind, type }: Column, value: unknown): boolean =>
  kind === 'number' || (!type && (typeof value === 'number' || typeof value === 'bigint'));

export function buildCell(column: Column, row: unknown): Element {
  const value = column.read(row);
  if (!column.cell) {
    const cell = new Element('xtd', isNumeric(column, value) ? ['align', 'right'] : []);
    const text = column.text(value);
    return text === '' ? cell : cell.add(text);
  }
  const given = column.cell(row);
  const text = given.text === undefined ? column.text(value) : String(given.text ?? '');
  const align = given.align ?? (isNumeric(column, value) ? 'right' : undefined);
  const cell = new Element('xtd', align ? ['align', String(align)] : []);
  if (given.class) cell.attrs.push('class', String(given.class));
  const href = safeUrl(given.href, 'link');
  const link = href === undefined ? [] : ['href', href];
  const image = safeUrl(given.image, 'image');
  if (image !== undefined) return cell.add(new Element('ximgcell', ['src', image, 'alt', text, ...link]));
  if (text === '') return cell;
  return cell.add(href === undefined ? text : new Element('a', link).add(text));
}

/** What a screen reader calls a row: its first text that is no number, else its first text. */
export function nameOfRow(cells: Element[]): string {
  const named = cells.find((cell) => cell.nodes.length > 0 && cell.attrs.length === 0);
  return (named ?? cells.find((cell) => cell.nodes.length > 0))?.textContent?.slice(0, 80) ?? '';
}
