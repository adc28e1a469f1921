import { Element } from '../../xml/dom.js';
import type { Column } from './columns.js';

const LINK_SCHEMES = /^(?:https?|mailto|tel):/i;
const IMAGE_SCHEMES = /^(?:https?:|data:image\/(?:png|gif|jpeg|webp|avif)[;,])/i;

/** The address, if it is relative or of an allowed scheme. Any colon before the path may end a scheme. */
function safeUrl(address: unknown, schemes: RegExp): string | undefined {
  const url = String(address ?? '').trim();
  return url !== '' && (!/^[^/?#]*:/.test(url) || schemes.test(url)) ? url : undefined;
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
  const href = safeUrl(given.href, LINK_SCHEMES);
  const link = href === undefined ? [] : ['href', href];
  const image = safeUrl(given.image, IMAGE_SCHEMES);
  if (image !== undefined) return cell.add(new Element('ximgcell', ['src', image, 'alt', text, ...link]));
  if (text === '') return cell;
  return cell.add(href === undefined ? text : new Element('a', link).add(text));
}
