import { copyFileSync, existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { startServer } from './cli.js';
import { folderWith } from './files.js';
import { CHECKOUT } from './project.js';

/** The demos of one test file share a database. */
const DEMO_DB = join(folderWith(), 'cities.db');

/** The database as the run's first demo filled it, before any request. Filling it takes seconds. */
const UNTOUCHED = join(inject('runFolder'), 'cities.db');

async function keepUntouched() {
  const { default: File } = await import('libsql');
  const draft = `${UNTOUCHED}.${process.pid}`;
  const db = new File(DEMO_DB);
  db.prepare('vacuum into ?').run(draft);
  db.close();
  renameSync(draft, UNTOUCHED);
}

export async function startDemo(settings = {}) {
  if (!existsSync(DEMO_DB) && existsSync(UNTOUCHED)) copyFileSync(UNTOUCHED, DEMO_DB);
  const isFirst = !existsSync(DEMO_DB);
  const options = { cwd: CHECKOUT, env: { ...process.env, PORT: '0', DEMO_DB } };
  const server = await startServer(['--import', 'tsx', 'demo/server.ts'], options, settings);
  if (isFirst) await keepUntouched();
  return server;
}
