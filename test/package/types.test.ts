import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectWith, typeErrors } from '../support/project.js';

const filesOf = (...names) =>
  Object.fromEntries(
    names.map((name) => [name, readFileSync(new URL(`types/${name}`, import.meta.url), 'utf8')]),
  );

test('the compiler catches each planted mistake, and accepts the correct application', async () => {
  expect(await typeErrors(projectWith(filesOf('mistakes.ts', 'correct.ts')))).toBe('');
}, 120_000);

test('a program that was written for 0.1.0 compiles, and finds every name', async () => {
  expect(await typeErrors(projectWith(filesOf('released.ts', 'released-names.ts')))).toBe('');
}, 120_000);

// A project of its own, as registering holds for a whole program.
test("with the plugin's beans registered, it catches a misspelt bean", async () => {
  expect(await typeErrors(projectWith(filesOf('registered.ts')))).toBe('');
}, 120_000);
