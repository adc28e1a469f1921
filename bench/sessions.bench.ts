// What an idle session holds, and whether the heap stays flat. The server has a process, and so a heap, of its own.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { report } from './measure.js';
import { tokenOf, User } from './sessions/user.js';

const SESSIONS = 10_000;
const BUSY_SESSIONS = 20;
const SOAK_STEPS = 10;
const REQUESTS_PER_STEP = 10_000;

const server = fork(join(import.meta.dirname, 'sessions/soak-server.js'), [String(SESSIONS)], {
  execArgv: ['--expose-gc'],
});
server.on('exit', () => assert.fail('The server ended early'));
const [port] = (await once(server, 'message')) as [number];
let requests = 0;
let saves = 0;

async function measure(message: 'measure' | 'clear' = 'measure') {
  server.send(message);
  return (await once(server, 'message'))[0] as { heap: number; stored: number; edits: number };
}

class Clerk extends User {
  #path = '';
  #fields = '';
  #buttons: string[] = [];
  #ticks: string[] = [];
  #clicks = 0;
  #visits = 0;

  constructor(readonly id: number) {
    super();
  }

  /** With no path, in a new tab. */
  async open(path = `/customers/${this.id}`): Promise<void> {
    requests++;
    const { status, html } = await this.send(port, path);
    assert.equal(status, 200);
    const pairs = (tags: RegExp) =>
      [...html.matchAll(tags)].map(([tag]) =>
        String(
          new URLSearchParams([
            [/ name="([^"]*)"/.exec(tag)![1]!, / value="([^"]*)"/.exec(tag)?.[1] ?? 'on'],
          ]),
        ),
      );
    const texts = pairs(/<input [^>]*type="text"[^>]*>/g);
    this.#visits = Number(new URLSearchParams(texts.join('&')).get('visits'));
    const others = texts.filter((pair) => !pair.startsWith('visits='));
    this.#path = path;
    this.#fields = [`_wcf=${tokenOf(html)}`, 'active=on', ...others].join('&');
    this.#buttons = pairs(/(?<=<th [^>]*>)<button [^>]*>/g);
    this.#ticks = pairs(/<input [^>]*type="checkbox"[^>]*>/g).slice(1);
    assert.deepEqual([texts.length, this.#ticks.length, this.#buttons.length >= 4], [11, 10, true], html);
  }

  reload(): Promise<void> {
    return this.open(this.#path);
  }

  /** Edits and sorts in turn, with one row ticked, and follows the redirect. */
  async click(): Promise<void> {
    const turn = this.#clicks++;
    const edits = turn % 2 === 0;
    const visits = this.#visits + Number(edits);
    const button = edits ? 'save=' : this.#buttons.at(-1 - ((turn >> 1) % 4));
    const body = `${this.#fields}&visits=${visits}&${this.#ticks[turn % 10]}&${button}`;
    requests++;
    saves += Number(edits);
    const { status, location } = await this.send(port, this.#path, body);
    assert.equal(status, 303);
    await this.open(location);
  }
}

/** Runs `work` for each clerk, several at a time. */
async function each(clerks: Clerk[], work: (clerk: Clerk) => Promise<void>): Promise<void> {
  const queue = clerks.values();
  const worker = async () => {
    for (const clerk of queue) await work(clerk);
  };
  await Promise.all(Array.from({ length: 20 }, worker));
}

async function click(clerk: Clerk, times: number): Promise<void> {
  for (let n = 0; n < times; n++) await clerk.click();
}

const newClerks = (length: number) => Array.from({ length }, (_, id) => new Clerk(id));
const megabytes = (bytes: number) => (bytes / 2 ** 20).toFixed(1);

// This also warms up, as compiled code must not count as sessions.
const LONG_USERS = 100;
await each(newClerks(LONG_USERS), (clerk) => clerk.open().then(() => click(clerk, 30)));
report('After 30 clicks in one tab, KB stored per session', (await measure()).stored / LONG_USERS / 1024, {
  atMost: 4,
});
const empty = await measure('clear');

async function reportSize(label: string): Promise<void> {
  const { heap, stored } = await measure();
  report(`${label}, KB stored per session`, stored / SESSIONS / 1024, { atMost: 4 });
  report(`${label}, KB of heap per session`, (heap - empty.heap) / SESSIONS / 1024, { atMost: 4 });
}

const clerks = newClerks(SESSIONS);
await each(clerks, (clerk) => clerk.open());
await reportSize('Just opened');
await each(clerks, (clerk) => click(clerk, 3));
await reportSize('After an edit, a sort and an edit');

// A session grows until it has all the views and pages that it may keep. A few busy ones get there,
// with 13 clicks in each new tab, while all the others reload their page in turn.
const busy = clerks.slice(0, BUSY_SESSIONS);
const idle = clerks.slice(BUSY_SESSIONS);
const samples = [await measure()];
const start = requests;
let reloaded = 0;
for (let step = 1; step <= SOAK_STEPS; step++) {
  while (requests - start < step * REQUESTS_PER_STEP) {
    await each(busy, async (clerk) => {
      await clerk.open();
      await click(clerk, 13);
      for (let n = 0; n < 4; n++) await idle[reloaded++ % idle.length]!.reload();
    });
  }
  const sample = await measure();
  samples.push(sample);
  console.log(
    `Soak, ${requests - start} requests: heap ${megabytes(sample.heap)} MB, stored ${megabytes(sample.stored)} MB (${process.uptime().toFixed(0)} s)`,
  );
}

const [half, last] = [samples[SOAK_STEPS / 2]!, samples.at(-1)!];
assert.equal(last.edits, saves, 'Every edit must reach its model');
report('Heap at the end against half way', last.heap / half.heap, { atMost: 1.02 });
server.removeAllListeners('exit').disconnect();
