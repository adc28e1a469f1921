import assert from 'node:assert/strict';
import autocannon from 'autocannon';
import { median, report } from './measure.js';
import { assertEquivalent } from './pages/equivalent.js';
import { HEADERS, spawnServer } from './pages/spawn.js';

const USERS = 10;
const [ours, eta] = await Promise.all([spawnServer('ours'), spawnServer('eta')]);

/** Each connection is a user with a session of their own. Every request opens a view, and stores what it offers. */
const cookies: string[] = [];
for (let user = 0; user < USERS; user++) {
  const first = await fetch(ours.url, { headers: HEADERS });
  await first.text();
  const cookie = first.headers.getSetCookie()[0]!.split(';')[0]!;
  const second = await fetch(ours.url, { headers: { ...HEADERS, cookie } });
  assert.deepEqual(second.headers.getSetCookie(), [], 'The session was not kept');
  assertEquivalent('Eta', await (await fetch(eta.url)).text(), await second.text());
  cookies.push(cookie);
}

async function requestsPerSecond(url: string, duration: number): Promise<number> {
  let user = 0;
  const result = await autocannon({
    url,
    duration,
    connections: USERS,
    setupClient: (client) => client.setHeaders({ ...HEADERS, cookie: cookies[user++ % USERS] }),
  });
  assert.equal(result.errors + result.non2xx, 0, 'Some requests failed');
  return result['2xx'] / result.duration;
}

const rates = { ours: [] as number[], eta: [] as number[] };
for (const { url } of [ours, eta]) await requestsPerSecond(url, 3);
for (let round = 0; round < 7; round++) {
  rates.ours.push(await requestsPerSecond(ours.url, 1));
  rates.eta.push(await requestsPerSecond(eta.url, 1));
}
await Promise.all([ours.stop(), eta.stop()]);

const [ourRate, etaRate] = [median(rates.ours), median(rates.eta)];
console.log(
  `The table of 50 rows, ${USERS} users: ours ${ourRate.toFixed(0)} requests a second, Fastify with Eta ${etaRate.toFixed(0)}`,
);
report('Requests a second, against bare Fastify with Eta', ourRate / etaRate, { atLeast: 0.5 });
