import assert from 'node:assert/strict';
import { median, report } from './measure.js';
import { HEADERS, spawnServer } from './pages/spawn.js';

/** Milliseconds from starting a process to the last byte of its first page. */
async function firstPage(kind: 'bare' | 'skinned', expected: RegExp): Promise<number> {
  const start = performance.now();
  const server = await spawnServer(kind);
  const html = await (await fetch(server.url, { headers: HEADERS })).text();
  const time = performance.now() - start;
  await server.stop();
  assert.match(html, expected);
  return time;
}

// This loads our own HTTP client, which is not what is measured.
await firstPage('bare', /Orders/);
const times = { bare: [] as number[], skinned: [] as number[] };
for (let round = 0; round < 7; round++) {
  times.bare.push(await firstPage('bare', /Orders/));
  times.skinned.push(await firstPage('skinned', /<section class="custom">.*A-10049/s));
}
const [bare, skinned] = [median(times.bare), median(times.skinned)];
console.log(
  `First page from a cold start: with a custom skin ${skinned.toFixed(0)} ms, bare Fastify ${bare.toFixed(0)} ms`,
);
report("First page with a custom 1.0 skin, against bare Fastify's", skinned / bare, { atMost: 3 });
