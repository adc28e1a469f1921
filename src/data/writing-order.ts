// A database checks its constraints after each statement, so the order of a record's rows matters.
import { isEdited, type Edit } from './merge-record.js';
import { valueText, type PlainRow, type Shape } from './record-shape.js';

export interface ShapedRow {
  shape: Shape;
  row: PlainRow;
}

/** Each item comes after those that hold something that it needs. In a circle, the first to be reached comes last. */
function ordered<Item>(
  items: Item[],
  holds: (item: Item) => string[],
  needs: (item: Item) => string[],
): Item[] {
  const holders = new Map<string, Item[]>();
  for (const item of items)
    for (const held of holds(item)) if (!holders.get(held)?.push(item)) holders.set(held, [item]);

  const [seen, result] = [new Set<Item>(), [] as Item[]];
  // A chain may be longer than the call stack is deep.
  const stack = items.toReversed().map((item) => ({ item, isReady: false }));
  while (stack.length > 0) {
    const { item, isReady } = stack.pop()!;
    if (isReady) result.push(item);
    if (seen.has(item)) continue;
    seen.add(item);
    stack.push({ item, isReady: true });
    for (const needed of needs(item)) {
      for (const holder of holders.get(needed)?.toReversed() ?? [])
        stack.push({ item: holder, isReady: false });
      holders.delete(needed);
    }
  }
  return result;
}

/** The changed fields of a stored row, each with its value in one version of that row. */
function cellsOf({ shape, row, stored }: Edit, version: PlainRow): string[] {
  return shape.description.fields
    .filter((field) => isEdited(field, stored!, row) && version[field.name] !== null)
    .map((field) => JSON.stringify([field.name, valueText(field, version[field.name])]));
}

/** A row gives up a value, which may be unique, before another takes it. New rows come last. */
export function inWritingOrder(edits: readonly Edit[]): Edit[] {
  const stored = ordered(
    edits.filter((edit) => edit.stored),
    (edit) => cellsOf(edit, edit.stored!),
    (edit) => cellsOf(edit, edit.row),
  );
  return [...stored, ...edits.filter((edit) => !edit.stored)];
}

function namesBelow(root: Shape): string[] {
  const shapes = new Set([...root.children.values()].map(({ shape }) => shape));
  for (const { children } of shapes) for (const { shape } of children.values()) shapes.add(shape);
  return [...shapes].map(({ description }) => description.name);
}

/** A row goes before those that it points to. Otherwise they would be refused, or take it along. */
export async function inDeletingOrder(rows: ShapedRow[]): Promise<ShapedRow[]> {
  if (rows.length < 2) return rows;
  const links: { from: Shape; fields: readonly string[]; target: string; to: readonly string[] }[] = [];
  for (const from of new Set(rows.map(({ shape }) => shape))) {
    const below = namesBelow(from);
    for (const { records, fields, to } of from.description.references ?? []) {
      const target = (await records.describe()).name;
      // A row that points to one of its own children still goes after them.
      if (!below.includes(target)) links.push({ from, fields, target, to });
    }
  }
  const end = (at: number, { shape, row }: ShapedRow, names: readonly string[]): string[] => {
    const values = names.map((name) => valueText(shape.fields.get(name), row[name]));
    return values.includes(null) ? [] : [JSON.stringify([at, values])];
  };
  return ordered(
    rows,
    (each) => links.flatMap(({ from, fields }, at) => (from === each.shape ? end(at, each, fields) : [])),
    (each) =>
      links.flatMap(({ target, to }, at) =>
        target === each.shape.description.name ? end(at, each, to) : [],
      ),
  );
}
