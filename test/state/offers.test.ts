import { expect, test } from 'vitest';
import fc from 'fast-check';
import { RecordSet } from '../../src/state/record-set.js';
import { View } from '../../src/state/view.js';

const rendering = fc
  .record({
    id: fc.constantFrom('a', 'b'),
    text: fc.string({ unit: fc.constantFrom('😀', '😁', '"', 'x'), maxLength: 6 }),
  })
  .map(({ id, text }) => ({
    path: [id],
    events: { [`${id}.save`]: null },
    shown: ['the same'.repeat(5), text, text],
  }));

test('each kept page gives back what it offered, and no record outlives its last use', () => {
  const pages = fc.array(fc.array(rendering, { maxLength: 3 }), { minLength: 1, maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(pages, (offered) => {
      const records = new RecordSet({ records: new Map() } as any);
      const view = new View(records, 'v', 't', '/');
      for (const renderings of offered) view.issue(renderings);
      for (const page of view.record.pages) expect(view.renderingsOf(page)).toEqual(offered[page.to - 1]);
      for (let count = 0; count < 12; count++) {
        view.recordSubmit(view.record.pages.at(-1)!, 'digest', '');
        view.issue([]);
      }
      expect(records.has('v:offer:')).toBe(false);
    }),
    { seed: 10, numRuns: 150 },
  );
});
