import type { ComponentContext } from '../../core/component.js';
import { createField, keyReader, pathReader, type Field, type Reader } from '../../data/field.js';
import type { SourceColumn, SourceLayout } from '../../data/source.js';
import { getterNames, isMap } from '../../el/members.js';
import { parsePath, readPath } from '../../el/path.js';
import { WcfError } from '../../errors.js';
import { checkPattern, type FieldType } from '../../format/index.js';
import { findBrokenName } from './computed.js';
import type { TableCell, TableColumn } from './column-options.js';
import { columnAt, lookOf, readerOf } from './layout.js';

/** A column in one request. */
export interface Column extends Field {
  /** Names it in the state. */
  key: string;
  path: string | undefined;
  /** As the author wrote it, with the options that features add. */
  declared: TableColumn<unknown>;
  /** The name of its type: the declared one, or else the source's. */
  typeName: string | undefined;
  /** For a decimal, the digits after the point that its source keeps. */
  scale: number | undefined;
  title: string;
  sortable: boolean;
  isComputed: boolean;
  total: TableColumn<unknown>['total'];
  cell: ((row: unknown) => TableCell) | undefined;
}

/** How many rows are looked at for their keys, where no columns are declared. */
export const SAMPLE_SIZE = 1000;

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
  described?: SourceColumn,
): Column {
  const { path, cell } = declared;
  const look =
    described && declared.type === undefined
      ? { ...declared, ...lookOf(described, declared, context) }
      : declared;
  const type = typeOfColumn(look, context.site.types);
  const setting = { locale: context.locale, timeZone: context.timeZone, format: look.format };
  return Object.assign(
    createField(key, described ? readerOf(described, declared) : read, look.type, type, setting),
    {
      key,
      typeName: look.type,
      scale: described?.scale,
      path,
      declared,
      title: declared.title === undefined ? (path ?? '') : translate(declared.title, context),
      sortable: (path ?? declared.value) !== undefined && declared.sortable !== false,
      isComputed: declared.value !== undefined,
      total: declared.total,
      cell:
        cell &&
        ((row: unknown): TableCell => {
          const given = cell(row, context.page.context);
          return typeof given === 'object' && given !== null ? given : { text: given ?? '' };
        }),
    },
  );
}

/** `computed` has the readers of the columns that have a `value`, by their place. */
export function declaredColumns(
  list: readonly (string | TableColumn<unknown>)[],
  context: ComponentContext,
  computed: readonly (Reader | undefined)[] = [],
  layout?: SourceLayout,
): Column[] {
  const keys = new Set<string>();
  return list.map((entry, index) => {
    const declared = typeof entry === 'string' ? { path: entry } : entry;
    const { path } = declared;
    const key = path === undefined || keys.has(path) ? `#${index}` : path;
    keys.add(key);
    const read = computed[index] ?? (path === undefined ? () => undefined : pathReader(path));
    return createColumn(key, declared, read, context, computed[index] ? undefined : columnAt(layout, path));
  });
}

export const describedColumns = (list: readonly SourceColumn[], context: ComponentContext): Column[] =>
  list.map((column) =>
    createColumn(column.name, { path: column.name }, keyReader(column.name), context, column),
  );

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
