import { startServer } from './cli.js';
import { CHECKOUT } from './project.js';

export const startDemo = () =>
  startServer(['--import', 'tsx', 'demo/server.ts'], { cwd: CHECKOUT, env: { ...process.env, PORT: '0' } });
