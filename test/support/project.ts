import { execFile } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { folderWith } from './files.js';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** A user's project that has the built package installed. */
export function projectWith(files: Record<string, string>) {
  const compilerOptions = {
    strict: true,
    module: 'NodeNext',
    target: 'ES2023',
    lib: ['ES2023'],
    types: ['node'],
    noEmit: true,
    skipLibCheck: true,
  };
  const folder = folderWith({
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    ...files,
  });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(CHECKOUT, join(folder, 'node_modules/fastify-wcf'));
  for (const name of ['fastify', '@types', 'tsx'])
    symlinkSync(join(CHECKOUT, 'node_modules', name), join(folder, 'node_modules', name));
  return folder;
}

/** The compiler's complaints; empty if there are none. */
export const typeErrors = (cwd: string): Promise<string> =>
  new Promise((resolve) =>
    execFile(
      process.execPath,
      [join(CHECKOUT, 'node_modules/typescript/bin/tsc'), '--noEmit'],
      { cwd },
      (error, stdout) => resolve(stdout || (error?.message ?? '')),
    ),
  );
