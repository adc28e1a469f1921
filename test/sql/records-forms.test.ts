import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { form } from 'fastify-wcf';
import { sqlRecords } from 'fastify-wcf/sql';
import { openPage } from 'fastify-wcf/testing';
import { mount, xform } from '../support/app.js';
import { eachDatabase } from '../support/databases.js';
import { creator } from './records-support.js';

const SHOPS = [
  'create table product (id KEY, name varchar(20), shop_id int not null)',
  'create table bill (id KEY, title varchar(20), shop_id int not null)',
  `create table line (id KEY, bill int not null, pos int not null, product int, part_of int, replaces int,
    unique (bill, pos), foreign key (bill) references bill (id), foreign key (replaces) references bill (id),
    foreign key (product) references product (id), foreign key (part_of) references line (id))`,
  `create table gift (bill int not null, product int not null, primary key (bill, product),
    foreign key (bill) references bill (id), foreign key (product) references product (id))`,
  'create table memo (line int, foreign key (line) references line (id) on delete cascade)',
  'create view titles as select id, title from bill',
  "insert into product (name, shop_id) values ('Ours', 1), ('Theirs', 2)",
  "insert into bill (title, shop_id) values ('First', 1), ('Second', 2)",
  'insert into line (bill, pos) values (1, 1), (1, 2), (1, 3), (2, 1)',
];

const text = (name: string) => `<textField label="${name}" modelReference="${name}"/>`;
const XML = xform(
  `${text('title')}<lookup label="gifts" modelReference="gifts" multiple="true"/>
  <repeat label="Line" modelReference="lines">
    ${['pos', 'part_of', 'replaces'].map(text).join('')}<lookup label="product" modelReference="product"/>
  </repeat>`,
  '<button action="validate" actionReference="saved" label="Save"/><button action="delete" label="Delete"/>',
);

eachDatabase((name, open) => {
  async function shop() {
    const db = await creator(name, open)(...SHOPS);
    const hooks: any = {};
    const records = sqlRecords(db, 'bill', {
      children: { lines: { from: 'line', foreignKey: 'bill' }, gifts: 'gift' },
      where: () => ({ shop_id: 1 }),
      onChange: (_change, context) => hooks.onChange?.(context),
    });
    const { app, log } = await mount();
    app.wcf.page('/', {
      components: [form({ id: 'edit', xml: XML, records, recordKey: 1 })],
      actions: { saved: (context) => hooks.saved?.(context) },
    });
    const titles = form({
      id: 'show',
      xml: xform(text('title')),
      records: sqlRecords(db, 'titles'),
      recordKey: 1,
    });
    app.wcf.page('/titles', { components: [titles] });
    const lines = () => db.selectFrom('line').selectAll().where('bill', '=', 1).orderBy('id').execute();
    return { app, db, log, hooks, lines, visit: () => openPage(app, '/') };
  }

  test('`where` limits what a child points to, though the child lacks its column', async () => {
    const { visit, lines } = await shop();
    for (const [label, value] of Object.entries({
      product: 'Theirs',
      gifts: 'Theirs',
      part_of: '4',
      replaces: '2',
    })) {
      const page = await (await visit()).fill(label, value, 0).press('Save');
      expect([page.errors.length, page.error(label, 0)]).toEqual([1, expect.stringContaining(label)]);
    }
    let page = await visit();
    for (const [label, value] of Object.entries({
      product: 'Ours',
      gifts: 'Ours',
      part_of: '2',
      replaces: '1',
    }))
      page = page.fill(label, value, 0);
    expect((await page.press('Save')).errors).toEqual([]);
    expect((await lines())[0]).toMatchObject({ product: 1, part_of: 2, replaces: 1 });
  });

  test('children can be numbered anew under a unique index', async () => {
    const { visit, lines } = await shop();
    for (const numbers of [
      [2, 3, 4],
      [1, 2, 3],
      [3, 1, 9],
    ]) {
      const page = numbers.reduce((filled, pos, at) => filled.fill('pos', String(pos), at), await visit());
      expect((await page.press('Save')).errors).toEqual([]);
      expect((await lines()).map(({ pos }) => pos)).toEqual(numbers);
    }
  });

  test('children that point to each other can be removed, and deleted with their record', async () => {
    const { db, visit, lines } = await shop();
    await db.insertInto('line').values({ bill: 1, pos: 4, part_of: 3 }).execute();
    await db.updateTable('line').set({ part_of: 1 }).where('id', '=', 2).execute();
    const removed = await (await (await visit()).press('Remove: Line 1')).press('Remove: Line 1');
    const saved = await removed.press('Save');
    expect([saved.errors, (await lines()).map(({ pos }) => pos)]).toEqual([[], [3, 4]]);
    const deleted = await (await saved.press('Delete')).press('Delete');
    expect([deleted.errors, await lines()]).toEqual([[], []]);
  });

  test('a removed child that takes other rows along comes back once, and names them', async () => {
    const { db, visit, lines } = await shop();
    await sql`insert into memo values (1), (1)`.execute(db);
    const warned = await (await (await visit()).press('Remove: Line 1')).fill('title', 'Mine').press('Save');
    expect(warned.errors).toEqual([
      expect.stringMatching(/shown again.* This also deletes 2 rows of memo\.$/),
    ]);
    expect([warned.value('pos', 0), warned.value('title'), (await lines()).length]).toEqual(['1', 'Mine', 3]);
    const saved = await (await warned.press('Remove: Line 1')).press('Save');
    expect([saved.errors, (await lines()).length]).toEqual([[], 2]);
  });

  test("a statement of the application's that is refused blames no field, and is logged", async () => {
    const { visit, hooks, log } = await shop();
    for (const hook of ['saved', 'onChange']) {
      hooks[hook] = ({ transaction }) =>
        transaction.insertInto('product').values({ id: 1, shop_id: 1 }).execute();
      const page = await (await visit()).fill('title', 'Mine').press('Save');
      expect([page.errors, page.error('title'), page.value('title')]).toEqual([
        [expect.stringMatching(/^The database refused/)],
        undefined,
        'Mine',
      ]);
      expect(log.splice(0).map(({ err }) => err.message)).toEqual([
        expect.stringMatching(/unique|duplicate/i),
      ]);
    }
  });

  if (name === 'sqlite')
    test('a record that points to its own child can be deleted', async () => {
      const { db, visit, lines } = await shop();
      await sql`alter table bill add column first_line int references line (id) on delete set null`.execute(
        db,
      );
      await db.updateTable('bill').set({ first_line: 1 }).where('id', '=', 1).execute();
      const deleted = await (await (await visit()).press('Delete')).press('Delete');
      expect([deleted.errors, await lines()]).toEqual([[], []]);
    });

  if (name === 'sqlite')
    test('a compound key whose parts are all left out adds a record', async () => {
      const { app, db } = await shop();
      const [xml, records] = [xform(text('bill') + text('product')), sqlRecords(db, 'gift')];
      app.wcf.page('/gift', {
        components: [
          form({ id: 'gift', xml, records, recordKey: ({ query }) => [query.bill, query.product] }),
        ],
      });
      const page = await (await openPage(app, '/gift')).fill({ bill: '1', product: '1' }).press('Save');
      const statuses = [
        (await page.open('/gift?bill=1&product=1')).status,
        (await page.open('/gift?bill=1')).status,
      ];
      expect(statuses).toEqual([200, 404]);
    });

  if (name === 'sqlite')
    test('a key for records that have none is an error that names the option', async () => {
      await expect(openPage((await shop()).app, '/titles')).rejects.toThrow(
        /"titles" has no key.*option "key"/,
      );
    });
});
