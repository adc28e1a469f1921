import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mock } from 'node:test';
import Fastify from 'fastify';
import wcf, { form } from 'fastify-wcf';
import { openDatabase, sqlRecords } from 'fastify-wcf/sql';
import { SqliteQueryCompiler } from 'kysely';
import File from 'libsql';
import { interleave, report } from './measure.js';

const ROWS = 1_000_000;
const [given, searched] = process.argv.slice(2);
const folder = searched ? given! : mkdtempSync(join(tmpdir(), 'wcf-bench-'));
const file = join(folder, 'rows.db');
const raw = new File(file);
if (!searched) {
  for (const [table, size] of Object.entries({ many: ROWS, few: ROWS / 10 }))
    raw.exec(`create table ${table} (id integer primary key, name text);
      with recursive n(i) as (select 1 union all select i + 1 from n where i < ${size})
      insert into ${table} select i, 'Name ' || (i * 7919 % 1000003) from n`);
}

const db = await openDatabase(file);
const app = Fastify();
const records = sqlRecords(db, searched ?? 'many');
await app.register(wcf, { root: import.meta.dirname, beans: { rows: () => records } });
const xml = '<xform><lookup modelReference="key" label="Row" source="rows"/></xform>';
app.wcf.page('/', { components: [form({ id: 'f', xml, model: { key: 1 } })] });
const page = await app.inject('/');

/** A whole request, as the script makes it. */
async function search(text: string): Promise<void> {
  const _wcf = /name="_wcf" value="([^"]+)"/.exec(page.body)![1]!;
  const answer = await app.inject({
    method: 'POST',
    url: '/',
    cookies: Object.fromEntries(page.cookies.map(({ name, value }) => [name, value])),
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
    payload: String(new URLSearchParams({ _wcf, _wcf_check: 'f', _wcf_search: 'f.key', _wcf_text: text })),
  });
  assert(answer.json().suggestions.items.length > 0);
}

async function compare(label: string, text: string): Promise<void> {
  await search(text);
  const { mock: compiler } = mock.method(SqliteQueryCompiler.prototype, 'compileQuery');
  await search(text);
  assert.equal(compiler.calls.length, 1);
  const { sql, parameters } = compiler.calls[0]!.result!;
  compiler.restore();
  const own = raw.prepare(sql);
  const plain = raw.prepare('select * from many where name like ? order by name limit 20');
  const ms = await interleave(
    { lookup: () => search(text), own: () => own.all([...parameters]), plain: () => plain.all(`%${text}%`) },
    { rounds: 6 },
  );
  for (const [name, time] of Object.entries(ms)) console.log(`${label}, ${name}: ${time.toFixed(2)} ms`);
  report(`A search for ${label} / its raw SQL`, ms.lookup / ms.own, { atMost: 1.5 });
  report(`A search for ${label} / a plain LIKE, sorted and limited`, ms.lookup / ms.plain);
}

try {
  if (searched) {
    for (const text of ['name', '7919', '1']) await search(text);
    console.log(process.resourceUsage().maxRSS);
  } else {
    await compare('a rare text', '77777');
    await compare('a text in every row', 'name');
    const [few, many] = ['few', 'many'].map((table) =>
      Number(execFileSync(process.execPath, [...process.execArgv, import.meta.filename, folder, table])),
    );
    report('Memory to search 1,000,000 rows / 100,000', many! / few!, { atMost: 1.5 });
  }
} finally {
  await app.close();
  await db.destroy();
  if (!searched) rmSync(folder, { recursive: true });
}
