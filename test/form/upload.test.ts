import { readdirSync, readFileSync, rmSync, utimesSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { bodyOf } from '../../src/testing/user.js';
import { openForm, xform } from '../support/app.js';
import { describeBrowser, newTab, press } from '../support/browser.js';
import { folderWith } from '../support/files.js';

async function uploadForm({
  attributes = '',
  limits = {},
  uploadDir = folderWith(),
  save = (_model) => {},
} = {}) {
  const model: any = {
    file: null,
    n: 1,
    saves: 0,
    save() {
      this.saves++;
      save(this);
    },
  };
  const xml = xform(
    `<fileUpload id="file" label="File" modelReference="file" ${attributes}/><textField label="N" type="int" modelReference="n"/>`,
    '<button action="validate" label="Save" actionReference="save"/><button action="revert" label="Reset"/>',
  );
  return {
    model,
    uploadDir,
    files: () => readdirSync(uploadDir),
    ...(await openForm(xml, model, { plugin: { uploadDir, limits } })),
  };
}

const send = (page, name, content) => page.fill('File', { name, content, type: 'text/plain' }).press('Save');

const until = async (condition) => {
  for (let n = 0; n < 500 && !condition(); n++) await sleep(10);
  expect(condition()).toBe(true);
};

test.each([
  ['отчёт 日本 "1".txt', 'отчёт 日本 "1".txt'],
  ['../../etc/x.txt', 'x.txt'],
  ['C:\\Users\\a\\x.txt', 'x.txt'],
])('%j arrives as %j, and leaves no file behind', async (name, expected) => {
  const { page, model, files } = await uploadForm();
  const content = Buffer.from([0, 255, 13, 10]);
  await send(page, name, content);
  expect({ ...model.file, content: [...model.file.content] }).toEqual({
    name: expected,
    type: 'text/plain',
    size: 4,
    content: [...content],
  });
  expect(files()).toEqual([]);
});

test('an accepted file survives an error in another field', async () => {
  const { page, model, files } = await uploadForm({ attributes: 'required="true"' });
  const failed = await send(page.fill({ N: 'x' }), 'a.txt', 'first');
  const again = await send(failed, 'b.txt', 'second');
  expect([model.file, files().length, again.text]).toEqual([null, 1, expect.stringContaining('b.txt')]);
  await again.fill({ N: '2' }).press('Save');
  expect([String(model.file.content), files()]).toEqual(['second', []]);
});

test('a waiting file is removed by Reset, and when the server closes', async () => {
  const { page, app, files } = await uploadForm();
  const reset = await (await send(page.fill({ N: 'x' }), 'a.txt', 'a')).press('Reset');
  expect(files()).toEqual([]);
  await send(reset.fill({ N: 'x' }), 'a.txt', 'a');
  await app.close();
  expect(files()).toEqual([]);
});

test('an abandoned file is removed by age, and a lost one is asked for again', async () => {
  const old = `upload-${'a'.repeat(24)}`;
  const uploadDir = folderWith({ [old]: '' });
  utimesSync(join(uploadDir, old), 0, 0);
  const { page, files } = await uploadForm({ uploadDir });
  const failed = await send(page.fill({ N: 'x' }), 'a.txt', 'a');
  await until(() => !files().includes(old));
  rmSync(join(uploadDir, files()[0]));
  expect((await failed.fill({ N: '2' }).press('Save')).error('File')).toMatch(/choose it again/);
});

test.each([
  ['maxlength="3"', /too large.* 3 bytes/],
  ['accept="image/*, .pdf"', /image\/\*/],
])('%s refuses a file, and keeps the other text', async (attributes, message) => {
  const { page, model, files } = await uploadForm({ attributes });
  const failed = await send(page.fill({ N: '2' }), 'a.txt', 'four');
  expect([failed.error('File'), failed.value('N'), model.saves, files()]).toEqual([
    expect.stringMatching(message),
    '2',
    0,
    [],
  ]);
  await send(failed, 'A.PDF', 'ok');
  expect(model.file.name).toBe('A.PDF');
});

test('as="path" gives the action the temporary file', async () => {
  let read;
  const { page, files } = await uploadForm({
    attributes: 'as="path"',
    save: ({ file }) => (read = readFileSync(file.path, 'utf8')),
  });
  await send(page, 'a.txt', 'content');
  expect([read, files()]).toEqual(['content', []]);
});

test('the same upload twice is a replay, and another file is not', async () => {
  const { page, model, files } = await uploadForm({ save: (model) => (model.file = null) });
  for (const content of ['a', 'a', 'b']) await send(page, 'a.txt', content);
  expect([model.saves, files()]).toEqual([2, []]);
});

test('a body that is too large, cut short or given up leaves no file', async () => {
  const { page, app, client, files, model } = await uploadForm({ limits: { uploadSize: 100_000 } });
  const refused = await send(page, 'a.txt', Buffer.alloc(200_000));
  expect([refused.error('File'), files()]).toEqual([expect.stringContaining('at most 100,000 bytes'), []]);

  const { headers, payload } = await bodyOf(
    [...page.data('Save'), ['file', { name: 'a.txt', content: Buffer.alloc(90_000) }]],
    'multipart/form-data',
  );
  const cut = await client.send({ method: 'POST', url: '/', headers, payload: payload.subarray(0, 50_000) });
  expect([cut.statusCode, files()]).toEqual([400, []]);

  const sending = request(await app.listen({ host: '127.0.0.1', port: 0 }), { method: 'POST', headers }).on(
    'error',
    () => {},
  );
  sending.write(payload.subarray(0, 50_000));
  await until(() => files().length === 1);
  sending.destroy();
  await until(() => files().length === 0);
  expect(model.saves).toBe(0);
});

describeBrowser('in Chromium', () => {
  test('a file is chosen once, though another field needs a second try', async () => {
    const { app, model } = await uploadForm();
    const tab = await newTab();
    await tab.goto(await app.listen({ host: '127.0.0.1', port: 0 }));
    await tab
      .getByLabel('File')
      .setInputFiles({ name: 'ütf 日本.txt', mimeType: 'text/plain', buffer: Buffer.from('hi') });
    await tab.getByLabel('N', { exact: true }).fill('é');
    await press(tab, 'Save');
    expect(await tab.getByLabel('N', { exact: true }).inputValue()).toBe('é');
    await tab.getByLabel('N', { exact: true }).fill('2');
    await press(tab, 'Save');
    expect([model.file.name, String(model.file.content), model.n]).toEqual(['ütf 日本.txt', 'hi', 2]);
  });
});
