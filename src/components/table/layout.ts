// What a source says of its own key and columns.
import type { ComponentContext } from '../../core/component.js';
import { keyReader, propertyOf, type Reader } from '../../data/field.js';
import { isRecords } from '../../data/records.js';
import type { DescribedSource, SourceColumn, SourceLayout, TableSource } from '../../data/source.js';
import type { TableColumn } from './column-options.js';

/** Without a type, a cell shows all digits of a number, and any other value in the way that suits it. */
const BY_VALUE = ['string', 'reqstr', 'double', 'nandouble'];

/** Records are trusted over their source, but only the source knows what its driver does to values. */
export async function layoutOf(
  source: TableSource<unknown> & Partial<DescribedSource<unknown>>,
  { page }: ComponentContext,
): Promise<SourceLayout | undefined> {
  const own = typeof source.layout === 'function' ? await source.layout(page.context) : undefined;
  if (!isRecords(source)) return own;
  const description = await source.describe();
  if (!Array.isArray(description?.fields)) return own;
  const columns = description.fields.map(({ name, type, scale }) => {
    const known = columnAt(own, name);
    return { ...known, name, type: type ?? known?.type, scale };
  });
  return { key: description.key, columns };
}

export function columnAt(
  layout: SourceLayout | undefined,
  path: string | undefined,
): SourceColumn | undefined {
  if (!layout?.columns || path === undefined) return undefined;
  const named = (name: string | undefined): SourceColumn | undefined =>
    layout.columns!.find((column) => column.name === name);
  return named(path) ?? named(propertyOf(path));
}

/** The type and format of a column that declares no type. */
export function lookOf(
  { type, scale }: SourceColumn,
  { format }: TableColumn<unknown>,
  { site }: ComponentContext,
): Pick<TableColumn<unknown>, 'type' | 'format'> {
  if (type === undefined || BY_VALUE.includes(type) || !site.types.has(type)) return {};
  if (type !== 'decimal' || scale === undefined || format !== undefined) return { type };
  // A decimal without places is as likely to be an id as an amount, so its digits are not grouped.
  return scale > 0 ? { type, format: `#,##0.${'0'.repeat(scale)}` } : { type: 'bigint' };
}

export function readerOf(
  { name, type, convert }: SourceColumn,
  { type: declared }: TableColumn<unknown>,
): Reader {
  const read = keyReader(name);
  // A number in a column of dates may count seconds, milliseconds or days, so it is shown as it is.
  const keepsNumbers = declared === undefined && (type === 'date' || type === 'dateTime');
  if (!convert && !keepsNumbers) return read;
  return (row) => {
    const value = convert ? convert(read(row)) : read(row);
    return keepsNumbers && (typeof value === 'number' || typeof value === 'bigint') ? String(value) : value;
  };
}
