import { CamelCasePlugin, sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { where } from 'fastify-wcf';
import { sqlRecords } from 'fastify-wcf/sql';
import { context, query, recordsContract, refusal, saving } from '../records/contract.js';
import { eachChinook } from '../support/chinook.js';
import { eachDatabase } from '../support/databases.js';
import { creator, TEAMS } from './records-support.js';

async function all(rows) {
  const list = [];
  for await (const row of rows) list.push(row);
  return list;
}

eachDatabase((name, open) => {
  const create = creator(name, open);

  describe('the contract', () =>
    recordsContract(async () =>
      sqlRecords(await create(...TEAMS), 'team', { children: { players: 'player' } }),
    ));

  test('reads the schema at first use, and again after a failure', async () => {
    const db = await create();
    const teams = sqlRecords(db, 'team');
    await expect(teams.describe()).rejects.toThrow('team');
    await sql.raw('create table team (id int primary key)').execute(db);
    expect((await teams.describe()).key).toEqual(['id']);
    expect(() => sqlRecords(db, 'team', { were: () => ({}) } as any)).toThrow('no option "were"');
    await expect(saving(teams).insert({ nope: 1 })).rejects.toThrow('has no column "nope"');
  });

  test('takes compound and binary keys, and any names', async () => {
    const bytes = { sqlite: 'blob', postgres: 'bytea', mysql: 'varbinary(8)' }[name];
    const db = await create(
      `create table "order.s x" ("select" varchar(5), "a.b" ${bytes}, "it's ?" varchar(9), primary key ("select", "a.b"))`,
    );
    const records = sqlRecords(db, 'order.s x');
    const save = saving(records);
    for (const [text, byte] of [
      ['b', 1],
      ['a', 2],
      ['a', 1],
    ] as const)
      await save.insert({ select: text, 'a.b': Buffer.from([byte]), "it's ?": `${text}${byte}` });
    expect(await refusal(save.insert({ select: 'a', 'a.b': Buffer.from([1]) }))).toBe('unique: select, a.b');
    expect(await refusal(save.insert({ select: 'c' }))).toBe('required: a.b');
    expect(await save.update(['b', Buffer.from([1])], { select: 'c' })).toMatchObject({
      select: 'c',
      "it's ?": 'b1',
    });
    expect(await records.find(['a', new Uint8Array([2])], context)).toMatchObject({ "it's ?": 'a2' });
    expect(await records.find('a', context)).toBeUndefined();
    const shown = async (asked) =>
      (await records.page({ ...query, ...asked }, context)).rows.map((row) => row["it's ?"]);
    expect(await shown({})).toEqual(['a1', 'a2', 'b1']);
    expect(await shown({ sort: [{ path: "it's ?", descending: true }], limit: 2 })).toEqual(['b1', 'a2']);
    expect(await shown({ where: [where.equal('select', 'a')], offset: 1 })).toEqual(['a2']);
    expect((await all(records.rows(query, context))).map((row) => row['a.b'][0])).toEqual([1, 2, 1]);
  });

  test('matches no row with a value that a column cannot hold', async () => {
    const teams = sqlRecords(await create(...TEAMS), 'team');
    const ids = async (condition) =>
      (await teams.page({ ...query, where: [condition] }, context)).rows.map(({ id }) => id);
    expect(await ids(where.in('id', ['1x', '2', '9'.repeat(30)]))).toEqual([2]);
    expect(await ids(where.equal('id', 'x'))).toEqual([]);
    expect(await ids(where.in('motto', ['x', null]))).toEqual([1, 2]);
  });

  test('gives the key that a default made', async () => {
    const made = {
      sqlite: 'text primary key default (lower(hex(randomblob(16))))',
      postgres: 'uuid primary key default gen_random_uuid()',
      mysql: 'char(36) primary key default (uuid())',
    }[name];
    const notes = sqlRecords(
      await create(
        `create table note (id ${made}, n int default 4, twice int generated always as (n * 2) stored)`,
      ),
      'note',
    );
    const [first, second] = [await saving(notes).insert({}), await saving(notes).insert({ id: null, n: 5 })];
    expect([first, second]).toMatchObject([{ n: 4, twice: 8 }, { twice: 10 }]);
    expect(await notes.find(second.id, context)).toEqual(second);
    expect(await refusal(saving(notes).update(first.id, { twice: 1 }))).toBe('readOnly: twice');
  });

  test('only reads a view, or a table with no key', async () => {
    const db = await create(
      'create table log (at int, text varchar(9))',
      "insert into log values (2, 'b'), (1, 'a'), (1, 'a'), (null, 'c')",
      'create view counts as select text, count(*) as n from log group by text',
    );
    const [log, counts] = [sqlRecords(db, 'log'), sqlRecords(db, 'counts')];
    for (const records of [log, counts]) {
      expect(await records.describe()).toMatchObject({ readOnly: true, key: [] });
      expect(await refusal(saving(records).insert({ text: 'x' }))).toBe('readOnly');
      expect(await refusal(saving(records).delete(1))).toBe('readOnly');
      expect(await records.find(1, context)).toBeUndefined();
    }
    const texts = async (records, path, descending) =>
      (await records.page({ ...query, sort: [{ path, descending }] }, context)).rows
        .map((row) => row.text)
        .join('');
    expect([
      await texts(log, 'at', false),
      await texts(log, 'at', true),
      await texts(counts, 'text', true),
    ]).toEqual(['aabc', 'baac', 'cba']);
    expect(await all(log.rows(query, context))).toHaveLength(4);
    const keyed = sqlRecords(db, 'counts', { key: 'text' });
    expect(await keyed.transaction(async (t) => keyed.find('a', context, t), context)).toEqual({
      text: 'a',
      n: 2,
    });
    expect(await refusal(saving(keyed).update('a', { n: 1 }))).toBe('readOnly');
  });

  test('follows the foreign key that is named, and never guesses', async () => {
    const db = await create(
      ...TEAMS,
      'create table game (id KEY, home int, away int, foreign key (home) references team (id), foreign key (away) references team (id))',
      'create table goal (id KEY, game int, minute int, foreign key (game) references game (id))',
      'insert into game (home, away) values (1, 2), (2, 1), (1, 2)',
      'insert into goal (game, minute) values (3, 80), (1, 5), (3, 9)',
    );
    const teams = (games) => sqlRecords(db, 'team', { children: { games } });
    await expect(teams('game').describe()).rejects.toThrow(/foreignKey: "(home|away)" or "(home|away)"/);
    await expect(teams('goal').describe()).rejects.toThrow('there is none');
    const games = sqlRecords(db, 'game', { children: { goals: 'goal' } });
    expect((await teams({ from: games, foreignKey: 'home' }).find(1, context)).games).toMatchObject([
      { id: 1, goals: [{ minute: 5 }] },
      { id: 3, goals: [{ minute: 80 }, { minute: 9 }] },
    ]);
    const [toTeam, second] = (await games.describe()).references;
    expect(second.records).toBe(toTeam.records);
    expect(await toTeam.records.find(2, context)).toMatchObject({ name: 'Blues' });
  });

  test('uses the names of a plugin', async () => {
    const db = await create(
      'create table sales_order (order_id KEY, ship_to varchar(9) unique)',
      'create table order_line (line_id KEY, order_id int, foreign key (order_id) references sales_order (order_id))',
    );
    const orders = sqlRecords(db.withPlugin(new CamelCasePlugin()), 'salesOrder', {
      children: { orderLines: 'orderLine' },
    });
    await saving(orders).insert({ shipTo: 'Rome' });
    const lines = (await orders.describe()).children.orderLines;
    expect(lines).toMatchObject({ fields: ['orderId'], to: ['orderId'] });
    await saving(lines.records).insert({ orderId: 1 });
    expect(await orders.find(1, context)).toEqual({
      orderId: 1,
      shipTo: 'Rome',
      orderLines: [{ lineId: 1, orderId: 1 }],
    });
    expect(await refusal(saving(orders).insert({ shipTo: 'Rome' }))).toBe('unique: shipTo');
    const asked = {
      ...query,
      filter: 'rom',
      columns: ['shipTo'],
      sort: [{ path: 'shipTo', descending: false }],
    };
    expect((await orders.page(asked, context)).rows).toEqual([{ orderId: 1, shipTo: 'Rome' }]);
  });

  describe('where', () => {
    const SHOP = [
      'create table client (id KEY, tenant_id int not null, country varchar(9))',
      'create table bill (id KEY, tenant_id int not null, country varchar(9), client int, foreign key (client) references client (id))',
      'create table line (id KEY, tenant_id int not null, bill int, foreign key (bill) references bill (id))',
      'create table note (id KEY, bill int, foreign key (bill) references bill (id))',
      "insert into client (tenant_id, country) values (7, 'FR'), (8, 'DE')",
      "insert into bill (tenant_id, country, client) values (7, 'DE', 1), (8, 'DE', 2)",
      'insert into line (tenant_id, bill) values (7, 1), (8, 2)',
      'insert into note (bill) values (1), (2)',
    ];
    const user = { tenant: 7 } as any;
    const billsOf = (db, options = {}) =>
      sqlRecords(db, 'bill', {
        where: ({ tenant }: any) => ({ tenant_id: tenant, country: 'DE' }),
        children: { lines: 'line', notes: 'note' },
        ...options,
      });
    const ids = async (records, who = user) => (await records.page(query, who)).rows.map((row) => row.id);

    test('hides other rows from every read and write', async () => {
      const bills = billsOf(await create(...SHOP));
      const { children, references } = await bills.describe();
      for (const records of [bills, children.lines.records, children.notes.records, references[0].records]) {
        expect([
          await ids(records),
          await ids(records, { tenant: 8 }),
          await ids(records, { tenant: 'x' }),
        ]).toEqual([[1], [2], []]);
        expect(await all(records.rows(query, user))).toHaveLength(1);
        expect(await records.find(2, user)).toBeUndefined();
        expect(await records.dependents(2, user)).toEqual([]);
        expect(await refusal(saving(records).update(2, { id: 5 }, user))).toBe('missing');
        expect(await refusal(saving(records).delete(2, user))).toBe('missing');
      }
      await expect(bills.find(1, context)).rejects.toThrow('"where" gave undefined for "tenant_id"');
    });

    test('gives new rows its values, and lets no row leave or point outside', async () => {
      const db = await create(...SHOP);
      const bills = billsOf(db);
      const { lines, notes } = (await bills.describe()).children;
      expect(await bills.fixedValues(user)).toEqual({ tenant_id: 7, country: 'DE' });
      expect(await saving(bills).insert({ tenant_id: 8, client: 1 }, user)).toMatchObject({
        tenant_id: 7,
        country: 'DE',
      });
      expect(await saving(lines.records).insert({ bill: 1 }, user)).toMatchObject({ tenant_id: 7 });
      expect(await saving(bills).update(1, { tenant_id: '7' }, user)).toMatchObject({ tenant_id: 7 });
      expect(await refusal(saving(bills).update(1, { tenant_id: 8 }, user))).toBe('value: tenant_id');
      expect(await refusal(saving(bills).update(1, { client: 2 }, user))).toBe('reference: client');
      expect(await refusal(saving(notes.records).insert({ bill: 2 }, user))).toBe('reference: bill');
      expect(await refusal(saving(notes.records).update(1, { bill: 2 }, user))).toBe('reference: bill');
      expect(await bills.find(1, user)).toMatchObject({ client: 1, notes: [{ id: 1 }] });

      const german = billsOf(db, {
        references: { client: sqlRecords(db, 'client', { where: () => ({ country: 'DE' }) }) },
      });
      expect(await refusal(saving(german).insert({ client: 1 }, user))).toBe('reference: client');
      expect(await saving(german).insert({ client: 2 }, user)).toMatchObject({ client: 2 });
    });
  });

  test('tells onChange of each row, inside the transaction', async () => {
    const db = await create(...TEAMS, 'create table audit (text varchar(50))');
    const changes = [];
    const teams = sqlRecords(db, 'team', {
      children: { players: 'player' },
      async onChange(change, { transaction, locale }) {
        await transaction
          .insertInto('audit')
          .values({ text: `${change.kind} ${locale}` })
          .execute();
        if (change.after?.name === 'Bad') throw new Error('No');
        changes.push(change);
      },
    });
    const user = { locale: 'de' };
    const players = saving((await teams.describe()).children.players.records);
    await saving(teams).update('2', { motto: 'Go' }, user);
    await saving(teams).update(2, {}, user);
    await players.insert({ team: 2, name: 'Cy' }, user);
    await players.delete(1, user);
    await expect(players.update(2, { name: 'Bad' }, user)).rejects.toThrow('No');
    const blues = { id: 2, name: 'Blues', motto: null, points: 3 };
    expect(changes).toEqual([
      { kind: 'update', table: 'team', key: 2, before: blues, after: { ...blues, motto: 'Go' } },
      { kind: 'insert', table: 'player', key: 3, after: { id: 3, team: 2, name: 'Cy' } },
      { kind: 'delete', table: 'player', key: 1, before: { id: 1, team: 1, name: 'Ann' } },
    ]);
    expect((await db.selectFrom('audit').selectAll().execute()).map(({ text }) => text)).toEqual([
      'update de',
      'insert de',
      'delete de',
    ]);
  });

  test.each([
    [1, 10],
    [250, 2],
  ])('follows a cascade of %i rows at a time through %i tables, each a tree', async (size, depth) => {
    const numbers = (length) => Array.from({ length }, (_, at) => at);
    const cascade = (column, at) => `foreign key (${column}) references t${at} (id) on delete cascade`;
    const rows = (first) => numbers(size).map((at) => `(${first + at})`);
    const db = await create(
      'create table t0 (id KEY)',
      'insert into t0 values (1)',
      ...numbers(10).flatMap((at) => [
        `create table t${at + 1} (id KEY, up int, owner int, ${cascade('up', at + 1)}, ${cascade('owner', at)})`,
        `insert into t${at + 1} (owner) values ${at > 0 ? rows(size + 1) : rows(1).fill('(1)')}`,
        `insert into t${at + 1} (up) values ${rows(1)}`,
      ]),
    );
    const found = await sqlRecords(db, 't0').dependents(1, context);
    const expected = numbers(depth).map((at) => ({ name: `t${at + 1}`, count: 2 * size, effect: 'deletes' }));
    expect(found).toEqual(expect.arrayContaining(expected));
  });

  test('counts dependents once each, through children, cascades and circles', async () => {
    const points = (column, table, rule = 'no action') =>
      `foreign key (${column}) references ${table} (id) on delete ${rule}`;
    const db = await create(
      ...TEAMS,
      `create table card (id KEY, player int, ${points('player', 'player')})`,
      `create table fan (id KEY, team int, ${points('team', 'team', 'set null')})`,
      `create table post (id KEY, team int, about int, parent int, ${points('team', 'team', 'cascade')}, ${points('about', 'team', 'cascade')}, ${points('parent', 'post', 'cascade')})`,
      `create table vote (id KEY, post int, ${points('post', 'post', 'cascade')})`,
      'insert into card (player) values (1), (2), (2)',
      'insert into fan (team) values (1), (2)',
      'insert into post (team, about) values (1, 1), (2, 2)',
      'insert into post (parent) values (1)',
      ...Array.from({ length: 11 }, (_, at) => `insert into post (parent) values (${at + 3})`),
      'update post set parent = 14 where id = 1',
      'insert into vote (post) values (14), (1), (2)',
    );
    const others = [
      { name: 'fan', count: 1, effect: 'clears' },
      { name: 'post', count: 13, effect: 'deletes' },
      { name: 'vote', count: 2, effect: 'deletes' },
    ];
    expect(await sqlRecords(db, 'team', { children: { players: 'player' } }).dependents(1, context)).toEqual([
      { name: 'card', count: 3, effect: 'refuses' },
      ...others,
    ]);
    expect(await sqlRecords(db, 'team').dependents('1', context)).toEqual(
      others.toSpliced(1, 0, { name: 'player', count: 2, effect: 'refuses' }),
    );
    expect(await sqlRecords(db, 'post').dependents(1, context)).toEqual([
      { ...others[1], count: 12 },
      others[2],
    ]);
  });
});

eachChinook((_name, open, named) => {
  test('loads an invoice with its lines, and knows what points to a track', async () => {
    const db = await open();
    const invoices = sqlRecords(db, named('Invoice'), { children: { lines: named('InvoiceLine') } });
    const { lines, ...row } = await invoices.find('5', context);
    expect([row[named('Total')], lines.length]).toEqual(['13.86', 14]);
    expect(await saving(invoices).update(5, row)).toEqual(row);
    const sort = [{ path: named('Total'), descending: true }];
    expect((await invoices.page({ ...query, sort }, context)).rows[0][named('Total')]).toBe('25.86');
    const tracks = sqlRecords(db, named('Track'));
    expect(await tracks.dependents(2, context)).toEqual([
      { name: named('InvoiceLine'), count: 2, effect: 'refuses' },
      { name: named('PlaylistTrack'), count: 3, effect: 'refuses' },
    ]);
    expect(await refusal(saving(tracks).update(2, { [named('AlbumId')]: 1, [named('GenreId')]: 999 }))).toBe(
      `reference: ${named('GenreId')}`,
    );
    expect(await all(sqlRecords(db, named('PlaylistTrack')).rows(query, context))).toHaveLength(8715);
  }, 30_000);
});
