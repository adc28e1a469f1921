// From a lookup's attributes, or its column's foreign key, to its catalog.
import type { ControlContext, ControlField } from '../../../../core/control.js';
import { keyReader, pathReader } from '../../../../data/field.js';
import { isRecords } from '../../../../data/records.js';
import type { TableSource } from '../../../../data/source.js';
import { toText } from '../../../../el/expression.js';
import { columnOf } from '../../column.js';
import { faultAt } from '../../elements.js';
import { firstRows, listCatalog, sourceCatalog, type Catalog, type ItemOf } from './catalog.js';
import { keyColumn, labelColumns, textFields } from './columns.js';
import { isKey, keyText, oneLine, tokenOf } from './entry.js';
import { lettersOf } from './rank.js';

type Read = (row: unknown) => unknown;

const invalid = ({ element }: ControlField, reason: string): Error =>
  faultAt(element, 'WCF_MODEL_INVALID', reason);

function itemReader(field: ControlField, context: ControlContext, key: Read, label: Read): ItemOf {
  const orElse = (attribute: string, read: Read): Read =>
    context.expression(field, attribute) ? (row) => context.evaluate(field, attribute, row) : read;
  const [readKey, readLabel] = [orElse('itemValue', key), orElse('itemLabel', label)];
  return (row) => {
    const value = readKey(row);
    if (!isKey(value)) return undefined;
    const token = tokenOf(value);
    if (token === '[object Object]' || token === 's:[object Object]')
      throw invalid(field, 'A lookup needs an "itemValue" that gives the key of a row, but gets an object');
    return { token, label: oneLine(toText(readLabel(row) ?? '')) || oneLine(keyText(token)) };
  };
}

/** As for a list's `items`. */
const firstOf =
  (...names: string[]): Read =>
  (row) =>
    typeof row === 'object' && row !== null
      ? names.map((name) => pathReader(name)(row)).find((value) => value !== undefined)
      : undefined;

const listKey: Read = (row) => {
  const key = firstOf('value', 'id')(row);
  return key === undefined ? row : key;
};

/** The names of the properties of a source's rows. Only one row can tell them. */
const properties = new WeakMap<object, string[]>();

async function propertiesOf(source: TableSource<unknown>, context: ControlContext): Promise<string[]> {
  const known = properties.get(source);
  if (known) return known;
  const [row] = (await source.page(firstRows(context, 1), context)).rows;
  if (row) properties.set(source, Object.keys(row));
  return Object.keys(row ?? {});
}

/** The text of an expression outside its `#{…}`, and that in quotes within. */
function literalWords(text: string): string[] {
  const quoted = (code: string): string => code.match(/'[^']*'|"[^"]*"/g)?.join(' ') ?? '';
  return lettersOf(
    text.replace(/#\{((?:'[^']*'|"[^"]*"|[^}'"])*)\}/g, (_, code: string) => ` ${quoted(code)} `),
  );
}

async function openSource(
  field: ControlField,
  source: TableSource<unknown>,
  context: ControlContext,
): Promise<Catalog> {
  const [value, label] = [context.expression(field, 'itemValue'), context.expression(field, 'itemLabel')];
  if (value && !value.isPath)
    throw invalid(field, 'With a table source or records, the "itemValue" of a lookup must name a column');
  const description = isRecords(source) ? await source.describe() : undefined;
  const names = description
    ? textFields(description)
    : value && label
      ? []
      : await propertiesOf(source, context);
  if (!description && !(value && label) && names.length === 0) return listCatalog([], () => undefined, 'en');

  const reference = columnOf(field)?.reference;
  const isReferred = reference && description?.name === (await reference.records.describe()).name;
  const [key, more] = value?.paths ?? (isReferred ? reference.to : (description?.key ?? [keyColumn(names)]));
  if (key === undefined || more !== undefined)
    throw invalid(
      field,
      `A lookup stores one value, so "itemValue" must name it. The rows have: ${names.join(', ')}`,
    );

  const parts = label ? [...new Set(label.paths)] : labelColumns(names);
  const joined: Read = (row) => parts.map((name) => toText(keyReader(name)(row) ?? '')).join(' ');
  const columns = {
    key,
    isOwnKey: description ? String(description.key) === key : !value,
    label: parts.length > 0 ? parts : [key],
    addedWords: label && !label.isPath ? literalWords(label.text) : undefined,
  };
  return sourceCatalog(source, columns, itemReader(field, context, keyReader(key), joined), context);
}

async function open(field: ControlField, source: unknown, context: ControlContext): Promise<Catalog> {
  if (typeof (source as Partial<TableSource<unknown>>).page === 'function')
    return remembering(await openSource(field, source as TableSource<unknown>, context));
  if (typeof source !== 'object' || !(Symbol.iterator in source!))
    throw invalid(
      field,
      `"source" must give an array, a table source or records, but gives a ${typeof source}`,
    );
  const itemOf = itemReader(field, context, listKey, firstOf('label', 'name'));
  return remembering(listCatalog(source as Iterable<unknown>, itemOf, context.locale));
}

/** A request asks for the same text as it reads, checks and shows the field. */
function remembering({ find, search }: Catalog): Catalog {
  const searches = new Map<string, ReturnType<Catalog['search']>>();
  return {
    find,
    search(text, thorough) {
      const name = `${thorough} ${text}`;
      if (!searches.has(name)) searches.set(name, search(text, thorough));
      return searches.get(name)!;
    },
  };
}

const NO_ROWS: unknown[] = [];

/** By request, source, and what makes a key and a label of a row. */
const catalogs = new WeakMap<object, Map<unknown, Map<string, Promise<Catalog>>>>();

/** Fields with the same source get the same catalog. That of `saved` is for the model without what has been typed. */
export async function catalogOf(
  field: ControlField,
  context: ControlContext,
  saved = false,
): Promise<Catalog> {
  const reference = columnOf(field)?.reference;
  const hasSource = context.expression(field, 'source');
  if (!hasSource && !reference)
    throw invalid(field, 'A lookup needs a "source", unless it edits a foreign key of the form\'s records');
  const evaluate = saved ? context.evaluateSaved : context.evaluate;
  const source = (hasSource ? await evaluate(field, 'source') : reference!.records) ?? NO_ROWS;

  if (!catalogs.has(context.request)) catalogs.set(context.request, new Map());
  const bySource = catalogs.get(context.request)!;
  if (!bySource.has(source)) bySource.set(source, new Map());
  const known = bySource.get(source)!;
  const texts = ['itemValue', 'itemLabel'].map((attribute) => context.expression(field, attribute)?.text);
  const name = JSON.stringify([texts, reference?.to]);
  if (!known.has(name)) known.set(name, open(field, source, context));
  return known.get(name)!;
}
