// Users edit through two processes that share a Redis, while one of the two is killed again and again.
import assert from 'node:assert/strict';
import { fork, spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { tokenOf, User, type Answer } from './sessions/user.js';

const USERS = 50;
const DURATION_MS = 15_000;
const MAX_DURATION_MS = 45_000;
const MIN_KILLS = 10;
const MAX_EDITS = 5000;
const MAX_KILLS = 100;
const MAX_TRIES = 40;

if (spawnSync('redis-server', ['--version']).error) {
  console.log('Skipped: redis-server is not installed');
  process.exit();
}

const children: ChildProcess[] = [];
process.on('exit', () => children.forEach((child) => child.kill('SIGKILL')));
setTimeout(() => assert.fail('The benchmark did not end in time'), MAX_DURATION_MS + 45_000);

async function startRedis(): Promise<string> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  const child = spawn('redis-server', ['--bind', '127.0.0.1', '--port', `${port}`, '--save', ''], {
    cwd: tmpdir(),
  });
  children.push(child);
  for await (const line of createInterface(child.stdout))
    if (/ready to accept connections/i.test(line)) return `redis://127.0.0.1:${port}`;
  throw new Error('redis-server ended before it listened');
}

async function startServer() {
  const child = fork(join(import.meta.dirname, 'sessions/failover-server.js'), [redisUrl], { execArgv: [] });
  children.push(child);
  const [port] = (await once(child, 'message')) as [number];
  return { child, port };
}

const redisUrl = await startRedis();
const redis = new Redis(redisUrl);
const [steady, first] = await Promise.all([startServer(), startServer()]);
let victim: typeof first | undefined = first;
const start = performance.now();
/** A slow machine restarts slowly, and gets longer. */
const running = () => performance.now() - start < (count.kills < MIN_KILLS ? MAX_DURATION_MS : DURATION_MS);
const count = {
  kills: 0,
  edits: 0,
  resent: 0,
  acknowledged: 0,
  ranUnacknowledged: 0,
  silent: 0,
  silentAfterCutPage: 0,
  lost: 0,
  twice: 0,
};

async function killAgainAndAgain(): Promise<void> {
  while (running() && count.kills < MAX_KILLS) {
    await sleep(700 + Math.random() * 600);
    const { child } = victim!;
    victim = undefined;
    child.kill('SIGKILL');
    count.kills++;
    victim = await startServer();
  }
}

/** Asks either process, and sends the same again until one answers. */
async function insist(user: User, path: string, body?: string): Promise<Answer & { tries: number }> {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const { port } = (Math.random() < 0.5 && victim) || steady;
    const answer = await user.send(port, path, body).catch(() => undefined);
    if (answer && answer.status !== 503) {
      assert.equal(answer.status, body ? 303 : 200, answer.html);
      return { ...answer, tries };
    }
    if (body) count.resent++;
    await sleep(25);
  }
  throw new Error(`${path} failed ${MAX_TRIES} times`);
}

/** `edits` are the numbers to save, in order. */
async function work(id: number, edits: Iterable<number>): Promise<void> {
  const user = new User();
  let path = `/records/${id}`;
  let { html } = await insist(user, path);
  const acknowledged = new Set<string>();
  for (const edit of edits) {
    count.edits++;
    path = (await insist(user, path, `_wcf=${tokenOf(html)}&edit=${edit}&save=`)).location!;
    const page = await insist(user, path);
    html = page.html;
    if (html.includes(`Saved edit ${edit}.`)) {
      acknowledged.add(String(edit));
      if (Number(await redis.get(`record:${id}`)) !== edit) count.lost++;
    } else if (!/wcf-(notice|summary)/.test(html)) {
      count.silent++;
      // A page that is rendered but never arrives has used up its message.
      if (page.tries > 0) count.silentAfterCutPage++;
    }
  }
  count.acknowledged += acknowledged.size;
  for (const [edit, runs] of Object.entries(await redis.hgetall(`runs:${id}`))) {
    if (Number(runs) > 1) count.twice++;
    if (!acknowledged.has(edit)) count.ranUnacknowledged++;
  }
}

function* whileRunning(): Iterable<number> {
  for (let edit = 1; edit <= MAX_EDITS && running(); edit++) yield edit;
}

// The control: one edit that is sent from two pages does run twice, and must be counted so.
await work(USERS, [1, 1]);
assert.equal(count.twice, 1, 'The count of actions that ran twice does not work');
Object.assign(count, { twice: 0, edits: 0, acknowledged: 0 });

await Promise.all([
  killAgainAndAgain(),
  ...Array.from({ length: USERS }, (_, id) => work(id, whileRunning())),
]);
console.log(`${USERS} users, ${count.kills} kills, ${count.edits} edits, ${count.resent} POSTs sent again`);
console.log(
  `Acknowledged: ${count.acknowledged}. Of the other ${count.edits - count.acknowledged}, ` +
    `${count.ranUnacknowledged} had run, and ${count.silent} showed no message (${count.silentAfterCutPage} of them after a page was cut off)`,
);
console.log(`Acknowledged edits that were lost: ${count.lost} (target 0)`);
console.log(`Actions that ran twice: ${count.twice} (target 0)`);
assert(
  count.acknowledged > 0 && count.resent > 0,
  'The run shows nothing unless edits succeed and kills cut some off',
);
process.exit(count.lost + count.twice > 0 ? 1 : 0);
