import { Kysely, MysqlDialect, sql, SqliteDialect } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { openDatabase, sqlRecords } from 'fastify-wcf/sql';
import { context, query, refusal, saving } from '../records/contract.js';
import { eachDatabase } from '../support/databases.js';
import { creator, TEAMS } from './records-support.js';

const closing = (db) => (onTestFinished(() => db.destroy()), db);

eachDatabase((name, open) => {
  const create = creator(name, open);

  test('finds the fields of checks, ranges, types and compound constraints', async () => {
    const db = await create(
      'create table part (a int, b int, primary key (a, b))',
      `create table item (id KEY, qty int check (qty > 0), low int, high int, price decimal(4, 2), day date, a int, b int,
        code varchar(30) unique, constraint ordered check (low <= high), constraint once unique (a, day),
        foreign key (a, b) references part (a, b))`,
      'insert into part values (1, 1)',
      "insert into item (low, high, a, b, day, code) values (1, 2, 1, 1, '2024-03-01', 'x'' for key ''once')",
    );
    const save = saving(sqlRecords(db, 'item'));
    expect(await refusal(save.insert({ low: 1, qty: 0 }))).toBe('value: qty');
    expect(await refusal(save.update(1, { qty: 1, high: 0 }))).toBe('value: high, low');
    expect(await refusal(save.update(1, { qty: 1, price: '100.00' }))).toBe('value: price');
    expect(await refusal(save.update(1, { qty: 1, low: 'x' }))).toBe('value: low');
    expect(await refusal(save.update(1, { qty: 1, low: 10n ** 19n }))).toBe('value: low');
    expect(await refusal(save.update(1, { qty: 1, day: '2023-02-30' }))).toBe('value: day');
    expect(await refusal(save.insert({ a: 1, day: '2024-03-01' }))).toBe('unique: a, day');
    expect(await refusal(save.insert({ code: "x' for key 'once" }))).toBe('unique: code');
    expect(await refusal(save.update(1, { b: 2 }))).toBe('reference: a, b');
    expect(await refusal(saving(sqlRecords(db, 'part')).update([1, 1], { b: 2 }))).toBe('inUse: b');
  });

  test("refuses plainly what a trigger or the action's own statement fails on", async () => {
    const trigger = {
      sqlite: [
        "create trigger cap before update on team when new.points > 9 begin select raise(rollback, 'Too many points'); end",
      ],
      postgres: [
        "create function cap() returns trigger language plpgsql as $$ begin raise 'Too many points' using errcode = 'U0001'; end $$",
        'create trigger cap before update on team for each row when (new.points > 9) execute function cap()',
      ],
      mysql: [
        "create trigger cap before update on team for each row if new.points > 9 then signal sqlstate '45000' set message_text = 'Too many points'; end if",
      ],
    }[name];
    const teams = sqlRecords(await create(...TEAMS, ...trigger), 'team');
    expect(await refusal(saving(teams).update(1, { motto: 'x', points: 10 }))).toBe('value: points');
    const action = teams.transaction((t) => t.insertInto('team').values({ name: 'Reds' }).execute(), context);
    expect(await refusal(action)).toBe('unique');
    await expect(action).rejects.toThrow(/^[A-Z][a-z ,]+\.?/);
    await expect(teams.transaction((t) => sql`select nonsense`.execute(t), context)).rejects.toThrow(
      'nonsense',
    );
  });

  test('commits nothing after a refusal that the work has swallowed', async () => {
    const teams = sqlRecords(await create(...TEAMS), 'team');
    const saved = teams.transaction(async (t) => {
      await teams.update(1, { motto: 'Go' }, context, t);
      await refusal(teams.insert({ name: 'Reds' }, context, t) as Promise<unknown>);
    }, context);
    expect(await refusal(saved)).toBe('unique: name');
    expect((await teams.find(1, context)).motto).toBeNull();
  });

  test('shares one transaction among the records of a database', async () => {
    const db = await create(...TEAMS);
    const [teams, players] = [sqlRecords(db, 'team'), sqlRecords(db, 'player')];
    const failed = teams.transaction(async (t) => {
      const { id } = await teams.insert({ name: 'Greens' }, context, t);
      await Promise.all(['Cy', 'Di'].map((name) => saving(players).insert({ team: id, name })));
      expect((await players.page(query, context)).total).toBe(4);
      throw new Error('No');
    }, context);
    await expect(failed).rejects.toThrow('No');
    expect((await players.page(query, context)).total).toBe(2);
    await db.transaction().execute(async (t) => players.update(1, { name: 'Eve' }, context, t));
    expect((await players.find(1, context)).name).toBe('Eve');
  });

  test('is busy while another process holds the record', async () => {
    const db = await create(...TEAMS);
    const teams = sqlRecords(db, 'team');
    const others = sqlRecords(closing(await openDatabase(db.location, { timeout: 700 })), 'team');
    await others.describe();
    await teams.transaction(async (t) => {
      await teams.find(1, context, t);
      expect(await refusal(saving(others).update(1, { points: 4 }))).toBe('busy');
    }, context);
    expect(await saving(others).update(1, { points: 4 })).toMatchObject({ points: 4 });
  });

  test('loses no change that two processes make at once', async () => {
    const db = await create(...TEAMS);
    const both = [db, closing(await openDatabase(db.location))].map((each) => sqlRecords(each, 'team'));
    const addOne = (teams) =>
      teams.transaction(
        async (t) => teams.update(1, { points: (await teams.find(1, context, t)).points + 1 }, context, t),
        context,
      );
    await Promise.all(both.flatMap((teams) => Array.from({ length: 10 }, () => addOne(teams))));
    expect((await both[0].find(1, context)).points).toBe(23);
  });

  if (name !== 'sqlite')
    test('makes one of two who deadlock busy', async () => {
      const teams = sqlRecords(await create(...TEAMS), 'team');
      let [waiting, go] = [2, undefined];
      const bothHoldOne = new Promise((resolve) => (go = resolve));
      const lock = (first, second) =>
        teams.transaction(async (t) => {
          await teams.find(first, context, t);
          if (--waiting === 0) go();
          await bothHoldOne;
          await teams.update(second, { points: 0 }, context, t);
          return 'saved';
        }, context);
      const results = await Promise.all(
        [lock(1, 2), lock(2, 1)].map((result) => result.catch((error) => error.fault)),
      );
      expect(results.sort()).toEqual(['busy', 'saved']);
    });

  if (name !== 'mysql')
    test('finds the fields in an expression', async () => {
      const db = await create(
        "create table member (id KEY, email text, rate real check(rate>0.5), role text, check (role in ('email', 'rate')))",
        'create unique index one_email on member (lower(email))',
        "insert into member (email) values ('a@example.org')",
      );
      const save = saving(sqlRecords(db, 'member'));
      expect(await refusal(save.insert({ rate: 1, email: 'A@example.org' }))).toBe('unique: email');
      expect(await refusal(save.insert({ email: 'b', rate: 0.25 }))).toBe('value: rate');
      expect(await refusal(save.insert({ email: 'b', role: 'x' }))).toBe('value: role');
    });

  if (name !== 'mysql')
    test('explains a constraint that fails at the commit', async () => {
      const later = 'deferrable initially deferred';
      const db = await create(
        'create table kind (id KEY)',
        `create table bill (id KEY, kind int references kind (id) ${later})`,
        `create table line (id KEY, bill int references bill (id) ${later}, kind int references kind (id) ${later})`,
        'insert into kind values (1)',
      );
      const bills = sqlRecords(db, 'bill', { children: { lines: 'line' } });
      const lines = (await bills.describe()).children.lines.records;
      const save = (kind, lineKind) =>
        bills.transaction(async (t) => {
          const { id } = await bills.insert({ kind }, context, t);
          await lines.insert({ bill: id, kind: lineKind }, context, t);
        }, context);
      expect(await refusal(save(9, 1))).toBe('reference: kind');
      expect(await refusal(save(1, 9))).toBe('reference: line.kind');
      await save(1, 1);
      expect(await refusal(saving(sqlRecords(db, 'kind')).delete(1))).toBe('inUse');
      expect((await bills.page(query, context)).total).toBe(1);
    });

  if (name === 'postgres') {
    test('finds the column whose type refuses a value', async () => {
      const db = await create(
        'create domain even as int check (value % 2 = 0)',
        'create table host (id KEY, n int, e even, address inet)',
      );
      const hosts = sqlRecords(db, 'host');
      expect(await refusal(saving(hosts).insert({ n: 1, e: 3 }))).toBe('value: e');
      await hosts.transaction(async () => {
        await saving(hosts).insert({ n: 1 });
        expect(await refusal(saving(hosts).insert({ n: 1, address: 'nowhere' }))).toBe('value: address');
      }, context);
      expect((await hosts.page(query, context)).total).toBe(1);
    });

    test('names the fields of a partitioned table', async () => {
      const db = await create(
        ...TEAMS,
        'create table sale (year int, n int, team int references team, primary key (year, n)) partition by list (year)',
        'create table sale_2024 partition of sale for values in (2024)',
      );
      const save = saving(sqlRecords(db, 'sale'));
      await save.insert({ year: 2024, n: 1 });
      expect(await refusal(save.insert({ year: 2024, n: 1 }))).toBe('unique: year, n');
      expect(await refusal(save.insert({ year: 2024, n: 2, team: 9 }))).toBe('reference: team');
      expect(await refusal(save.insert({ year: 2025, n: 1 }))).toBe('value');
    });

    test('does not report as saved what an error in the action has undone', async () => {
      const teams = sqlRecords(await create(...TEAMS), 'team');
      const saved = teams.transaction(async (t) => {
        await teams.update(1, { motto: 'Go' }, context, t);
        await sql`select nonsense`.execute(t).catch(() => {});
      }, context);
      await expect(saved).rejects.toThrow('aborted');
    });
  }

  if (name === 'mysql')
    test('lets a lenient server cut nothing', async () => {
      const db = await create(
        'create table note (id KEY, n int not null, text tinytext, old varchar(9) charset latin1)',
      );
      const pool = (await import('mysql2')).createPool(db.location);
      pool.on('connection', (connection) => connection.query("set sql_mode = ''"));
      const notes = sqlRecords(
        closing(new Kysely({ dialect: new MysqlDialect({ pool: pool as any }) })),
        'note',
      );
      expect(await refusal(saving(notes).insert({ n: 1, text: `x${'é'.repeat(200)}` }))).toBe('length: text');
      // Cut in the middle of a character, it counts as broken text.
      expect(await refusal(saving(notes).insert({ n: 1, text: 'é'.repeat(200) }))).toBe('value: text');
      expect(await refusal(saving(notes).insert({ n: 1, old: '漢' }))).toBe('value: old');
      expect(await refusal(saving(notes).insert({ text: 'x' }))).toBe('required: n');
      expect((await notes.page(query, context)).total).toBe(0);
    });

  if (name === 'sqlite') {
    test('lets a query on the database join the transaction whose work sends it', async () => {
      const db = await create(...TEAMS);
      const teams = sqlRecords(db, 'team');
      const count = async () => (await db.selectFrom('player').selectAll().execute()).length;
      const failed = teams.transaction(async () => {
        await db.transaction().execute((t) => t.deleteFrom('player').execute());
        expect(await count()).toBe(0);
        throw new Error('No');
      }, context);
      await expect(failed).rejects.toThrow('No');
      expect(await count()).toBe(2);
    });

    test("takes the write lock with Kysely's own driver too", async () => {
      const db = await create(...TEAMS);
      const file = new (await import('libsql')).default(db.location);
      const prepare = (text) => {
        const statement = file.prepare(text);
        return {
          reader: statement.columns().length > 0,
          all: (values) => statement.all(values),
          run: (values) => statement.run(values),
        };
      };
      const own = closing(
        new Kysely({
          dialect: new SqliteDialect({ database: { prepare, close: () => file.close() } as any }),
        }),
      );
      const teams = sqlRecords(own, 'team');
      const others = sqlRecords(closing(await openDatabase(db.location, { timeout: 300 })), 'team');
      await teams.transaction(
        async () => expect(await refusal(others.transaction(async () => {}, context))).toBe('busy'),
        context,
      );
      expect(await refusal(saving(teams).insert({ name: 'Reds' }))).toBe('unique: name');
    });
  }
});
