import { DefaultQueryCompiler, sql } from 'kysely';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ActionError, form, RecordError, wizard } from 'fastify-wcf';
import { openDatabase, sqlRecords } from 'fastify-wcf/sql';
import { mount, xform } from '../support/app.js';
import { Client } from '../support/client.js';
import { eachDatabase } from '../support/databases.js';
import { pageFile } from '../support/pages.js';

const SERIAL = {
  sqlite: 'integer primary key',
  postgres: 'serial primary key',
  mysql: 'integer primary key auto_increment',
};

const schema = (serial: string) => `
  create table bill (id ${serial}, title varchar(12) not null unique, note varchar(40), visits integer,
    state varchar(8) not null default 'open', total numeric(6, 2), shop integer not null default 1,
    constraint few check (visits < 5000));
  create table line (bill_id integer not null, pos integer not null, item varchar(20), price numeric(6, 2) not null,
    primary key (bill_id, pos), foreign key (bill_id) references bill (id) on update cascade);
  create table payment (id ${serial}, bill_id integer, foreign key (bill_id) references bill (id) on update cascade);
  create table memo (id ${serial}, bill_id integer,
    foreign key (bill_id) references bill (id) on update cascade on delete cascade);
  create view titles as select id, title from bill;
  insert into bill (title, note, visits, total) values ('First', 'old', 5, 3.30), ('Second', '', 0, 0);
  insert into line values (1, 1, 'Tea', 1.10), (1, 2, 'Cake', 2.20)`;

const text = (label: string, more = '') =>
  `<textField label="${label}" modelReference="${label.toLowerCase()}" ${more}/>`;
const HEAD = ['Title', 'Note', 'Visits', 'State'].map((label) => text(label)).join('');
const LINES = `<repeat modelReference="lines" label="Line">${text('Pos')}${text('Item')}${text('Price')}</repeat>`;
const TOTAL = text('Total', 'value="#{Sum(lines, price)}"');
const BUTTONS = `<button action="validate" actionReference="saved" label="Save"/>
  <button action="validate" actionReference="saved" forward="/" label="Save and add"/>
  <button action="validate" forward="/?id=2" label="Save and leave"/>
  <button action="delete" actionReference="deleted" label="Delete"/>`;

eachDatabase((name, open) => {
  async function shop({
    fields = HEAD + LINES + TOTAL,
    table = 'bill',
    page = undefined,
    timeout = 5000,
  }: any = {}) {
    const db = await open({ timeout });
    const run = async (script: string) => {
      let rows;
      for (const statement of script.split(';')) ({ rows } = await sql.raw(statement).execute(db));
      return rows;
    };
    await run(schema(SERIAL[name]));
    const writes: string[] = [];
    const hooks: any = {};
    const records = sqlRecords(db, table, {
      ...(table === 'bill' && { children: { lines: 'line' }, where: () => ({ shop: 1 }) }),
      onChange({ kind, table, before, after }) {
        const changed = before && after ? Object.keys(after).filter((key) => after[key] !== before[key]) : [];
        writes.push([kind, table, ...changed].join(' '));
      },
    });
    const site = await mount({}, { db });
    const formOf = (id: string, xml: string, options = {}) =>
      form({
        id,
        xml,
        records,
        recordKey: ({ query }) => query.id,
        // It runs after the record is read, and before the transaction begins.
        check: async (values) => {
          const script = hooks.meanwhile;
          hooks.meanwhile = undefined;
          if (script) await run(script);
          return hooks.check?.(values);
        },
        ...options,
      });
    site.app.wcf.page('/', {
      components: [formOf('f', xform(fields, BUTTONS))],
      actions: {
        async saved(context) {
          context.notify('Saved');
          await hooks.saved?.(context);
        },
        deleted: (context) => hooks.deleted?.(context),
      },
      ...page?.(formOf, db),
    });
    const column = async (query: string) => (await run(query)).map((row) => String(Object.values(row)[0]));
    const items = () => column('select item from line order by bill_id, pos');
    const visit = (url = '/?id=1') => site.client.open(url);
    return { ...site, run, column, items, writes, hooks, visit, db };
  }

  describe('saving', () => {
    test('writes only what has changed, and nothing if nothing has', async () => {
      const { visit, writes, run, column } = await shop();
      const page = await (await visit()).press('Save');
      expect([page.notices, writes]).toEqual([['Saved'], []]);
      const next = await page.fill({ Note: '' }).fill('Price', '1.1', 0).fill('Item', 'Pie', 1).press('Save');
      expect(writes).toEqual(['update bill note', 'update line item']);
      expect(await run('select note from bill order by id')).toEqual([{ note: null }, { note: '' }]);
      const added = await (await next.press('Remove: Line 1')).press('Add');
      await added.fill('Pos', '1', 1).fill('Price', '0.10', 1).press('Save');
      expect(writes.slice(2)).toEqual(['delete line', 'update bill total', 'insert line']);
      expect((await column('select total from bill where id = 1')).map(Number)).toEqual([2.3]);
    });

    test('the action runs in the transaction, and any failure takes all back', async () => {
      const { visit, hooks, column, items, log } = await shop();
      const failures = [
        ({ setError }) => setError('note', 'No'),
        () => Promise.reject(new ActionError('No')),
        () => Promise.reject(new RecordError('busy')),
        () => Promise.reject(new Error('Broken')),
      ];
      let page = (await visit()).fill({ Title: 'Mine' }).fill('Item', 'Pie', 0);
      for (const fail of failures) {
        hooks.saved = async (context) => {
          await context.transaction.insertInto('memo').values({ bill_id: context.model.id }).execute();
          await fail(context);
        };
        page = await page.press('Save');
        expect([page.value('Title'), page.value('Item', 0)]).toEqual(['Mine', 'Pie']);
        expect(page.notices).not.toContain('Saved');
        expect([await items(), await column('select id from memo')]).toEqual([['Tea', 'Cake'], []]);
      }
      expect(log.map(({ err }) => err.message)).toEqual(['Broken']);
      hooks.saved = undefined;
      await page.press('Save');
      expect(await column('select title from bill where id = 1')).toEqual(['Mine']);
    });

    test('a constraint is a plain message on its field', async () => {
      const { visit, client, writes } = await shop();
      let page = await (await visit()).fill({ Title: 'Second' }).press('Save');
      expect(page.error('Title')).toBe('Title: another record already has this value.');
      page = await page.fill({ Title: 'First', Visits: '6000' }).press('Save');
      expect(page.error('Visits')).toBe('Visits: this value is not allowed.');
      page = await page.fill({ Visits: '5' }).fill('Pos', '1', 1).press('Save');
      expect(page.error('Pos', 1)).toBe('Pos: another record already has this value.');
      page = await page.fill('Price', '1.234', 0).fill('Price', '10000', 1).press('Save');
      expect(page.errors).toEqual([
        expect.stringMatching(/2 decimal places/),
        expect.stringMatching(/4 digits/),
      ]);
      client.headers = { 'accept-language': 'de' };
      page = await (await visit()).fill({ Title: 'Second' }).press('Save');
      expect(page.error('Title')).toBe('Title: Ein anderer Datensatz hat diesen Wert bereits.');
      expect(writes).toEqual([]);
    });

    test("a whole number past its column's range is told the bound", async () => {
      const { visit } = await shop({ fields: text('Visits') + text('Total') + LINES });
      const page = await (
        await visit()
      )
        .fill({ Visits: name === 'sqlite' ? '9223372036854775808' : '2147483648' })
        .fill('Pos', name === 'sqlite' ? '-9223372036854775809' : '-2147483649', 0)
        .press('Save');
      const [min, max] = name === 'sqlite' ? [-(2n ** 63n), 2n ** 63n - 1n] : [-(2 ** 31), 2 ** 31 - 1];
      expect([page.error('Visits'), page.error('Pos', 0)]).toEqual([
        `Visits must be ${max} or less.`,
        `Pos must be ${min} or more.`,
      ]);
    });

    test('a changed key takes its children along, and the view follows it', async () => {
      const { visit, column, run } = await shop({ fields: text('Id') + HEAD + LINES });
      const page = await (
        await visit()
      )
        .fill({ Id: '70' })
        .fill('Pos', '9', 1)
        .fill('Item', 'Pie', 0)
        .press('Save');
      expect([page.status, page.errors, page.value('Id')]).toEqual([200, [], '70']);
      expect(await run('select bill_id, pos, item from line order by pos')).toEqual([
        { bill_id: 70, pos: 1, item: 'Pie' },
        { bill_id: 70, pos: 9, item: 'Cake' },
      ]);
      await page.fill({ Note: 'moved' }).press('Save');
      expect(await column('select note from bill where id = 70')).toEqual(['moved']);
    });

    test('takes no more statements for more children that are unchanged', async () => {
      const { visit, run } = await shop({ fields: HEAD + LINES });
      const statements = vi.spyOn(DefaultQueryCompiler.prototype, 'compileQuery');
      onTestFinished(() => statements.mockRestore());
      const counts: number[] = [];
      for (const first of [10, 20, 30]) {
        await run(`insert into line values ${[0, 1, 2, 3, 4].map((at) => `(1, ${first + at}, 'More', 1)`)}`);
        const page = (await visit()).fill('Item', `Pie ${first}`, 0);
        statements.mockClear();
        expect((await page.press('Save')).notices).toEqual(['Saved']);
        counts.push(statements.mock.calls.length);
      }
      // The first save also reads the schema.
      expect(counts[1]).toBeGreaterThan(2);
      expect(counts[2]).toBe(counts[1]);
    });

    test('a view is shown and never written', async () => {
      const { visit } = await shop({ table: 'titles', fields: text('Title') });
      const page = await (await visit('/')).forge('Save', { 'f.title': 'Mine' });
      expect(page.errors).toEqual(['This record cannot be changed.']);
    });
  });

  // Either before the submit arrives, or between its read and its transaction.
  describe.each(['before', 'during'])('a change by another user %s the submit', (when) => {
    async function race(options?) {
      const site = await shop(options);
      const meanwhile = (script) => (when === 'before' ? site.run(script) : (site.hooks.meanwhile = script));
      return { ...site, meanwhile, page: await site.visit() };
    }

    test('to other fields and rows is kept, and counts in a stored total', async () => {
      const { page, meanwhile, run, items } = await race();
      await meanwhile(`update bill set note = 'theirs', total = 13.30 where id = 1;
        update line set item = 'Coffee' where pos = 1; insert into line values (1, 3, 'Soup', 10)`);
      const next = await page.fill({ Title: 'Mine' }).fill('Price', '2.10', 0).press('Save');
      expect([next.errors, await items()]).toEqual([[], ['Coffee', 'Cake', 'Soup']]);
      const [{ title, note, total }] = await run('select * from bill where id = 1');
      expect([title, note, Number(total), next.value('Total')]).toEqual(['Mine', 'theirs', 14.3, '14.30']);
    });

    test('is held to `check` and `constraint` together with the first', async () => {
      const fields = HEAD + text('Total', 'constraint="#{value le visits}" message="Too much"') + LINES;
      const { page, meanwhile, hooks, run } = await race({ fields });
      hooks.check = ({ note, state }) =>
        note === 'mine' && state === 'paid' ? { path: 'note', message: 'It is paid' } : undefined;
      await meanwhile("update bill set state = 'paid' where id = 1");
      let next = await page.fill({ Note: 'mine' }).press('Save');
      expect([next.error('Note'), next.value('Note'), next.notices]).toEqual(['It is paid', 'mine', []]);

      await meanwhile('update bill set visits = 4 where id = 1');
      next = await next.fill({ Note: 'ours', Total: '4.50' }).press('Save');
      expect([next.error('Total'), next.value('Total')]).toEqual(['Too much', '4.50']);

      hooks.check = ({ lines }) => (lines.length > 2 ? 'Too many lines' : undefined);
      await meanwhile("insert into line values (1, 3, 'Soup', 10)");
      next = await next.fill({ Total: '4' }).press('Save');
      if (when === 'during') next = await next.press('Save');
      expect(next.errors).toEqual(['Too many lines']);
      expect(await run('select note from bill where id = 1')).toEqual([{ note: 'old' }]);
    });

    test('to the same field is told once, even if the value is the same', async () => {
      const { page, meanwhile, column } = await race();
      await meanwhile(
        `update bill set note = 'theirs', visits = 6 where id = 1; update line set item = 'Bun' where pos = 2`,
      );
      const next = await page.fill({ Note: 'mine', Visits: '6' }).fill('Item', 'Pie', 1).press('Save');
      expect(next.errors.map((error) => /“(.*)”/.exec(error)![1])).toEqual(['theirs', '6', 'Bun']);
      expect([next.value('Note'), next.notices]).toEqual(['mine', []]);
      expect((await next.press('Save')).errors).toEqual([]);
      expect(await column('select note from bill where id = 1')).toEqual(['mine']);
    });

    test('that removes a row is kept, unless the user has edited that row', async () => {
      const { page, meanwhile, items } = await race({ fields: HEAD + LINES });
      await meanwhile('delete from line');
      let next = await page.fill('Item', 'Pie', 1).press('Save');
      expect([next.errors.length, await items()]).toEqual([1, []]);
      if (when === 'during') next = await next.press('Save');
      expect(next.error('Pos')).toMatch(/^Line 1 was removed by someone else/);
      expect(['Pos', 'Item', 'Price'].map((label) => next.value(label))).toEqual([
        '2',
        'Pie',
        expect.stringMatching(/^2\.2/),
      ]);
      expect([(await next.press('Save')).errors, await items()]).toEqual([[], ['Pie']]);
    });

    test('to a row that the user has removed brings it back', async () => {
      const { page, meanwhile, items } = await race();
      const removed = await page.press('Remove: Line 1');
      await meanwhile("update line set item = 'Coffee' where pos = 1");
      let next = await removed.press('Save');
      if (when === 'during') next = await next.press('Save');
      expect(next.errors).toEqual([expect.stringMatching(/changed by someone else, so it is shown again/)]);
      expect([next.value('Item', 0), await items()]).toEqual(['Coffee', ['Coffee', 'Cake']]);
      await (await next.press('Remove: Line 1')).press('Save');
      expect(await items()).toEqual(['Cake']);
    });

    test('that deletes the record is told, and all text stays', async () => {
      const { page, meanwhile, visit, column } = await race();
      await meanwhile('delete from line; delete from bill where id = 1');
      let next = await page.fill({ Note: 'mine' }).press('Save');
      for (let round = 0; round < 2; round++, next = await next.press('Save')) {
        expect([next.status, next.errors]).toEqual([200, [expect.stringMatching(/has been deleted/)]]);
        expect([next.value('Title'), next.value('Note'), next.value('Item', 1)]).toEqual([
          'First',
          'mine',
          'Cake',
        ]);
      }
      expect([(await visit()).status, await column('select id from bill')]).toEqual([404, ['2']]);
    });
  });

  test('users who each add 1 at the same time, and try again when told, lose no count', async () => {
    const { app, column } = await shop({ fields: HEAD });
    async function addOne(client) {
      for (;;) {
        const page = await client.open('/?id=2');
        const next = await page.fill({ Visits: String(Number(page.value('Visits')) + 1) }).press('Save');
        if (next.errors.length === 0) return;
      }
    }
    await Promise.all([1, 2, 3, 4].map(() => addOne(new Client(app))));
    expect(await column('select visits from bill where id = 2')).toEqual(['4']);
  });

  describe('a new record', () => {
    test('gets defaults and its key, and is added once', async () => {
      const { visit, hooks, run, column, items } = await shop();
      const blank = await visit('/');
      expect((await blank.press('Save')).errors).toEqual(['Title is required. Please fill it in.']);
      let model;
      hooks.saved = (context) => (model ??= structuredClone(context.model));
      const typed = (await blank.fill({ Title: 'New' }).press('Add')).fill({
        Pos: '1',
        Item: 'Jam',
        Price: '4',
      });
      const saved = await typed.press('Save');
      expect(model).toMatchObject({ id: 3, state: 'open', note: null, shop: 1, lines: [{ bill_id: 3 }] });
      expect(saved.value('State')).toBe('open');
      await saved.press('Save');
      expect((await typed.fill({ Note: 'after Back' }).press('Save')).errors).toEqual([]);
      expect((await visit(saved.url)).value('Note')).toBe('after Back');
      expect([await run('select note from bill where id > 2'), await items()]).toEqual([
        [{ note: 'after Back' }],
        ['Tea', 'Cake', 'Jam'],
      ]);
      await (await visit('/')).fill({ Title: 'Next' }).press('Save');
      expect(await column('select title from bill where id > 2 order by id')).toEqual(['New', 'Next']);
    });

    test('is followed by another after a forward, which an old page cannot save', async () => {
      const { visit, column } = await shop();
      const first = await visit('/');
      const second = await first.fill({ Title: 'A' }).press('Save and add');
      expect(second.value('Title')).toBe('');
      expect((await first.fill({ Title: 'A2' }).press('Save')).notices).toEqual([
        expect.stringMatching(/another record/),
      ]);
      await (await second.fill({ Title: 'B' }).press('Save')).fill({ Title: 'B2' }).press('Save');
      expect(await column('select title from bill where id > 2 order by id')).toEqual(['A', 'B2']);
    });

    test('is changed, not added again, by a user who left and came back', async () => {
      const { visit, column } = await shop();
      const first = await visit('/');
      await first.fill({ Title: 'A' }).press('Save and leave');
      const back = await first.fill({ Title: 'A2' }).press('Save');
      expect([back.errors, back.value('Title')]).toEqual([[], 'A2']);
      expect(await column('select title from bill where id > 2')).toEqual(['A2']);
    });

    test('is not added again from a page whose session has expired', async () => {
      const { visit, app, column } = await shop();
      const saved = await (await visit('/')).fill({ Title: 'New' }).press('Save');
      const stranger = new Client(app);
      await stranger.open('/');
      const sent = await stranger.post(saved.url, saved.fill({ Title: 'Newer' }).data('Save'));
      const next = await (await stranger.follow(saved.url, sent)).press('Save');
      expect([next.value('Title'), next.errors]).toEqual([
        'Newer',
        [expect.stringMatching(/was saved before/)],
      ]);
      expect(await column('select title from bill where id > 2')).toEqual(['New']);
    });
  });

  test('a live check of a deleted record says so, and keeps the text', async () => {
    const { visit, run, client } = await shop();
    const page = (await visit()).fill({ Note: 'mine' });
    await run('delete from line; delete from bill where id = 1');
    const check = [...page.data(), ['_wcf_check', 'f'], ['_wcf_left', 'f.note']];
    const { said, regions } = (await client.post(page.url, check)).json();
    expect(said).toMatch(/has been deleted/);
    expect(Object.values(regions).join()).toMatch(
      /has been deleted.*value="First".*value="mine".*value="Cake"/s,
    );
  });

  test('a record that another transaction holds for too long says "Try again"', async () => {
    const { visit, db, column } = await shop({ timeout: 700 });
    const page = (await visit()).fill({ Note: 'mine' });
    const other = await openDatabase(db.location);
    onTestFinished(() => other.destroy());
    const busy = await other.transaction().execute(async (transaction) => {
      await sql`update bill set visits = 9`.execute(transaction);
      return page.press('Save');
    });
    expect([busy.value('Note'), busy.errors]).toEqual(['mine', [expect.stringMatching(/Try again\.$/)]]);
    await busy.press('Save');
    expect(await column('select note from bill where id = 1 and visits = 9')).toEqual(['mine']);
  });

  test('an expired page does not add a saved child again', async () => {
    const { visit, app, items } = await shop();
    const added = await (await visit()).press('Add');
    const saved = await added.fill('Pos', '3', 2).fill('Item', 'Jam', 2).fill('Price', '1', 2).press('Save');
    const stranger = new Client(app);
    await stranger.open('/');
    const sent = await stranger.post(saved.url, saved.fill('Item', 'Pie', 0).data('Save'));
    const next = await (await stranger.follow(saved.url, sent)).press('Save');
    expect([next.errors, await items()]).toEqual([[], ['Pie', 'Cake', 'Jam']]);
  });

  test('a total in one form counts what is typed in a connected one', async () => {
    const { visit, column } = await shop({
      page: (formOf) => ({
        components: [formOf('a', xform(TOTAL, '')), formOf('b', xform(LINES, BUTTONS))],
        connect: [['a', 'b']],
      }),
    });
    await (await visit()).fill('Price', '5', 0).press('Save');
    expect((await column('select total from bill where id = 1')).map(Number)).toEqual([7.2]);
  });

  test('a key outside `where`, or of another type, is missing', async () => {
    const { visit, run } = await shop();
    await run('update bill set shop = 2 where id = 2');
    for (const key of ['2', '9', 'x']) expect((await visit(`/?id=${key}`)).status).toBe(404);
  });

  describe('several forms over one record', () => {
    test('that are connected save it once, and each shows its own errors', async () => {
      const { visit, writes } = await shop({
        page: (formOf) => ({
          components: [formOf('a', xform(text('Title'), '')), formOf('b', xform(text('Note'), BUTTONS))],
          connect: [['a', 'b']],
        }),
      });
      const refused = await (await visit('/')).fill({ Title: 'First', Note: 'n' }).press('Save');
      expect(refused.error('Title')).toMatch(/already has/);
      const saved = await refused.fill({ Title: 'New' }).press('Save');
      await saved.fill({ Title: 'Newer', Note: 'm' }).press('Save');
      expect(writes).toEqual(['insert bill', 'update bill title note']);
    });

    test('in a wizard save it at Finish, and a refusal leads to the page at fault', async () => {
      const summary = '<label modelReference="title"/>';
      const { visit, writes, column } = await shop({
        page: (formOf) => ({
          components: [
            wizard({
              id: 'w',
              pages: [text('Title'), LINES, summary + text('Note') + TOTAL].map((fields, at) =>
                formOf(`p${at}`, `<xform>${fields}</xform>`),
              ),
            }),
          ],
        }),
      });
      let page = await (await (await visit('/')).fill({ Title: 'First' }).press('Next')).press('Add');
      page = await page.fill({ Pos: '1', Price: '2' }).press('Next');
      expect([page.text, writes]).toEqual([expect.stringContaining('First'), []]);
      page = await page.fill({ Note: 'n' }).press('Finish');
      expect(page.error('Title')).toMatch(/already has/);
      page = await page.fill({ Title: 'New' }).press('Finish');
      await page.press('Finish');
      expect([writes, await column("select note from bill where title = 'New' and total = 2")]).toEqual([
        ['insert bill', 'insert line'],
        ['n'],
      ]);
    });
  });

  describe('deleting', () => {
    test('asks first, says what goes with it, and runs the action in the transaction', async () => {
      const { visit, run, hooks, column, items } = await shop();
      const question = await (await visit()).fill({ Note: 'mine' }).press('Delete');
      expect(question.text).toContain('This also deletes 2 rows of line.');
      const back = await question.press('Cancel');
      expect(back.value('Note')).toBe('mine');
      expect((await question.press('Delete')).notices).toEqual([expect.stringMatching(/no longer open/)]);

      let page = await back.press('Delete');
      await run('insert into memo (bill_id) values (1)');
      page = await page.press('Delete');
      expect(page.text).toContain('This also deletes 2 rows of line and 1 row of memo.');
      hooks.deleted = ({ setError }) => setError('', 'Not today');
      page = await page.press('Delete');
      expect([page.errors, await items()]).toEqual([['Not today'], ['Tea', 'Cake']]);

      hooks.deleted = ({ transaction }) => transaction.insertInto('payment').values({ bill_id: 2 }).execute();
      page = await (await page.press('Delete')).press('Delete');
      expect([page.status, page.text]).toEqual([200, 'The record has been deleted.']);
      expect(await column('select id from bill union all select bill_id from payment')).toEqual(['2', '2']);
      expect(await items()).toEqual([]);
    });

    test('is refused while other rows point to the record', async () => {
      const { visit, run, items } = await shop();
      const question = await (await visit()).press('Delete');
      await run('insert into payment (bill_id) values (1), (1), (1)');
      for (const page of [question, await visit()])
        expect((await page.press('Delete')).errors).toEqual([
          'This record cannot be deleted, as it is used by 3 rows of payment.',
        ]);
      expect(await items()).toEqual(['Tea', 'Cake']);
    });
  });

  test('a page file declares records, and a form over them', async () => {
    const db = await open();
    for (const statement of schema(SERIAL[name]).split(';')) await sql.raw(statement).execute(db);
    const body = `<wcf:sqlRecords id="bills" table="bill">
        <wcf:sqlChildren name="lines" table="line"/><wcf:sqlWhere column="state" value="#{user.state}"/>
      </wcf:sqlRecords>
      <wcf:form id="f" xmlUri="/bill.xml" records="#{bills}" recordKey="#{param.id}"/>
      <form method="post"><wcf:render ref="f"/></form>`;
    const user = { state: 'open' };
    const { client } = await mount(
      { 'pages/index.xml': pageFile(body), 'bill.xml': xform(text('Title') + LINES) },
      { pages: 'pages', db, beans: { user: () => user } },
    );
    await (await client.open('/?id=1')).fill('Item', 'Pie', 1).press('Save');
    expect((await client.open('/?id=1')).value('Item', 1)).toBe('Pie');
    expect((await client.open('/')).value('Title')).toBe('');
    user.state = 'paid';
    expect((await client.open('/?id=1')).status).toBe(404);
  });
});
