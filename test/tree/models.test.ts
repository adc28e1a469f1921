import { expect, test } from 'vitest';
import { openTree, outline } from './support.js';

test('nodes may be Maps', async () => {
  const node = (label, children: unknown[] = []) => new Map(Object.entries({ label, children }));
  const { page } = await openTree([node('Europe', [node('Norway')])], { expanded: 1 });
  expect(outline(page)).toBe('Europe(Norway)');
});
