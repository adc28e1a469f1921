import { expect, test } from 'vitest';
import { form, RecordError } from 'fastify-wcf';
import { mount, SAVE, xform } from '../support/app.js';

/** Records in a Map, whose transaction is a copy of it. */
function people(...rows) {
  let stored = new Map(rows.map((row) => [String(row.id), row]));
  const put = (row, draft) => {
    if ([...draft.values()].some((other) => other.id !== row.id && other.name === row.name))
      throw new RecordError('unique', ['name']);
    return (draft.set(String(row.id), row), row);
  };
  return {
    isBusy: false,
    all: () => [...stored.values()],
    describe: () => ({
      name: 'People',
      key: ['id'],
      fields: [
        { name: 'id', type: 'int', readOnly: true },
        { name: 'name', type: 'string', required: true, maxLength: 8 },
        { name: 'age', type: 'int' },
        { name: 'kind', type: 'string', required: true, hasDefault: true, values: ['guest', 'member'] },
        { name: 'shape' },
      ],
    }),
    page: () => ({ rows: [...stored.values()], total: stored.size }),
    find(key, _context, draft = stored) {
      if (this.isBusy) throw new RecordError('busy');
      return draft.get(String(key));
    },
    async transaction(work) {
      const draft = new Map(stored);
      const result = await work(draft);
      stored = draft;
      return result;
    },
    insert: (values, _context, draft) => put({ id: draft.size + 1, kind: 'guest', ...values }, draft),
    update: (key, changes, _context, draft) => put({ ...draft.get(String(key)), ...changes }, draft),
    delete: (key, _context, draft) => void draft.delete(String(key)),
  };
}

const FIELDS = `<textField label="Name" modelReference="name"/><textField label="Age" modelReference="age"/>
  <listBox1 label="Kind" modelReference="kind"/><textField label="Shape" modelReference="shape"/>`;
const ADA = { id: 1, name: 'Ada', age: 36, kind: 'member', shape: 'POINT(1 2)' };

async function site(records, fields = FIELDS) {
  const { app, client, log } = await mount({
    'form.xml': xform(fields, `${SAVE}<button action="delete" label="Delete"/>`),
  });
  const recordKey = ({ query }) => query.id;
  app.wcf.page('/', { components: [form({ id: 'f', xmlUri: 'form.xml', records, recordKey })] });
  return { client, log };
}

test('a field takes its type, limits and items from its column', async () => {
  const records = people(ADA);
  const page = await (await site(records)).client.open('/?id=1');
  const refused = await page.fill({ Name: 'Ada Lovelace', Age: 'old' }).press('Save');
  expect(refused.error('Name')).toBe('Name may have at most 8 characters, and has 12.');
  expect(refused.error('Age')).toMatch(/whole number/);
  expect((await refused.fill({ Name: '' }).press('Save')).error('Name')).toMatch(/is required/);
  await page.fill({ Name: 'Augusta', Age: '', Kind: 'guest' }).forge('Save', { 'f.shape': 'x' });
  expect(records.all()).toEqual([{ ...ADA, name: 'Augusta', age: null, kind: 'guest' }]);
});

test('a new record gets its defaults, is saved once, and can be deleted', async () => {
  const records = people(ADA);
  const { client } = await site(records);
  const blank = await client.open('/');
  expect(blank.text).not.toContain('Delete');
  const twin = await blank.fill({ Name: 'Ada' }).press('Save');
  expect(twin.error('Name')).toBe('Name: another record already has this value.');
  const saved = await twin.fill({ Name: 'Bob' }).press('Save');
  expect(saved.value('Kind')).toBe('guest');
  const again = await saved.fill({ Age: '7' }).press('Save');
  expect(records.all()).toEqual([ADA, { id: 2, name: 'Bob', kind: 'guest', age: 7 }]);
  const question = await again.press('Delete');
  expect(records.all()).toHaveLength(2);
  expect((await question.press('Delete')).text).toContain('The record has been deleted.');
  expect(records.all()).toEqual([ADA]);
});

test('a store that is too busy to be read keeps the typed text, and loses no other value', async () => {
  const records = people(ADA);
  const page = await (await site(records)).client.open('/?id=1');
  records.isBusy = true;
  const busy = await page.fill({ Age: '37' }).press('Save');
  expect(busy.errors).toEqual([expect.stringMatching(/Try again\.$/)]);
  expect(busy.value('Age')).toBe('37');
  records.isBusy = false;
  expect((await busy.press('Save')).errors).toEqual([]);
  expect(records.all()).toEqual([{ ...ADA, age: 37 }]);
});

test('a misspelt column is an error with its file and line', async () => {
  const { client, log } = await site(people(ADA), '\n<textField label="Name" modelReference="nmae"/>');
  expect((await client.open('/?id=1')).status).toBe(500);
  expect(log[0].err.message).toMatch(/form\.xml:2:\d+.*"People" has no column "nmae".*"name"/s);
});

test('options that do not go together are refused', async () => {
  const xml = xform('<button action="delete" label="Delete"/>');
  expect(() => form({ id: 'f', xml, recordKey: 1 })).toThrow('needs "records"');
  expect(() => form({ id: 'f', xml, records: people(), model: {} })).toThrow('takes no "model"');
  expect(() => form({ id: 'f', xml, records: [] as never })).toThrow('but got an array');
  const { app } = await mount();
  const start = async () => {
    app.wcf.page('/', { components: [form({ id: 'f', xml })] });
    await app.ready();
  };
  await expect(start()).rejects.toThrow('action="delete" needs a form with the option "records"');
});
