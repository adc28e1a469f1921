import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

export interface Server {
  url: string;
  stop(): Promise<unknown>;
}

/** Starts server.js in a process of its own. */
export async function spawnServer(kind: 'bare' | 'eta' | 'ours' | 'skinned'): Promise<Server> {
  const child = spawn(process.execPath, [join(import.meta.dirname, 'server.js'), kind], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  for await (const url of createInterface(child.stdout))
    return { url, stop: () => (child.stdin.end(), exited) };
  throw new Error(`The server "${kind}" ended before it listened`);
}

export const HEADERS = { 'accept-language': 'en-US' };
