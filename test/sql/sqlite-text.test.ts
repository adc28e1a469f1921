import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { form, table } from 'fastify-wcf';
import { openDatabase, sqlRecords, sqlSource } from 'fastify-wcf/sql';
import { openPage } from 'fastify-wcf/testing';
import { mount, xform } from '../support/app.js';

async function database(...statements: string[]) {
  const db = await openDatabase(':memory:');
  onTestFinished(() => db.destroy());
  const run = async (statement: string) => (await sql.raw(statement).execute(db)).rows;
  for (const statement of statements) await run(statement);
  return { db, run };
}

const latin1 = (text: string) => `cast(x'${Buffer.from(text, 'latin1').toString('hex')}' as text)`;

test('text that is not UTF-8 is shown, exported and left as it is stored', async () => {
  const { db, run } = await database(
    `create table person (id integer primary key, name text, note, city text default (${latin1('Köln')}))`,
    `insert into person (name, note) values (${latin1('Müller')}, ${latin1('5 \x80')}), ('José', 'x')`,
  );
  const { app } = await mount();
  const records = sqlRecords(db, 'person');
  const source = sqlSource(db, db.selectFrom('person').selectAll());
  for (const [url, model] of [
    ['/records', records],
    ['/source', source],
  ] as const)
    app.wcf.page(url, { components: [table({ id: 'list', model, csv: true })] });
  const xml = xform(
    ['name', 'note'].map((name) => `<textField label="${name}" modelReference="${name}"/>`).join(''),
  );
  app.wcf.page('/', { components: [form({ id: 'edit', xml, records, recordKey: ({ query }) => query.id })] });

  for (const url of ['/records', '/source']) {
    const page = await openPage(app, url);
    expect(page.rows().map((row) => Object.values(row).slice(1).join())).toEqual([
      'Müller,5 €,Köln',
      'José,x,Köln',
    ]);
    expect((await page.download('Export CSV')).text).toContain('Müller');
  }
  const saved = await (await openPage(app, '/?id=1')).fill('note', 'é').press('Save');
  expect([saved.errors, saved.value('name')]).toEqual([[], 'Müller']);
  expect((await (await openPage(app, '/')).fill('name', 'New').press('Save')).errors).toEqual([]);
  expect(await run('select hex(name) as name, hex(note) as note from person where id = 1')).toEqual([
    { name: '4DFC6C6C6572', note: 'C3A9' },
  ]);
});

test.each(['utf-8', 'utf-16le'])(
  'any other value comes back whole from a database in %s',
  async (encoding) => {
    const { db } = await database(`pragma encoding = '${encoding}'`, 'create table t (v)');
    const values: unknown[] = [
      '',
      'plain',
      '\x01',
      '\x0141',
      '\x02a',
      'a\r\n\tb\x7f',
      'é😀',
      1.5,
      2n ** 62n,
      null,
    ];
    if (encoding === 'utf-8') values.push('a\0b');
    for (const v of values) await db.insertInto('t').values({ v }).execute();
    expect((await db.selectFrom('t').selectAll().execute()).map(({ v }) => v)).toEqual(values);
  },
);

test('no byte ends the process, also in columns that have one name', async () => {
  const { run } = await database();
  for (const bytes of ['80', 'bf', 'c080', 'e9', 'ff', 'eda080', 'f09f98', '6100e9']) {
    const [row] = await run(`select 1 as v, cast(x'${bytes}' as text) as v`);
    expect(row).toEqual({ v: expect.stringMatching(`^.{${bytes.length / 2}}$`) });
  }
});

test('a select that has run before follows a change of its table', async () => {
  const { run } = await database('create table t (a text)', "insert into t values ('é')");
  expect(await run('select * from t')).toEqual([{ a: 'é' }]);
  await run('alter table t add column b default 1');
  expect(await run('select * from t')).toEqual([{ a: 'é', b: 1 }]);
  await run('alter table t rename column a to c');
  expect(await run('select * from t')).toEqual([{ c: 'é', b: 1 }]);
});
