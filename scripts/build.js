// Builds dist/, unless neither it nor what it is made from has changed since the last build.
import { runIfStale } from './run-if-stale.js';

runIfStale({
  name: 'build',
  inputs: ['src', 'scripts', 'package.json', 'package-lock.json', 'tsconfig.json', 'tsconfig.build.json'],
  output: 'dist',
  steps: [
    ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'],
    ['scripts/prune-dist.js'],
    ['scripts/build-script.js'],
  ],
});
