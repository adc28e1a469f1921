import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

test('the import linter reports each kind of mistake, and nothing else', () => {
  const folder = mkdtempSync(join(tmpdir(), 'wcf-imports-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const files = {
    'browser/main.ts': "import 'node:fs';",
    'components/a.ts': "import type { A } from '../runtime/a.js';\nimport '../xml/a.js';",
    'core/a.ts': "import type { FastifyRequest } from 'fastify';\nimport Fastify from 'fastify';",
    'el/a.ts': "import type { B } from './b.js';",
    'el/b.ts': "export * from './a.js';",
    'plugin/a.ts': "import Fastify from 'fastify';",
    'stray/a.ts': '',
    'xml/a.ts': "await import('../el/a.js');",
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const { status, stderr } = spawnSync(process.execPath, ['scripts/lint-imports.js', folder]);
  expect(String(stderr).replaceAll(`${folder}/`, '').trim().split('\n')).toEqual([
    'browser/main.ts:1: imports node:fs, but the script runs in a browser',
    'components/a.ts:1: imports runtime/a.ts, but a component uses only the contracts in core/',
    'core/a.ts:2: imports fastify, but only plugin/ and the layers above it run Fastify',
    'stray/a.ts: its folder is in no layer',
    'xml/a.ts:1: imports el/a.ts, but el lies above xml',
    'el/a.ts: a circle: el/a.ts → el/b.ts → el/a.ts',
  ]);
  expect(status).toBe(1);
});
