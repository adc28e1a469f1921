// A database checks a unique index after each statement, so a row must give up a value before another takes it.
import { isEdited, type Edit } from './merge-record.js';
import { valueText, type PlainRow } from './record-shape.js';

/** The changed fields of a stored row, each with its value in one version of that row. */
function cellsOf({ shape, row, stored }: Edit, version: PlainRow): string[] {
  return shape.description.fields
    .filter((field) => isEdited(field, stored!, row) && version[field.name] !== null)
    .map((field) => JSON.stringify([field.name, valueText(field, version[field.name])]));
}

/** New rows come last. Rows that exchange values have no such order, and the database decides. */
export function inWritingOrder(edits: readonly Edit[]): Edit[] {
  const stored = edits.filter((edit) => edit.stored);
  const givers = new Map<string, Edit[]>();
  for (const edit of stored)
    for (const cell of cellsOf(edit, edit.stored!))
      if (!givers.get(cell)?.push(edit)) givers.set(cell, [edit]);

  const [seen, ordered] = [new Set<Edit>(), [] as Edit[]];
  function add(edit: Edit): void {
    if (seen.has(edit)) return;
    seen.add(edit);
    for (const cell of cellsOf(edit, edit.row)) givers.get(cell)?.forEach(add);
    ordered.push(edit);
  }
  stored.forEach(add);
  return [...ordered, ...edits.filter((edit) => !edit.stored)];
}
