import { join } from 'node:path';
import fc from 'fast-check';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { openDatabase, sqlRecords } from 'fastify-wcf/sql';
import { shapeOf } from '../../src/data/record-shape.js';
import { RecordConflict, saveRecord } from '../../src/data/save-record.js';
import { folderWith } from '../support/files.js';

const SLOTS = [0, 1, 2];

/** What one user does to each child: nothing, remove it, or change one of its two columns. */
const edits = fc.record({
  children: fc.tuple(...SLOTS.map(() => fc.constantFrom('', '', 'remove', 'a', 'b'))),
  adds: fc.boolean(),
});

test('of two saves from one version, the second holds beside the first, or is a conflict and changes nothing', async () => {
  const db = await openDatabase(join(folderWith({}), 'test.db'));
  onTestFinished(() => db.destroy());
  await sql`create table parent (id integer primary key)`.execute(db);
  await sql`create table child (parent integer references parent, slot integer, a text, b text,
    primary key (parent, slot))`.execute(db);
  const records = sqlRecords(db, 'parent', { children: { children: 'child' } });
  const [shape, context] = [await shapeOf(records), {} as never];
  const save = (before, after) =>
    records.transaction((transaction) => saveRecord(shape, { before, after, context, transaction }), context);
  // These are no copies, so they are matched by their keys, as the rows of an import are.
  const edited = (rows, { children, adds }, user: number) => [
    ...rows.flatMap(({ slot, a, b }) =>
      children[slot] === 'remove'
        ? []
        : { slot, a, b, ...(children[slot] && { [children[slot]]: `by ${user}` }) },
    ),
    ...(adds ? [{ slot: 10 + user, a: 'new', b: 'new' }] : []),
  ];

  const property = fc.asyncProperty(edits, edits, async (first, second) => {
    const added: any = { children: SLOTS.map((slot) => ({ slot, a: 'old', b: 'old' })) };
    await save(undefined, added);
    const before: any = await records.find(added.id, context);
    const afterFirst = edited(before.children, first, 1);
    await save(before, { children: structuredClone(afterFirst) });
    const error = await save(before, { children: edited(before.children, second, 2) }).catch(
      (thrown) => thrown,
    );

    const clashes = SLOTS.some((slot) => {
      const [one, other] = [first.children[slot], second.children[slot]];
      return one && other && (one === other ? one !== 'remove' : [one, other].includes('remove'));
    });
    expect(error instanceof RecordConflict).toBe(clashes);
    const { children }: any = await records.find(added.id, context);
    expect(children).toMatchObject(clashes ? afterFirst : edited(afterFirst, second, 2));
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
});
