// A record as a tree of plain rows, and the ways to copy and compare them.
import { types } from 'node:util';
import { toDecimal, withPlaces, writeDecimal } from '../format/number/decimal.js';
import { numberTypes } from '../format/number/types.js';
import type { RecordField, RecordKey, Records, RecordsDescription, Relation } from './records.js';

export type PlainRow = Record<string, unknown>;

/** The description of some records, with those of their children. */
export interface Shape {
  records: Records;
  description: RecordsDescription;
  fields: ReadonlyMap<string, RecordField>;
  children: ReadonlyMap<string, ChildList>;
  isReadOnly: boolean;
}

export interface ChildList {
  relation: Relation;
  shape: Shape;
}

export async function shapeOf(records: Records, known = new Map<Records, Shape>()): Promise<Shape> {
  // Records may be their own children.
  if (known.has(records)) return known.get(records)!;
  const description = await records.describe();
  const children = new Map<string, ChildList>();
  const shape: Shape = {
    records,
    description,
    fields: new Map(description.fields.map((field) => [field.name, field])),
    children,
    isReadOnly: Boolean(description.readOnly) || description.key.length === 0,
  };
  known.set(records, shape);
  for (const [name, relation] of Object.entries(description.children ?? {}))
    children.set(name, { relation, shape: await shapeOf(relation.records, known) });
  return shape;
}

export const isWritable = ({ type, readOnly }: RecordField): boolean => type !== undefined && !readOnly;

export const isNumeric = (field: RecordField | undefined): boolean =>
  Object.hasOwn(numberTypes, field?.type ?? '');

export const childrenOf = (row: PlainRow | undefined, name: string): PlainRow[] =>
  (row?.[name] ?? []) as PlainRow[];

/** Equal for values that the field stores alike, such as `1.5` and `'1.50'` in a decimal. */
export function valueText(field: RecordField | undefined, value: unknown): string | null {
  if (value === null || value === undefined) return null;
  if (typeof value === 'boolean' && field?.type !== 'string') return value ? '1' : '0';
  if (typeof value !== 'object') {
    const decimal = isNumeric(field) && toDecimal(value);
    return decimal ? writeDecimal(withPlaces(decimal, 0)) : String(value);
  }
  if (types.isDate(value)) return value.toJSON() ?? 'Invalid Date';
  if (types.isUint8Array(value)) return Buffer.from(value).toString('hex');
  return JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part));
}

export const isSameValue = (field: RecordField | undefined, a: unknown, b: unknown): boolean =>
  Object.is(a, b) || valueText(field, a) === valueText(field, b);

export function keyOf({ description: { key } }: Shape, row: PlainRow): RecordKey {
  return (key.length === 1 ? row[key[0]!] : key.map((name) => row[name])) as RecordKey;
}

/** Nothing while a part of the key is not known. */
export function keyText({ description: { key }, fields }: Shape, row: PlainRow): string | undefined {
  const parts = key.map((name) => valueText(fields.get(name), row[name]));
  return parts.length === 0 || parts.includes(null) ? undefined : JSON.stringify(parts);
}

/** All that a row and its children hold. */
export function contentText(shape: Shape, row: PlainRow): string {
  return JSON.stringify([
    shape.description.fields.map((field) => valueText(field, row[field.name])),
    [...shape.children].map(([name, list]) =>
      childrenOf(row, name)
        .map((child) => contentText(list.shape, child))
        .sort(),
    ),
  ]);
}

const blanks = new WeakSet<object>();

/** A row to fill in. It is added, even if it gets the key of a child that was removed. */
export function blankRecord({ fields, children }: Shape): PlainRow {
  const row = Object.fromEntries<unknown>([
    ...[...fields.keys()].map((name) => [name, null] as const),
    ...[...children.keys()].map((name) => [name, []] as const),
  ]);
  blanks.add(row);
  return row;
}

export const beganBlank = (row: object): boolean => blanks.has(row);

const origins = new WeakMap<object, PlainRow>();

/** The row that `copyRecord` made this one from. */
export const originOf = (row: object): PlainRow | undefined => origins.get(row);

function copyValue(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyValue);
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, copyValue(part)]));
}

/** A copy to edit. Its children remember which rows they were, so that their keys can be changed too. */
export function copyRecord(shape: Shape, row: PlainRow): PlainRow {
  const copy = { ...row };
  for (const name of shape.fields.keys()) copy[name] = copyValue(row[name]) ?? null;
  for (const [name, list] of shape.children)
    copy[name] = childrenOf(row, name).map((child) => copyRecord(list.shape, child));
  origins.set(copy, row);
  return copy;
}
