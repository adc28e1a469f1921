import { CamelCasePlugin, sql } from 'kysely';
import { expect, test } from 'vitest';
import { describeTable, listTables } from '../../../src/sql/schema.js';
import { eachDatabase } from '../../support/databases.js';

eachDatabase((name, open) => {
  const only = (...names) => test.runIf(names.includes(name));
  const serial = { sqlite: 'integer', postgres: 'serial', mysql: 'int auto_increment' }[name];

  /** Names are written in double quotes for all three. */
  async function create(...statements: string[]) {
    const db = await open();
    for (const text of statements)
      await sql.raw(name === 'mysql' ? text.replaceAll('"', '`') : text).execute(db);
    return db;
  }
  const columnsOf = (table) => Object.fromEntries(table.columns.map((column) => [column.name, column]));
  const link = ({ table, columns, target, targetColumns, onDelete }) =>
    `${table.name}(${columns}) ${target.name}(${targetColumns}) ${onDelete}`;

  test('columns tell their lengths, defaults and who writes them', async () => {
    const db = await create(`create table item (id ${serial} primary key, title varchar(40) not null,
      price numeric(10, 2) default 0 not null, note varchar(9) default null, word varchar(9) default 'NULL',
      twice numeric(11, 2) generated always as (price * 2) stored)`);
    const table = await describeTable(db, 'item');
    expect(table).toMatchObject({ name: 'item', isView: false, key: ['id'] });
    expect(table.columns).toMatchObject([
      { name: 'id', isSerial: true, hasDefault: true, required: true, readOnly: false },
      { name: 'title', type: 'string', maxLength: 40, required: true, hasDefault: false, isSerial: false },
      { name: 'price', type: 'decimal', precision: 10, scale: 2, hasDefault: true, readOnly: false },
      { name: 'note', required: false, hasDefault: false },
      { name: 'word', hasDefault: true },
      { name: 'twice', readOnly: true },
    ]);
  });

  test('a key is the primary key in its order, else a unique index of required columns, else none', async () => {
    const db = await create(
      'create table pair (a int not null, b varchar(5) not null, primary key (b, a))',
      'create table coded (loose int unique, code varchar(5) not null unique)',
      'create table heap (loose int unique, n int not null)',
      'create view seen as select a, b from pair',
    );
    expect((await describeTable(db, 'pair')).key).toEqual(['b', 'a']);
    expect((await describeTable(db, 'coded')).key).toEqual(['code']);
    expect((await describeTable(db, 'heap')).key).toEqual([]);
    expect(await describeTable(db, 'seen')).toMatchObject({
      isView: true,
      key: [],
      columns: [{}, { maxLength: 5 }],
    });
    expect((await listTables(db)).map((table) => [table.name, table.isView])).toEqual([
      ['coded', false],
      ['heap', false],
      ['pair', false],
      ['seen', true],
    ]);
  });

  test('foreign keys may be compound, point to their own table, or to a column that is not the key', async () => {
    const db = await create(
      `create table shelf (room int, place int, code varchar(5) unique, primary key (room, place))`,
      `create table box (id int primary key, p int, r int, code varchar(5), outer_id int,
        constraint a foreign key (r, p) references shelf (room, place) on delete cascade,
        constraint b foreign key (code) references shelf (code) on delete set null,
        constraint c foreign key (outer_id) references box (id))`,
    );
    const links = [
      'box(r,p) shelf(room,place) deletes',
      'box(code) shelf(code) clears',
      'box(outer_id) box(id) refuses',
    ];
    const box = await describeTable(db, 'box');
    expect(box.foreignKeys.map(link)).toEqual(links);
    expect(box.referencedBy.map(link)).toEqual(links.slice(2));
    expect((await describeTable(db, 'shelf')).referencedBy.map(link)).toEqual(links.slice(0, 2));
    if (name !== 'sqlite') expect(box.foreignKeys.map((key) => key.name)).toEqual(['a', 'b', 'c']);
  });

  test('each unique index and check has the name that its error gives', async () => {
    const db = await create(
      `create table span (id int primary key, "from" int check ("from" > 0), "to end" int, n int check (n <> 7),
        tag varchar(9), constraint "in order" check ("from" < "to end" and tag <> 'n'), check (id < 100))`,
      'create unique index "one tag" on span (tag, n)',
    );
    const { checks, uniques } = await describeTable(db, 'span');
    expect(uniques).toMatchObject([
      { columns: ['id'] },
      { name: 'one tag', columns: ['tag', 'n'], isPlain: true },
    ]);
    for (const [row, columns] of [
      ["1, 0, 5, 1, 'a'", ['from']],
      ["1, 1, 5, 7, 'a'", ['n']],
      ["1, 6, 5, 1, 'a'", ['from', 'to end', 'tag']],
      ["100, 1, 5, 1, 'a'", ['id']],
    ]) {
      const error = await sql
        .raw(`insert into span values (${row})`)
        .execute(db)
        .catch((thrown) => thrown);
      const named = error.constraint ?? /failed: (.*)|`(.*?)` failed/.exec(error.message)!.slice(1).join('');
      expect(checks.find((check) => check.name === named)?.columns, named).toEqual(columns);
    }
  });

  only('sqlite', 'postgres')('a partial index, or one on an expression, is no key', async () => {
    const db = await create(
      'create table person ("E mail" text not null, lower int not null, gone int)',
      'create unique index by_mail on person (lower("E mail"))',
      'create unique index living on person (lower) where gone is null',
    );
    expect(await describeTable(db, 'person')).toMatchObject({
      key: [],
      uniques: [
        { name: 'by_mail', columns: ['E mail'], isPlain: false },
        { name: 'living', columns: ['lower'], isPlain: false },
      ],
    });
  });

  test('any name works', async () => {
    const db = await create();
    const names = ['order', 'a.b', `it's "so" \`x\``, 'Größe (m²)', '__proto__'];
    for (const each of names) {
      const id = sql.id(each);
      await sql`create table ${id} (${id} int primary key, up int, check (${id} > 0),
        foreign key (up) references ${id} (${id}))`.execute(db);
      expect(await describeTable(db, each)).toMatchObject({
        name: each,
        key: [each],
        checks: [{ columns: [each] }],
        referencedBy: [{ targetColumns: [each] }],
      });
    }
  });

  test("another schema's table follows a dot, unless a table has that very name", async () => {
    const db = await create('create table thing (own int primary key)');
    const home = (await describeTable(db, 'thing')).schema;
    const other = `${home}.x`;
    const [schema, thing] = [sql.id(other), sql.id(other, 'thing')];
    await (name === 'sqlite' ? sql`attach ':memory:' as ${schema}` : sql`create schema ${schema}`).execute(
      db,
    );
    const across =
      name === 'sqlite' ? sql`` : sql`, foreign key (far) references ${sql.id(home, 'thing')} (own)`;
    await sql`create table ${thing} (far int primary key ${across})`.execute(db);

    expect(await describeTable(db, `${other}.thing`)).toMatchObject({ schema: other, key: ['far'] });
    expect((await describeTable(db.withSchema(other), 'thing')).key).toEqual(['far']);
    expect(await listTables(db, other)).toEqual([{ schema: other, name: 'thing', isView: false }]);
    expect((await describeTable(db, 'thing')).referencedBy.map((key) => key.table)).toEqual(
      name === 'sqlite' ? [] : [{ schema: other, name: 'thing' }],
    );
    await sql`create table ${sql.id(`${other}.thing`)} (near int primary key)`.execute(db);
    expect((await describeTable(db, `${other}.thing`)).key).toEqual(['near']);
  });

  test('a table is found in another case or through a plugin; else the error offers the nearest', async () => {
    const db = await create('create table invoice_line (line_id int primary key)');
    expect((await describeTable(db, 'Invoice_Line')).name).toBe('invoice_line');
    expect((await describeTable(db.withPlugin(new CamelCasePlugin()), 'invoiceLine')).key).toEqual([
      'line_id',
    ]);
    await expect(describeTable(db, 'invoice_lines')).rejects.toMatchObject({
      code: 'WCF_SQL_TABLE',
      message: 'The database has no table or view "invoice_lines". Did you mean "invoice_line"?',
    });
    await expect(describeTable(db, 'no.such')).rejects.toThrow(/"no.such"$/);
  });

  only('sqlite')("only the row's own number counts up", async () => {
    const db = await create(
      'create table Parent (Id integer primary key)',
      'create table bare (id integer primary key) without rowid',
      'create table small (id int primary key)',
      'create table extra ([the id] integer primary key references PARENT, b references parent (ID), c references gone)',
    );
    const serials = [];
    for (const table of await listTables(db))
      serials.push((await describeTable(db, table)).columns[0].isSerial);
    expect(serials).toEqual([true, false, false, false]);
    expect((await describeTable(db, 'Parent')).referencedBy.map(link)).toEqual([
      'extra(the id) Parent(Id) refuses',
      'extra(b) Parent(Id) refuses',
    ]);
    expect((await describeTable(db, 'extra')).foreignKeys).toHaveLength(2);
  });

  only('sqlite')('a virtual table has no hidden columns, and its own tables are not listed', async () => {
    const db = await create('create virtual table words using fts5(title, body)');
    expect((await listTables(db)).map((table) => table.name)).toEqual(['words']);
    expect(Object.keys(columnsOf(await describeTable(db, 'words')))).toEqual(['title', 'body']);
  });

  only('postgres')('a column takes all that its domains say', async () => {
    const db = await create(
      "create domain code as varchar(5) not null default 'x' constraint plain check (value !~ ' ')",
      'create domain subcode as code',
      "create type mood as enum ('low', 'high')",
      "alter type mood add value 'so so' before 'high'",
      `create table t (id int generated always as identity, n int generated by default as identity, gone int,
        c subcode, m mood, primary key (id) include (n))`,
      'alter table t drop gone',
    );
    const table = await describeTable(db, 't');
    expect(table).toMatchObject({ key: ['id'], checks: [{ name: 'plain', columns: ['c'] }] });
    expect(table.columns).toMatchObject([
      { isSerial: true, readOnly: true },
      { isSerial: true, readOnly: false, hasDefault: true },
      { type: 'string', maxLength: 5, required: true, hasDefault: true },
      { values: ['low', 'so so', 'high'] },
    ]);
  });

  only('postgres')('partitions do not repeat a foreign key', async () => {
    const db = await create(
      'create table a (id int primary key) partition by hash (id)',
      'create table b (id int primary key references a) partition by hash (id)',
      ...['a', 'b'].map(
        (of) => `create table ${of}0 partition of ${of} for values with (modulus 1, remainder 0)`,
      ),
    );
    const [a, b] = [await describeTable(db, 'a'), await describeTable(db, 'b')];
    expect([...a.referencedBy, ...b.foreignKeys].map(link)).toEqual(Array(2).fill('b(id) a(id) refuses'));
    expect(a.uniques.map((index) => index.name)).toEqual(['a_pkey', 'a0_pkey']);
  });

  only('mysql')('an enum lists its values, whatever is in them', async () => {
    const db = await create(`create table t (e enum('it''s', 'a,b', 'c\\\\d', ''), id int primary key,
      at timestamp default current_timestamp on update current_timestamp) with system versioning`);
    const table = await describeTable(db, 't');
    expect(table.key).toEqual(['id']);
    expect(columnsOf(table)).toMatchObject({
      e: { values: ["it's", 'a,b', 'c\\d', ''] },
      at: { hasDefault: true, readOnly: false },
    });
  });
});
