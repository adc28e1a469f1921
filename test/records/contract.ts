// What every `Records` promises, whatever stores its rows.
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { RecordError, type Records } from 'fastify-wcf';

export const context = {} as any;
export const query = { sort: [], filter: '', columns: [], locale: 'en', offset: 0, limit: 100 };

/** Runs one write in a transaction of its own. */
export const saving = (records: Records) => ({
  insert: (values, user = context) => records.transaction(async (t) => records.insert(values, user, t), user),
  update: (key, changes, user = context) =>
    records.transaction(async (t) => records.update(key, changes, user, t), user),
  delete: (key, user = context) => records.transaction(async (t) => records.delete(key, user, t), user),
});

/** The fault and the fields of the refusal, as `unique: name`. */
export async function refusal(work: Promise<unknown>): Promise<string> {
  const error = await work.then(
    () => new Error('It was not refused'),
    (thrown) => thrown,
  );
  if (!(error instanceof RecordError)) throw error;
  return error.fields.length > 0 ? `${error.fault}: ${error.fields.join(', ')}` : error.fault;
}

/**
 * `create` gives new records of teams. Each has a generated `id`, a required and unique `name` of at most 10
 * characters, a `motto`, and `points`, which default to 3. There are the teams 1 `Reds` and 2 `Blues`. Their children
 * `players` have a generated `id`, a `team` and a `name`: Reds have 1 `Ann` and 2 `Bo`.
 */
export function recordsContract(create: () => Promise<Records>) {
  const playersOf = async (teams: Records) => (await teams.describe()).children!.players.records;
  const names = async (records: Records) => (await records.page(query, context)).rows.map((row) => row.name);

  test('describes its key, fields and children', async () => {
    const { key, fields, children, readOnly } = await (await create()).describe();
    expect(key).toEqual(['id']);
    expect(readOnly).toBeFalsy();
    expect(fields).toMatchObject([
      { name: 'id', hasDefault: true },
      { name: 'name', type: 'string', required: true, maxLength: 10 },
      { name: 'motto' },
      { name: 'points', hasDefault: true },
    ]);
    expect(children).toMatchObject({ players: { fields: ['team'], to: ['id'] } });
  });

  test('finds a record with its children, by its key or by text', async () => {
    const teams = await create();
    const players = [
      { id: 1, team: 1, name: 'Ann' },
      { id: 2, team: 1, name: 'Bo' },
    ];
    for (const key of [1, '1', [1]])
      expect(await teams.find(key, context)).toEqual({
        id: 1,
        name: 'Reds',
        motto: null,
        points: 3,
        players,
      });
    expect((await teams.find(2, context)).players).toEqual([]);
    for (const key of [9, 'x', '1x', '', '1.5', '9'.repeat(30), [1, 1], []])
      expect(await teams.find(key, context)).toBeFalsy();
  });

  test('inserts, updates and deletes, and gives each row as it is stored', async () => {
    const teams = await create();
    const save = saving(teams);
    expect(await save.insert({ name: 'Greens' })).toEqual({ id: 3, name: 'Greens', motto: null, points: 3 });
    expect(await save.update('3', { motto: 'Go' })).toEqual({
      id: 3,
      name: 'Greens',
      motto: 'Go',
      points: 3,
    });
    expect(await save.update(3, { motto: 'Go' })).toMatchObject({ motto: 'Go' });
    expect(await save.update(3, { motto: null })).toMatchObject({ motto: null });
    expect(await save.update(3, {})).toMatchObject({ name: 'Greens' });
    await save.delete(3);
    expect(await names(teams)).toEqual(['Reds', 'Blues']);
  });

  test('names the fault and the fields of what it refuses', async () => {
    const teams = await create();
    const [save, players] = [saving(teams), saving(await playersOf(teams))];
    expect(await refusal(save.insert({ name: 'Reds' }))).toBe('unique: name');
    expect(await refusal(save.update(2, { name: 'Reds', motto: 'x' }))).toBe('unique: name');
    expect(await refusal(save.insert({ motto: 'x' }))).toBe('required: name');
    expect(await refusal(save.update(2, { name: null }))).toBe('required: name');
    expect(await refusal(save.update(2, { name: 'x'.repeat(11) }))).toBe('length: name');
    expect(await refusal(players.insert({ team: 9, name: 'Cy' }))).toBe('reference: team');
    expect(await refusal(players.update(1, { team: 9 }))).toBe('reference: team');
    expect(await refusal(save.delete(1))).toBe('inUse');
    expect(await refusal(save.update(9, { motto: 'x' }))).toBe('missing');
    expect(await refusal(save.delete(9))).toBe('missing');
    expect(await save.update(2, { name: '😀'.repeat(10) })).toMatchObject({ name: '😀'.repeat(10) });
  });

  test('shows a transaction its own writes, and takes them all back if its work throws', async () => {
    const teams = await create();
    const players = await playersOf(teams);
    const failed = teams.transaction(async (t) => {
      const { id } = await teams.insert({ name: 'Greens' }, context, t);
      await players.update(1, { team: id }, context, t);
      expect((await teams.find(id, context, t)).players).toMatchObject([{ name: 'Ann' }]);
      throw new Error('No');
    }, context);
    await expect(failed).rejects.toThrow('No');
    expect(await names(teams)).toEqual(['Reds', 'Blues']);
    expect((await teams.find(1, context)).players).toHaveLength(2);
  });

  test('lets nobody else change a record that a transaction has found', async () => {
    const teams = await create();
    const addOne = () =>
      teams.transaction(async (t) => {
        const { points } = await teams.find(1, context, t);
        await setTimeout(2);
        await teams.update(1, { points: points + 1 }, context, t);
      }, context);
    // These are more than a pool has connections.
    await Promise.all(Array.from({ length: 15 }, addOne));
    expect((await teams.find(1, context)).points).toBe(18);
  });

  test('goes on after a refusal in an inner transaction', async () => {
    const teams = await create();
    await teams.transaction(async () => {
      await saving(teams).insert({ name: 'Greens' });
      expect(await refusal(saving(teams).insert({ name: 'Reds' }))).toBe('unique: name');
      await saving(teams).insert({ name: 'Golds' });
    }, context);
    expect(await names(teams)).toEqual(['Reds', 'Blues', 'Greens', 'Golds']);
  });

  test('searches, sorts and pages', async () => {
    const teams = await create();
    await saving(teams).insert({ name: 'Émeralds' });
    const page = async (asked) => {
      const { rows, total } = await teams.page({ ...query, columns: ['name'], ...asked }, context);
      return [rows.map((row) => row.name), total];
    };
    expect(await page({ sort: [{ path: 'name', descending: false }], limit: 2 })).toEqual([
      ['Blues', 'Émeralds'],
      3,
    ]);
    expect(await page({ sort: [{ path: 'id', descending: true }], offset: 2 })).toEqual([['Reds'], 3]);
    expect(await page({ filter: 'emer' })).toEqual([['Émeralds'], 1]);
  });
}
