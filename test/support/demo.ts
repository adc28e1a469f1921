import { join } from 'node:path';
import { startServer } from './cli.js';
import { folderWith } from './files.js';
import { CHECKOUT } from './project.js';

/** The demos of one test file share a database, which the first one fills. */
const DEMO_DB = join(folderWith(), 'cities.db');

export const startDemo = (settings = {}) =>
  startServer(
    ['--import', 'tsx', 'demo/server.ts'],
    {
      cwd: CHECKOUT,
      env: { ...process.env, PORT: '0', DEMO_DB },
    },
    settings,
  );
