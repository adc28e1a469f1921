import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Fastify from 'fastify';
import wcf, { form } from 'fastify-wcf';
import { interleave, report } from './measure.js';

const root = mkdtempSync(join(tmpdir(), 'wcf-bench-'));
const app = Fastify();
await app.register(wcf, { root });

/** Shows a form, and submits it with every field changed. */
function roundTrip(size: number): () => Promise<void> {
  const model = { values: Array.from({ length: size }, () => 0) };
  const fields = model.values.map(
    (_, n) => `<textField id="v${n}" label="Value ${n}" type="int" modelReference="values[${n}]"/>`,
  );
  writeFileSync(
    join(root, `${size}.xml`),
    `<xform style="twocolumn">${fields.join('')}<button id="save" action="validate"/></xform>`,
  );
  const url = `/${size}`;
  app.wcf.page(url, { components: [form({ id: 'f', xmlUri: `${size}.xml`, model })] });
  let cookie = '';
  return async () => {
    const page = await app.inject({ url, headers: { cookie } });
    cookie ||= String(page.headers['set-cookie']).split(';')[0]!;
    const next = model.values[0]! + 1;
    const payload = `_wcf=${/name="_wcf" value="([^"]+)"/.exec(page.body)![1]}&save=x&${fields.map((_, n) => `v${n}=${next}`).join('&')}`;
    await app.inject({
      method: 'POST',
      url,
      payload,
      headers: { cookie, 'content-type': 'application/x-www-form-urlencoded' },
    });
    assert.equal(model.values.at(-1), next);
  };
}

const times = await interleave({ small: roundTrip(200), large: roundTrip(2000) }, { sliceMs: 150 });
console.log(
  `Show and submit: 200 fields ${times.small.toFixed(1)} ms, 2,000 fields ${times.large.toFixed(1)} ms`,
);
report('2,000 fields against 200', times.large / times.small, { atMost: 12 });
rmSync(root, { recursive: true });
