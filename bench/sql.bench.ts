import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Fastify from 'fastify';
import wcf, { table, type TableOptions } from 'fastify-wcf';
import { openDatabase, sqlSource } from 'fastify-wcf/sql';
import { sql } from 'kysely';
import File from 'libsql';
import { interleave, report } from './measure.js';

const ROWS = 1_000_000;
const [given, exported] = process.argv.slice(2);
const folder = exported ? given! : mkdtempSync(join(tmpdir(), 'wcf-bench-'));
const file = join(folder, 'rows.db');
const db = await openDatabase(file);
const app = Fastify();
await app.register(wcf, { root: import.meta.dirname });
const show = (url: string, model: TableOptions<unknown>['model']): unknown =>
  app.wcf.page(url, { components: [table({ id: 't', model, columns: ['id', 'name', 'size'], csv: true })] });

/** Runs in a process of its own, and prints its peak memory. */
async function exportRows(count: number): Promise<void> {
  show('/', sqlSource(db, sql`select * from t where id <= ${count} order by name`));
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  const page = await fetch(url);
  const html = await page.text();
  const { body } = await fetch(url, {
    method: 'POST',
    headers: { cookie: page.headers.get('set-cookie')!.split(';')[0]! },
    body: new URLSearchParams({ _wcf: /name="_wcf" value="([^"]+)"/.exec(html)![1]!, 't.csv': 'x' }),
  });
  let lines = 0;
  for await (const chunk of body!) for (const byte of chunk) if (byte === 10) lines++;
  assert.equal(lines, count + 1);
  console.log(process.resourceUsage().maxRSS);
}

/** Whole requests for the pages of a `wcf:sqlTable`. */
async function compareTags(): Promise<void> {
  mkdirSync(join(folder, 'pages'));
  writeFileSync(
    join(folder, 'pages/index.xml'),
    `<form xmlns:wcf="urn:wcf" xmlns:c="urn:wcf:core" xmlns:sql="urn:wcf:sql">
      <wcf:sqlTable id="t" maxRows="10" orderBy="name">
        <sql:query var="r">select * from t <wcf:sqlTableOrderBy/></sql:query>
        <table><c:forEach var="row" items="\${r.rows}">
          <tr><td>\${row.id}</td><td>\${row.name}</td><td>\${row.size}</td></tr>
        </c:forEach></table>
        <wcf:sqlTablePageNavigations result="r"/>
      </wcf:sqlTable>
    </form>`,
  );
  const site = Fastify();
  await site.register(wcf, { root: folder, pages: 'pages', db });
  /** Presses buttons in a session of its own, and gives a way to load the page that they lead to. */
  async function after(labels: string[], number: number): Promise<() => Promise<void>> {
    let [url, page] = ['/', await site.inject('/')];
    const cookies = Object.fromEntries(page.cookies.map(({ name, value }) => [name, value]));
    for (const label of labels) {
      const button = new RegExp(`<button[^>]*"${label}"[^>]*>`).exec(page.body)![0];
      const token = /name="_wcf" value="([^"]+)"/.exec(page.body)![1]!;
      const payload = String(new URLSearchParams({ _wcf: token, [/name="([^"]+)"/.exec(button)![1]!]: '' }));
      const headers = { 'content-type': 'application/x-www-form-urlencoded' };
      url = (await site.inject({ method: 'POST', url, cookies, headers, payload })).headers.location!;
      page = await site.inject({ url, cookies });
    }
    const shown = `Page ${number} `;
    return async () => assert((await site.inject({ url, cookies })).body.includes(shown));
  }
  const ms = await interleave({
    first: await after(['Next page', 'First page'], 1),
    last: await after(['Last page'], ROWS / 10),
    previous: await after(['Last page', 'Previous page'], ROWS / 10 - 1),
    count: () => sql`select count(*) from t`.execute(db),
  });
  for (const [name, time] of Object.entries(ms)) console.log(`sqlTable, ${name}: ${time.toFixed(2)} ms`);
  report('sqlTable: the last page / the first', ms.last / ms.first, { atMost: 3 });
  report('sqlTable: the page before the last / the first', ms.previous / ms.first, { atMost: 3 });
  await site.close();
}

async function compare(): Promise<void> {
  const raw = new File(file);
  raw.exec(`create table t (id integer primary key, name text, size integer);
    with recursive n(i) as (select 1 union all select i + 1 from n where i < ${ROWS})
    insert into t select i, case when i % 1000 then 'Name ' || (i * 7919 % 500009) end, i % 977 from n;
    create index by_name on t (name)`);
  const count = raw.prepare('select count(*) from t');
  const first = raw.prepare('select * from t where name is not null order by name, id limit 10');
  const rows = first.all();
  const source = sqlSource(db, db.selectFrom('t').selectAll().orderBy('name'));
  show('/sql', source);
  show('/render', { page: () => ({ rows, total: ROWS }) });
  const open = (url: string) => async () => assert.equal((await app.inject(url)).statusCode, 200);
  const at = (offset: number) => () =>
    source.page({ sort: [], filter: '', columns: [], locale: 'en', offset, limit: 10 }, undefined!);
  const ms = await interleave({
    page: open('/sql'),
    render: open('/render'),
    raw: () => [count.all(), first.all()],
    first: at(0),
    last: at(ROWS - 10),
    previous: at(ROWS - 20),
  });
  for (const [name, time] of Object.entries(ms)) console.log(`${name}: ${time.toFixed(2)} ms`);
  report('A page / its raw queries plus the render', ms.page / (ms.raw + ms.render), { atMost: 1.5 });
  report('Reading the last page / the first', ms.last / ms.first, { atMost: 3 });
  report('Reading the page before the last / the first', ms.previous / ms.first, { atMost: 3 });
  await compareTags();
  const [few, many] = [ROWS / 10, ROWS].map((size) =>
    Number(execFileSync(process.execPath, [...process.execArgv, import.meta.filename, folder, `${size}`])),
  );
  console.log(`Peak memory of the exports: ${few! >> 10} MB and ${many! >> 10} MB`);
  report('Memory to export 1,000,000 rows / 100,000', many! / few!, { atMost: 1.5 });
}

try {
  await (exported ? exportRows(Number(exported)) : compare());
} finally {
  await app.close();
  await db.destroy();
  if (!exported) rmSync(folder, { recursive: true });
}
