// Bundles the optional script if it has changed. Vitest calls this before the tests, and so does the build.
import { fileURLToPath } from 'node:url';
import { runIfStale } from './run-if-stale.js';

export default function buildScript() {
  runIfStale({
    name: 'script',
    inputs: ['src/browser', 'scripts', 'package-lock.json', 'tsconfig.json'],
    output: 'dist/browser',
    steps: [['scripts/bundle-script.js']],
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) buildScript();
