import type { ComponentContext } from '../../core/component.js';
import { getterNames, isMap } from '../../el/members.js';
import { parsePath, readPath } from '../../el/path.js';
import { WcfError } from '../../errors.js';
import { checkPattern, formatValue, typeOfValue } from '../../format/index.js';
import type { FieldType, FormatContext } from '../../format/index.js';
import { numberTypes } from '../../format/number/types.js';
import { memoize } from '../../i18n/memoize.js';
import { findBrokenName } from './computed.js';
import type { TableCell, TableColumn } from './column-options.js';

export type Reader = (row: unknown) => unknown;

/** A column in one request. */
export interface Column {
  /** Names it in the state. */
  key: string;
  path: string | undefined;
  /** As the author wrote it, with the options that features add. */
  declared: TableColumn<unknown>;
  title: string;
  sortable: boolean;
  type: FieldType | undefined;
  /** What the declared type makes of a value that is text. */
  kind: 'number' | 'date' | undefined;
  setting: FormatContext;
  /** Differs between columns that would show or sort the same value differently. */
  signature: string;
  read: Reader;
  isComputed: boolean;
  total: TableColumn<unknown>['total'];
  text(value: unknown): string;
  cell: ((row: unknown) => TableCell) | undefined;
}

/** How many rows are looked at for their keys, where no columns are declared. */
export const SAMPLE_SIZE = 1000;

/** Reads a key as it is written, whatever characters it has. */
const keyReader = memoize((key): Reader => {
  const isInherited = key in Object.prototype;
  return (row) => {
    if (typeof row !== 'object' || row === null) return key === 'value' ? row : undefined;
    if (isMap(row)) return row.get(key);
    if (isInherited && !Object.hasOwn(row, key)) return undefined;
    return (row as Record<string, unknown>)[key];
  };
}, 2000);

export const pathReader = memoize((text): Reader => {
  if (!/^[\p{ID_Continue}$]+$|[.[(]/u.test(text)) return keyReader(text);
  const path = parsePath(text);
  const { key, builtIn, argument } = path.steps[0]!;
  if (path.steps.length > 1 || builtIn || argument) return (row) => readPath(row, path, true);
  return (row) => {
    const value = (row as Record<string, unknown> | undefined)?.[key];
    return value === undefined ? readPath(row, path, true) : value;
  };
}, 2000);

/** Replaces `fmt:KEY` by the default bundle's text. */
export function translate(text: string, context: ComponentContext): string {
  return text.startsWith('fmt:') ? context.text(text.slice(4).trim()) : text;
}

export function typeOfColumn(
  { type: name, format, path }: TableColumn<never>,
  types: ReadonlyMap<string, FieldType>,
): FieldType | undefined {
  if (name === undefined) return undefined;
  const type = types.get(name);
  if (!type) {
    const known = [...types.keys()].join(', ');
    throw new WcfError('WCF_TYPE_UNKNOWN', `The column "${path}" has the type "${name}". Expected: ${known}`);
  }
  checkPattern(type, format ?? '');
  return type;
}

function createColumn(
  key: string,
  declared: TableColumn<unknown>,
  read: Reader,
  context: ComponentContext,
): Column {
  const { path, format, cell, type: name = '' } = declared;
  const type = typeOfColumn(declared, context.site.types);
  const setting = { locale: context.locale, timeZone: context.timeZone, format };
  return {
    key,
    path,
    declared,
    title: declared.title === undefined ? (path ?? '') : translate(declared.title, context),
    sortable: (path ?? declared.value) !== undefined && declared.sortable !== false,
    type,
    kind: name in numberTypes ? 'number' : name === 'date' || name === 'dateTime' ? 'date' : undefined,
    setting,
    signature: `${key} ${name} ${format}`,
    read,
    isComputed: declared.value !== undefined,
    total: declared.total,
    text: (value) =>
      !type && typeof value === 'string' ? value : formatValue(type ?? typeOfValue(value), value, setting),
    cell:
      cell &&
      ((row) => {
        const given = cell(row, context.page.context);
        return typeof given === 'object' && given !== null ? given : { text: given ?? '' };
      }),
  };
}

/** `computed` has the readers of the columns that have a `value`, by their place. */
export function declaredColumns(
  list: readonly (string | TableColumn<unknown>)[],
  context: ComponentContext,
  computed: readonly (Reader | undefined)[] = [],
): Column[] {
  const keys = new Set<string>();
  return list.map((entry, index) => {
    const declared = typeof entry === 'string' ? { path: entry } : entry;
    const { path } = declared;
    const key = path === undefined || keys.has(path) ? `#${index}` : path;
    keys.add(key);
    const read = computed[index] ?? (path === undefined ? () => undefined : pathReader(path));
    return createColumn(key, declared, read, context);
  });
}

export function inferredColumns(sample: readonly unknown[], context: ComponentContext): Column[] {
  const keys = new Set<string>();
  const classes = new Set<unknown>();
  for (const row of sample) {
    if (row === null || row === undefined) continue;
    if (typeof row !== 'object') keys.add('value');
    else if (isMap(row)) {
      for (const key of row.keys()) if (typeof key === 'string') keys.add(key);
    } else {
      for (const key of Object.keys(row)) {
        if (!keys.has(key) && typeof (row as Record<string, unknown>)[key] !== 'function') keys.add(key);
      }
      const prototype: unknown = Object.getPrototypeOf(row);
      // Only where they are all that a row shows: other getters may be costly, or load relations.
      if (Object.keys(row).length === 0 && !classes.has(prototype))
        for (const key of getterNames(row)) keys.add(key);
      classes.add(prototype);
    }
  }
  return [...keys].map((path) => createColumn(path, { path }, keyReader(path), context));
}

/** All columns in the user's order. Those that the user has not placed come last. */
export function inOrder(columns: Column[], { order }: { order?: string[] }): Column[] {
  if (!order) return columns;
  const place = ({ key }: Column): number => (order.includes(key) ? order.indexOf(key) : order.length);
  return columns.toSorted((a, b) => place(a) - place(b));
}

/** Rows may lack a property, but one that all of them lack is likely to be misspelt. */
export function findBrokenPath(
  { path, read, isComputed }: Column,
  rows: readonly unknown[],
): WcfError | undefined {
  if (isComputed) return findBrokenName(read, rows);
  if (path === undefined || rows.some((row) => read(row) !== undefined)) return undefined;
  try {
    readPath(rows[0], parsePath(path));
  } catch (error) {
    if (error instanceof WcfError && error.code === 'WCF_PATH_BROKEN') return error;
  }
  return undefined;
}
