import { fold } from '../../data/fold.js';
import type { Column, Reader } from './columns.js';
import { SnapshotCache } from './snapshot.js';

const texts = new SnapshotCache<string[]>();

function shownReader({ cell, read, text }: Column): Reader {
  return cell ? (row) => String(cell(row).text ?? text(read(row))) : read;
}

function searchText(row: unknown, column: Column, frozen: unknown): string {
  if (column.cell) return frozen as string;
  const value = column.read(row);
  const text = column.text(value);
  // 580,000 is found by 580000 too.
  return typeof value === 'number' && text !== '' ? `${text}\n${value}` : text;
}

/** Tells by its index whether a row shows every word of the filter, in any of the columns. */
export function matcher(
  name: string,
  rows: readonly unknown[],
  columns: readonly Column[],
  filter: string,
): (index: number) => boolean {
  // The order of the columns plays no part, so that users with different orders share the texts.
  const sorted = columns.toSorted((a, b) => (a.key < b.key ? -1 : 1));
  const key = JSON.stringify([name, sorted.map((column) => column.signature)]);
  const searched = texts.get(key, rows, sorted.map(shownReader), (snapshot, last, changed) =>
    Array.from(rows, (row, index) =>
      last && !changed[index]
        ? (last[index] ?? '')
        : fold(sorted.map((column, place) => searchText(row, column, snapshot[place]![index])).join('\n')),
    ),
  );
  const words = [...new Set(fold(filter).split(/\s+/))];
  return (index) => words.every((word) => searched[index]!.includes(word));
}
