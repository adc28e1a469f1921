import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const SOURCE = join(import.meta.dirname, 'src/');

export default defineConfig({
  resolve: {
    alias: [
      { find: /^fastify-wcf$/, replacement: `${SOURCE}index.ts` },
      { find: /^fastify-wcf\/(\w+)$/, replacement: `${SOURCE}$1/index.ts` },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    setupFiles: 'test/support/each-file.ts',
    // A worker runs many files. Node.js itself loads src/ and the packages, once for all of them.
    isolate: false,
    execArgv: ['--import', 'tsx', '--max-semi-space-size=64'],
    server: { deps: { external: [new RegExp(`^${SOURCE.replace(/[^\w/]/g, '\\$&')}`)] } },
    maxWorkers: 2,
    // Clean-ups run in the order of their declaration: the helpers' first.
    sequence: { hooks: 'list' },
    restoreMocks: true,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
