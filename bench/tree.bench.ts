import assert from 'node:assert/strict';
import Fastify from 'fastify';
import wcf, { tree } from 'fastify-wcf';
import { interleave, report } from './measure.js';

interface Item {
  id?: number;
  label: string;
  children: Item[];
}

const app = Fastify();
await app.register(wcf, { root: import.meta.dirname });

let count = 0;
const items = (length: number, keyed: boolean, below = (): Item[] => []): Item[] =>
  Array.from({ length }, () => ({
    id: keyed ? ++count : undefined,
    label: `Item ${++count}`,
    children: below(),
  }));

const nested = (depth: number): Item[] => (depth === 0 ? [] : items(10, true, () => nested(depth - 1)));

/** Opens the last row `depth` times over, then closes and opens the innermost one in turn. */
function clicker(name: string, model: Item[], depth: number): () => Promise<void> {
  const path = `/${name}`;
  app.wcf.page(path, { components: [tree({ id: 't', model, selmode: 'multi', groupSize: 10 })] });
  let [url, cookie, html, button] = [path, '', '', ''];
  const show = async (): Promise<void> => {
    const page = await app.inject({ url, headers: { cookie } });
    cookie ||= String(page.headers['set-cookie']).split(';')[0]!;
    html = page.body;
  };
  const press = async (name: string): Promise<void> => {
    assert.ok(html.includes(`name="${name}"`));
    const payload = `_wcf=${/name="_wcf" value="([^"]+)"/.exec(html)![1]}&${name}=x`;
    const headers = { cookie, 'content-type': 'application/x-www-form-urlencoded' };
    url = String((await app.inject({ method: 'POST', url, payload, headers })).headers.location);
    await show();
  };
  return async () => {
    if (!html) await show();
    for (; depth > 0; depth--) {
      button = [...html.matchAll(/name="([^"]+)\.expand"/g)].at(-1)![1]!;
      await press(`${button}.expand`);
    }
    await press(`${button}.collapse`);
    await press(`${button}.expand`);
  };
}

const pairs = {
  '1,111,110 nodes against 1,110, both with 30 rows': [nested(6), nested(3), 2],
  '100,000 siblings with keys against 100, with 50 and 20 rows': [
    items(100_000, true),
    items(100, true),
    4,
    1,
  ],
  '100,000 siblings without keys against 100, with 50 and 20 rows': [
    items(100_000, false),
    items(100, false),
    4,
    1,
  ],
} satisfies Record<string, [Item[], Item[], number, number?]>;

const runs = Object.entries<[Item[], Item[], number, number?]>(pairs).map(
  ([label, [large, small, depth, smallDepth = depth]], index) => ({
    label,
    large: clicker(`large${index}`, large, depth),
    small: clicker(`small${index}`, small, smallDepth),
    rows: (depth + 1) / (smallDepth + 1),
  }),
);
for (const { label, large, small, rows } of runs) {
  const times = await interleave({ large, small }, { rounds: 9, sliceMs: 80 });
  console.log(`Close and open a row: large ${times.large.toFixed(1)} ms, small ${times.small.toFixed(1)} ms`);
  report(label, times.large / times.small, { atMost: 1.25 * rows });
}
