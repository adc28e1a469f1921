import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { runWcf } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { projectWith } from '../support/project.js';

test('a new application passes its own test, and is never written over', async () => {
  const cwd = projectWith({});
  expect((await runWcf(['new', 'shop'], { cwd })).status).toBe(0);
  const { stdout } = await promisify(execFile)(process.execPath, ['--test', '--test-reporter=junit'], {
    cwd: join(cwd, 'shop'),
  });
  expect(stdout).toMatch(/<testcase name="a customer needs a name[^>]*\/>/);
  writeFileSync(join(cwd, 'shop/app.js'), 'mine');
  expect((await runWcf(['new', 'shop'], { cwd })).status).toBe(1);
  expect(readFileSync(join(cwd, 'shop/app.js'), 'utf8')).toBe('mine');
});

test.each([
  [
    {
      firstName: 'A',
      'a b': 1.5,
      born: '2024-03-01',
      address: { zip: 1 },
      tags: ['x'],
      lines: [{ on: true }],
    },
    [
      'modelReference="firstName" label="First name"',
      'type="date"',
      'type="int" modelReference="address.zip"',
      '<repeat modelReference="lines"',
      'modelReference="."',
    ],
  ],
  [
    {
      type: 'object',
      required: ['n'],
      properties: { n: { type: 'integer', minimum: 1 }, size: { $ref: '#/$defs/size' } },
      $defs: { size: { enum: ['S', 'L'] } },
    },
    ['required="true" min="1"', '<listItem value="L"'],
  ],
])('a form drafted from %j passes the check', async (model, expected) => {
  const cwd = folderWith({ 'model.json': JSON.stringify(model) });
  const { stdout } = await runWcf(['new', '--form', 'model.json'], { cwd });
  for (const text of expected) expect(stdout).toContain(text);
  writeFileSync(join(cwd, 'form.xml'), stdout);
  expect(await runWcf(['check', 'form.xml', '--model', 'model.json'], { cwd })).toMatchObject({
    status: 0,
    stdout: '',
  });
});
