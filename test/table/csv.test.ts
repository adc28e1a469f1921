import { expect, test } from 'vitest';
import { numbered, openTable } from './support.js';

test('exports all matching rows in their order, as often as asked', async () => {
  let { page } = await openTable({
    model: numbered(30),
    title: 'Städte/"A"',
    csv: true,
    filter: true,
    pagesize: 2,
  });
  page = await (await page.fill({ Filter: '3' }).enter()).press('name');
  for (const { response } of [await page.press('Export CSV'), await page.press('Export CSV')]) {
    expect(response.body).toBe(
      '\ufeff"id","name"\r\n13,"Row 13"\r\n23,"Row 23"\r\n3,"Row 3"\r\n30,"Row 30"\r\n',
    );
    expect(response.headers['content-disposition']).toContain("filename*=UTF-8''St%C3%A4dte__A_.csv");
  }
});

test("writes numbers and dates for the locale's Excel, and no formula", async () => {
  const model = [-1234.5, new Date('2024-03-01T10:00Z'), '=1+1', ' @x', '-2', 'a"b\nc', 'a,=1', 'a, -5'].map(
    (value) => ({ value }),
  );
  const { page } = await openTable(
    { model, csv: true },
    { headers: { 'accept-language': 'de' }, plugin: { timeZone: 'UTC' } },
  );
  expect((await page.download('CSV exportieren')).text.split('\r\n').slice(1, -1)).toEqual([
    '-1234,5',
    '2024-03-01 10:00:00',
    `"'=1+1"`,
    `"' @x"`,
    `"'-2"`,
    '"a""b\nc"',
    `"a,'=1"`,
    '"a, -5"',
  ]);
});

test('guards a sign only before a call, in a cell of any length', async () => {
  // A search from each sign to the end of this cell would outlast the test's time limit many times.
  const long = ',-1'.repeat(200_000);
  const model = [long, 'a,-f(1),-2', 'a; +b|c'].map((value) => ({ value }));
  const { page } = await openTable({ model, csv: true });
  const lines = (await page.download('Export CSV')).text.split('\r\n').slice(1, -1);
  expect(lines).toEqual([`"${long}"`, `"a,'-f(1),-2"`, `"a; '+b|c"`]);
});

test('a running export holds no lock, and stops when the client leaves', async () => {
  let stopped;
  const ended = new Promise((resolve) => (stopped = resolve));
  async function* rows() {
    try {
      for (let id = 0; ; id++) yield { id };
    } finally {
      stopped(true);
    }
  }
  const model = { page: () => ({ rows: [{ id: 0 }], total: 1 }), rows };
  const { app, page, client } = await openTable({ model, csv: true });
  const leave = new AbortController();
  const response = await fetch(await app.listen({ host: '127.0.0.1', port: 0 }), {
    method: 'POST',
    body: new URLSearchParams(page.data('Export CSV')),
    headers: { cookie: [...client.cookies].map((pair) => pair.join('=')).join('; ') },
    signal: leave.signal,
  });
  expect(response.headers.get('content-type')).toBe('text/csv; charset=utf-8');
  expect((await client.open('/')).status).toBe(200);
  leave.abort();
  expect(await ended).toBe(true);
});

test('text that cannot run is unchanged', async () => {
  const texts = [
    'Thanks, @robin',
    'Thanks, @robin (ops)',
    'Cold; -5 (at night)',
    'a\n- b',
    'a@b.c',
    '-',
    'x = 1',
  ];
  const { page } = await openTable({
    model: [...texts, 'a, @SUM(1)'].map((value) => ({ value })),
    csv: true,
  });
  const lines = (await page.download('Export CSV')).text.split('\r\n').slice(1, -1);
  expect(lines).toEqual([...texts, "a, '@SUM(1)"].map((text) => `"${text}"`));
});

test.each([
  ['en-GB', '1,2.5'],
  ['es-MX', '1,2.5'],
  ['de-CH', '1;2.5'],
  ['it-CH', '1;2.5'],
  ['de-LI', '1;2.5'],
  ['de-AT', '1;2,5'],
  ['ar-EG', '1;2.5'],
])('in %s, a row is %s', async (locale, line) => {
  const { page } = await openTable(
    { model: [{ a: 1, b: 2.5 }], csv: true },
    { headers: { 'accept-language': locale } },
  );
  const label = { de: 'CSV exportieren', es: 'Exportar CSV' }[locale.slice(0, 2)] ?? 'Export CSV';
  expect((await page.download(label)).text).toContain(`\r\n${line}\r\n`);
});
