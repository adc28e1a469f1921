import { expect, test } from 'vitest';
import { form, table } from 'fastify-wcf';
import { openPage } from 'fastify-wcf/testing';
import { loggingApp, mount, xform } from '../support/app.js';

async function open(headers = {}) {
  const model = { limit: 1, on: false, size: 's' };
  const { app } = await mount({
    'f.xml':
      xform(`<textField label="Credit limit:" type="double" modelReference="limit"/><checkBox label="On" modelReference="on"/>
      <listBox1 label="Size" modelReference="size"><listItem value="s" label="Small"/><listItem value="l" label="Large"/></listBox1>
      <textField label="Twice"/><textField label="Twice" disabled="true"/><a href="/?q=1">Again</a>`),
  });
  const rows = [
    { id: 1, city: 'Rome' },
    { id: 2, city: 'Oslo' },
  ];
  app.wcf.page('/', {
    components: [
      form({ id: 'f', xmlUri: 'f.xml', model }),
      table({ id: 't', model: rows, selmode: 'multi' }),
    ],
  });
  return { model, page: await openPage(app, '/', { headers }) };
}

test('fields are filled by label, and errors are read', async () => {
  const { page, model } = await open({ 'accept-language': 'de' });
  const failed = await page.fill('Credit limit', '1.5').fill('On', true).fill('Size', 'Large').press('Save');
  expect(failed.error('Credit limit')).toMatch(/1\.234,56/);
  expect([failed.errors.length, failed.value('On'), failed.value('Size')]).toEqual([1, true, 'Large']);
  await failed.fill('Credit limit', '1,5').enter('Credit limit');
  expect(model).toEqual({ limit: 1.5, on: true, size: 'l' });
});

test('rows are read by heading, and links are followed', async () => {
  const { page } = await open();
  expect((await page.press('city')).rows().map(({ id, city }) => `${id} ${city}`)).toEqual([
    '2 Oslo',
    '1 Rome',
  ]);
  expect((await page.follow('Again')).url).toBe('/?q=1');
});

test('what a user could not do is an error that says why', async () => {
  const { page } = await open();
  expect(() => page.fill('Nope', '')).toThrow(/no field "Nope". It has: Credit limit/);
  expect(() => page.fill('Twice', '')).toThrow(/2 fields/);
  expect(() => page.fill('Twice', '', 1)).toThrow(/cannot be edited/);
  expect(() => page.fill('Size', 'Huge')).toThrow(/Small, Large/);
});

async function openXml(xml: string, model, options = {}) {
  const { app } = await mount({ 'f.xml': xml });
  app.wcf.page('/', { components: [form({ id: 'f', xmlUri: 'f.xml', model: () => model })] });
  return openPage(app, '/', options);
}

async function openTable(options) {
  const { app } = await mount();
  const model = ['Rome', 'Oslo', 'Tromsø', 'Oslo West'].map((city, id) => ({ id, city, part: 'Europe' }));
  app.wcf.page('/', { components: [table({ id: 't', model, columns: ['city', 'part'], ...options })] });
  return openPage(app, '/');
}

test('several fields are filled at once', async () => {
  const { page, model } = await open();
  await page.fill({ 'Credit limit': 7, On: true, Size: 'Large' }).press('Save');
  expect(model).toEqual({ limit: 7, on: true, size: 'l' });
});

test.each([
  ['On', 'false', 'true or false'],
  ['Credit limit', true, 'a text'],
  ['Credit limit', undefined, 'a text'],
  ['Size', ['Small', 'Large'], 'the label of one item'],
])('%s does not take %j', async (label, value: any, expected) => {
  const { page } = await open();
  expect(() => page.fill(label, value)).toThrow(`The field "${label}" takes ${expected}`);
});

test('a group is one field, whose items are its radio buttons or check boxes', async () => {
  const model = { paid: null, sent: 'y', tags: ['a'] };
  const yesNo = '<radioButton value="y" label="Yes"/><radioButton value="n" label="No"/>';
  const page = await openXml(
    xform(`<radioButtons label="Paid" modelReference="paid" required="true">${yesNo}</radioButtons>
      <radioButtons label="Sent" modelReference="sent">${yesNo}</radioButtons>
      <checkBoxes label="Tags" modelReference="tags"><checkBox value="a" label="A"/><checkBox value="b" label="B"/></checkBoxes>`),
    model,
  );
  expect(['Paid', 'Sent', 'Tags'].map((label) => page.value(label))).toEqual(['', 'Yes', ['A']]);
  expect(() => page.fill('Yes', true)).toThrow('2 fields "Yes"');
  expect(() => page.fill('Paid', 'Maybe')).toThrow('"Paid" has no item "Maybe". It has: Yes, No');
  const failed = await page.fill({ Sent: 'No', Tags: ['B'] }).press('Save');
  expect([failed.error('Paid'), failed.error('Sent')]).toEqual([expect.any(String), undefined]);
  await failed.fill('Paid', 'Yes').press('Save');
  expect(model).toEqual({ paid: 'y', sent: 'n', tags: ['b'] });
});

test('a file is uploaded, and none is sent where none was chosen', async () => {
  const model: any = { scan: null, photo: null };
  const page = await openXml(
    xform(
      '<fileUpload label="Scan" modelReference="scan"/><fileUpload label="Photo" modelReference="photo"/>',
    ),
    model,
  );
  expect(() => page.fill('Scan', 'a.txt')).toThrow('takes a file');
  await page.fill('Scan', { name: 'ü.txt', content: 'é', type: 'text/plain' }).press('Save');
  expect(model).toMatchObject({ scan: { name: 'ü.txt', type: 'text/plain', size: 2 }, photo: null });
});

test('in a manual layout a field is found by the text beside it', async () => {
  const model = { first: '', last: '', town: '', note: '', mail: false, call: false };
  const page = await openXml(
    `<xform style="manual"><table>
      <tr><td><b>First</b> name:</td><td><textField modelReference="first"/></td>
          <td>Last name *</td><td><textField modelReference="last"/></td></tr>
      <tr><td><label value="Town"/></td><td><textField modelReference="town" title="Where you live"/></td></tr>
      <tr><td>Contact</td><td><checkBox modelReference="mail"/> By mail <checkBox modelReference="call"/> By phone</td></tr>
      </table>Note<br/><textArea modelReference="note"/><button action="validate" label="Save"/></xform>`,
    model,
  );
  await page
    .fill({ 'First name': 'A', 'Last name': 'B', Town: 'C', Note: 'D', 'By phone': true })
    .press('Save');
  expect(model).toEqual({ first: 'A', last: 'B', town: 'C', note: 'D', mail: false, call: true });
});

test('a row is found by the whole text of a cell', async () => {
  const seen: any[] = [];
  const page = await openTable({
    selmode: 'multi',
    onSelect: ({ keys }) => seen.push(keys),
    rowActions: [{ label: 'Visit', action: ({ city }) => seen.push(city) }],
  });
  await page.row('Oslo').press('Visit');
  await page.row('Europe', 2).press('Visit');
  const ticked = await page.tick('Rome').tick('Oslo West').press('Apply selection');
  await ticked.tick('Rome', false).press('Apply selection');
  expect(seen).toEqual(['Oslo', 'Tromsø', [0, 3], [3]]);
  expect(() => page.row('Europe')).toThrow('4 rows "Europe"');
  expect(() => page.row('Europe', 4)).toThrow('The last is at 3');
  expect(() => page.row('Bern')).toThrow(/no row "Bern". It has: Rome/);
  await expect(page.row('Rome').press('Leave')).rejects.toThrow(
    'The row "Rome" has no button "Leave". It has: Visit',
  );
});

test('a download has its name, type and text', async () => {
  const page = await openTable({ title: 'Städte', csv: true });
  const { name, type, text } = await page.download('Export CSV');
  expect([name, type]).toEqual(['Städte.csv', 'text/csv']);
  expect(text).toMatch(/^"city","part"\r\n"Rome","Europe"\r\n.*Tromsø/s);
  await expect(page.download('city')).rejects.toThrow('"city" gives no file, but a page');
});

test('a page or action that fails throws the cause that it hides from users', async () => {
  const cause = new Error('The disk is full');
  const model = { save: () => Promise.reject(cause) };
  const xml = xform('', '<button action="validate" label="Save" actionReference="save"/>');
  await expect((await openXml(xml, model)).press('Save')).rejects.toMatchObject({
    code: 'WCF_TEST_PAGE_FAILED',
    message: expect.stringContaining('failed: The disk is full'),
    cause,
  });
  const shown = await (await openXml(xml, model, { allowFailure: true })).press('Save');
  expect([shown.notices.length, shown.text.includes('disk')]).toEqual([1, false]);
  await expect(openXml(xform('<textField modelReference="nmae"/>'), { name: '' })).rejects.toThrow(
    /status 500: .*f\.xml:1:\d+: .*Did you mean "name"/,
  );
});

test("the application's own routes work too: GET forms, cookies that end, redirects and failures", async () => {
  const { app } = loggingApp();
  const html = (reply, body) => reply.type('text/html').send(body);
  app.get('/', (_, reply) =>
    html(
      reply.header('set-cookie', 'user=ann'),
      '<form action="/echo?old=1"><label>Find <input name="q"></label><button>Go</button></form>',
    ),
  );
  app.get('/echo', ({ headers }, reply) => html(reply, `[${headers.cookie}]`));
  app.get('/out', (_, reply) => reply.header('set-cookie', 'user=; Max-Age=0').redirect('/echo'));
  app.get('/loop', (_, reply) => reply.redirect('/loop'));
  app.get('/fail', () => Promise.reject(new Error('No luck')));
  const found = await (await openPage(app, '/')).fill('Find', 'a b').enter('Find');
  expect([found.url, found.text]).toEqual(['/echo?q=a+b', '[user=ann]']);
  expect((await found.open('/out')).text).toBe('[]');
  await expect(found.open('/loop')).rejects.toThrow('redirects more than 20 times');
  await expect(found.open('/fail')).rejects.toThrow(/status 500: .*No luck/);
});
