import { types } from 'node:util';
import { dateTypes } from '../format/date/types.js';
import { toLiteral } from '../format/index.js';
import { fold, wordsOf } from './fold.js';
import type { Field, Reader } from './field.js';
import { SnapshotCache } from './snapshot.js';

const texts = new SnapshotCache<string[]>();

function shownReader({ cell, read, text }: Field): Reader {
  return cell ? (row) => String(cell(row).text ?? text(read(row))) : read;
}

/** What a cell shows. A number or a day is also found as it is stored: 580,000 by 580000. */
export function searchText(row: unknown, column: Field): string {
  if (column.cell) return shownReader(column)(row) as string;
  const value = column.read(row);
  const text = column.text(value);
  if (text === '') return text;
  if (typeof value === 'number' || column.kind === 'number') return `${text}\n${value}`;
  if (column.kind !== 'date' && (column.type || !types.isDate(value))) return text;
  return `${text}\n${toLiteral(dateTypes.date, value, column.setting)}`;
}

/** Tells by its index whether a row shows every word of the filter, in any of the columns. */
export function matcher(
  name: string,
  rows: readonly unknown[],
  columns: readonly Field[],
  filter: string,
): (index: number) => boolean {
  // The order of the columns plays no part, so that users with different orders share the texts.
  const sorted = columns.toSorted((a, b) => (a.signature < b.signature ? -1 : 1));
  const key = JSON.stringify([name, sorted.map((column) => column.signature)]);
  const searched = texts.get(key, rows, sorted.map(shownReader), (snapshot, last, changed) =>
    Array.from(rows, (row, index) =>
      last && !changed[index]
        ? (last[index] ?? '')
        : fold(
            sorted
              .map((column, place) => (column.cell ? snapshot[place]![index] : searchText(row, column)))
              .join('\n'),
          ),
    ),
  );
  const words = wordsOf(filter);
  return (index) => words.every((word) => searched[index]!.includes(word));
}
