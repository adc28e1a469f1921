import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, describe, test } from 'vitest';
import { freePort } from './free-port.js';

const cleanups: (() => Promise<void>)[] = [];
afterAll(async () => void (await Promise.all(cleanups.splice(0).map((cleanup) => cleanup()))));

export function describeRedis(name: string, body: () => void) {
  if (process.env.CI || !spawnSync('redis-server', ['--version']).error) describe(name, body);
  else test.skip(`${name}: redis-server is not installed`, () => {});
}

/** A server that is ended after the test file. Its data outlasts `stop` and `start`. */
export async function startRedis({ cluster = false } = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'wcf-redis-'));
  const port = await freePort();
  const settings = {
    port,
    dir,
    bind: '127.0.0.1',
    save: '3600 1000000',
    ...(cluster && {
      'cluster-enabled': 'yes',
      'cluster-port': await freePort(),
      'cluster-announce-ip': '127.0.0.1',
    }),
  };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const command = (...words: string[]) =>
    String(execFileSync('redis-cli', ['-h', '127.0.0.1', '-p', String(port), ...words])).trim();
  let child;
  let hasSlots = false;

  async function start() {
    if (child) return;
    child = spawn('redis-server', args);
    let log = '';
    await new Promise<void>((resolve, reject) => {
      child.stdout.on('data', (chunk) => /ready to accept/i.test((log += chunk)) && resolve());
      child.on('error', reject).on('exit', () => reject(new Error(`redis-server ended: ${log}`)));
    });
    if (!cluster) return;
    if (!hasSlots) command('cluster', 'addslotsrange', '0', '16383');
    hasSlots = true;
    while (!command('cluster', 'info').includes('cluster_state:ok')) await sleep(100);
  }
  const pause = () => void child.kill('SIGSTOP');
  const resume = () => void child?.kill('SIGCONT');
  async function stop() {
    resume();
    if (child?.kill()) await once(child, 'exit');
    child = undefined;
  }

  cleanups.push(() => stop().then(() => rmSync(dir, { recursive: true })));
  await start();
  return { url: `redis://127.0.0.1:${port}`, port, start, stop, pause, resume, command };
}
