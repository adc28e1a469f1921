import { expect, test } from 'vitest';
import { mount, openForm, xform } from '../support/app.js';
import { form } from 'fastify-wcf';
import { attr, textOf } from '../support/client.js';

const items = (name = 'listItem') =>
  [1, 2, 3].map((n) => `<${name} value="${n}" label="${name} ${n}"/>`).join('');

test('every control shows and writes its value', async () => {
  const model = {
    a: { text: 'x' },
    n: [1.5],
    note: '',
    secret: 'old',
    on: true,
    r1: true,
    r2: false,
    one: 2,
    many: [1],
    radio: 1,
    boxes: [3],
  };
  const { page } = await openForm(
    xform(`
      <textField label="Text" modelReference="a.text"/>
      <textField label="Number" type="double" modelReference="n[0]"/>
      <textArea label="Note" modelReference="note"/>
      <password label="Secret" modelReference="secret"/>
      <checkBox label="On" modelReference="on"/>
      <radioButton label="R1" group-id="g" modelReference="r1"/><radioButton label="R2" group-id="g" modelReference="r2"/>
      <listBox1 label="One" type="int" modelReference="one">${items()}</listBox1>
      <listBoxN label="Many" type="int" modelReference="many">${items()}</listBoxN>
      <radioButtons label="Radio" type="int" modelReference="radio">${items('radioButton')}</radioButtons>
      <checkBoxes label="Boxes" type="int" modelReference="boxes">${items('checkBox')}</checkBoxes>
      <label label="Shown" type="double" modelReference="n[0]"/>`),
    model,
  );
  expect(
    ['Text', 'Number', 'Secret', 'On', 'R1', 'One', 'Many', 'radioButton 1', 'checkBox 3'].map((name) =>
      page.value(name),
    ),
  ).toEqual(['x', '1.50', '', true, true, 'listItem 2', ['listItem 1'], true, true]);

  page.fill({
    Text: 'y',
    Number: '1,000.25',
    Note: '\na\nb',
    Secret: 'new',
    On: false,
    R2: true,
    One: 'listItem 3',
  });
  page.fill({
    Many: ['listItem 2', 'listItem 3'],
    'radioButton 2': true,
    'checkBox 1': true,
    'checkBox 3': false,
  });
  const saved = await page.press('Save');
  expect(model).toEqual({
    a: { text: 'y' },
    n: [1000.25],
    note: '\na\nb',
    secret: 'new',
    on: false,
    r1: false,
    r2: true,
    one: 3,
    many: [2, 3],
    radio: 2,
    boxes: [1],
  });
  expect(saved.value('Note')).toBe('\na\nb');
  expect(saved.text).toContain('1,000.25');
});

test('an invalid field keeps what was typed, and nothing is written or done', async () => {
  const model = {
    name: 'a',
    age: 1,
    calls: 0,
    save() {
      this.calls++;
    },
  };
  const { page } = await openForm(
    xform(
      '<textField label="Name" modelReference="name"/><textField label="Age:" type="int" modelReference="age"/>',
      '<button action="validate" label="Save" actionReference="save" hide="true" forward="/next"/><button action="revert" label="Reset"/>',
    ),
    model,
  );
  const failed = await page.fill({ Name: 'b', 'Age:': '12abc' }).press('Save');
  expect(model).toMatchObject({ name: 'a', age: 1, calls: 0 });
  expect([failed.value('Name'), failed.value('Age:')]).toEqual(['b', '12abc']);
  expect(failed.error('Age:')).toMatch(/Age/);
  expect(failed.error('Name')).toBeUndefined();

  const reset = await failed.press('Reset');
  expect([reset.value('Name'), reset.value('Age:'), reset.error('Age:')]).toEqual(['a', '1', undefined]);
});

test('required refuses blank text, an unticked box and an empty choice', async () => {
  const model = { a: '', b: 'x', c: false, d: null, e: 'kept' };
  const { page } = await openForm(
    xform(`<textField label="A" required="true" modelReference="a"/><textField label="B" type="reqstr" modelReference="b"/>
      <checkBox label="C" required="true" modelReference="c"/><listBox1 label="D" required="true" modelReference="d">${items()}</listBox1>
      <password label="E" required="true" modelReference="e"/>`),
    model,
  );
  const failed = await page.fill({ B: ' \u00a0' }).press('Save');
  for (const name of 'ABCD') expect(failed.error(name)).toContain(`${name} is required`);
  expect(failed.error('E')).toBeUndefined();
  await failed.fill({ A: 'a', B: 'b', C: true, D: 'listItem 1' }).press('Save');
  expect(model).toEqual({ a: 'a', b: 'b', c: true, d: '1', e: 'kept' });
});

test('values for hidden, disabled, read-only and role-guarded controls are ignored', async () => {
  const model = { a: '1', b: '1', c: '1', d: '1', e: '1', f: '1' };
  const { page } = await openForm(
    xform(`<textField id="a" hidden="true" modelReference="a"/><textField id="b" disabled="true" modelReference="b"/>
      <textField id="c" role="admin" modelReference="c"/><skip hidden="true"><textField id="d" modelReference="d"/></skip>
      <textArea id="e" readonly="true" modelReference="e"/><textField id="f.f" role="!admin" modelReference="f"/>`),
    model,
  );
  await page.forge('Save', { a: '2', b: '2', c: '2', d: '2', e: '2', 'f.f': '2' });
  expect(model).toEqual({ a: '1', b: '1', c: '1', d: '1', e: '1', f: '2' });
});

test.each(['unknown', 'off', 'gone', 'guarded'])(
  'the list item "%s" was not offered, and is an error',
  async (id) => {
    const model = { v: 'a' };
    const { page } = await openForm(
      xform(`<listBox1 id="v" label="V" modelReference="v"><listItem value="a" label="A"/><listItem id="off" value="b" disabled="true"/>
      <listItem id="gone" value="c" hidden="true"/><listItem id="guarded" value="d" role="admin"/></listBox1>`),
      model,
    );
    expect((await page.forge('Save', { v: id })).error('V')).toMatch(/not available/);
    expect(model.v).toBe('a');
  },
);

test('values that the user cannot untick stay in a multiple choice', async () => {
  const model = { v: ['legacy', 'b', 'a'] };
  const { page } = await openForm(
    xform(
      '<listBoxN label="V" modelReference="v"><listItem value="a" label="A"/><listItem value="b" label="B" disabled="true"/><listItem value="c" label="C"/></listBoxN>',
    ),
    model,
  );
  await page.fill({ V: ['C'] }).press('Save');
  expect(model.v).toEqual(['legacy', 'b', 'c']);
});

test('a control whose parameter is absent keeps its value', async () => {
  const model = { a: 'x', on: true };
  const { page, client } = await openForm(
    xform('<textField id="a" modelReference="a"/><checkBox id="on" modelReference="on"/>'),
    model,
  );
  const response = await client.post(
    '/',
    page.data('Save').filter(([name]) => !/^(a|on)/.test(name)),
  );
  expect(response.statusCode).toBe(303);
  expect(model).toEqual({ a: 'x', on: true });
});

test('of two fields for one property, the changed one wins, and two different changes are refused', async () => {
  const model = { v: 'x' };
  const { page } = await openForm(
    xform('<textField label="A" modelReference="v"/><textField label="B" modelReference="v"/>'),
    model,
  );
  const next = await page.fill({ A: 'a' }).press('Save');
  expect(model.v).toBe('a');
  expect((await next.fill({ A: '1', B: '2' }).press('Save')).error('B')).toMatch(/same value/);
  expect(model.v).toBe('a');
});

test('a field with no type keeps the kind of its value', async () => {
  const model = { n: 1.5, pick: 2 };
  const { page } = await openForm(
    xform(
      `<textField label="N" modelReference="n"/><listBox1 label="P" modelReference="pick">${items()}</listBox1>`,
    ),
    model,
  );
  await page.fill({ N: '2.25', P: 'listItem 3' }).press('Save');
  expect(model).toEqual({ n: 2.25, pick: 3 });
});

test('markup, quotes and control characters stay text', async () => {
  const text = `"'><script>alert(1)</script> &amp; fmt:x #{a} $id \u0001\u0085\t`;
  const model = { a: '', b: '' };
  const { page } = await openForm(
    xform(
      '<textField label="A" modelReference="a"/><textArea label="B" modelReference="b"/><label modelReference="a"/>',
    ),
    model,
  );
  const saved = await page.fill({ A: text, B: `</textarea>${text}` }).press('Save');
  expect(model).toEqual({ a: text, b: `</textarea>${text}` });
  expect([saved.value('A'), saved.value('B')]).toEqual([text, `</textarea>${text}`]);
  expect(saved.all('script', (node) => !attr(node, 'src'))).toEqual([]);
});

test('a handler fills a list, and an item keeps its meaning when the list changes', async () => {
  let rows = [
    { value: 1, label: 'One' },
    { value: 2, label: 'Two' },
  ];
  const model = { v: 1 };
  const handlers = { rows: async (_element, { setItems }) => setItems(await rows) };
  const { page } = await openForm(
    xform('<listBox1 label="V" type="int" modelReference="v" handler="rows"/>'),
    model,
    { plugin: { handlers } },
  );
  rows = [{ value: 0, label: 'Zero' }, ...rows];
  const saved = await page.fill({ V: 'Two' }).press('Save');
  expect(model.v).toBe(2);
  expect(saved.all('option').map(textOf)).toEqual(['Zero', 'One', 'Two']);
});

test('a handler changes its element with the W3C methods, and takes the events inside it', async () => {
  const pressed: string[] = [];
  const handlers = {
    extra: {
      render(element) {
        const button = element.ownerDocument.createElement('button');
        button.setAttribute('id', 'added');
        button.setAttribute('label', 'Added');
        element.appendChild(button);
      },
      handle: (element, { button }) => pressed.push(`${element.nodeName} ${button}`),
    },
  };
  const { page } = await openForm(xform('', '<skip handler="extra"/>'), {}, { plugin: { handlers } });
  expect((await page.press('Added')).all('button', (node) => textOf(node) === 'Added')).toHaveLength(1);
  expect(pressed).toEqual(['skip added']);
});

test('text typed for one record never moves to the next', async () => {
  const rows = [
    { id: 1, name: 'a' },
    { id: 2, name: 'a' },
  ];
  let current = rows[0];
  const { app, client } = await mount({ 'f.xml': xform('<textField label="Name" modelReference="name"/>') });
  app.wcf.page('/', { components: [form({ id: 'f', xmlUri: 'f.xml', model: () => current })] });
  const page = await client.open('/');
  current = rows[1];
  const next = await page.fill({ Name: 'b' }).press('Save');
  expect(rows.map(({ name }) => name)).toEqual(['a', 'a']);
  expect(next.notices.join()).toMatch(/another record/);
});

test.each([
  ['<xform>\n  <textField type="integer"/></xform>', /form\.xml:2:14: There is no type "integer"/],
  ['<xform>\n<a></xform>', /form\.xml:2:\d+: /],
  ['<xform>\n <skip handler="nope"/></xform>', /form\.xml:2:8: No handler "nope"/],
  ['<xform><textField modelReference="a.__proto__.x"/></xform>', /form\.xml:1:19: /],
  ['<xform><listBox1 type="int"><listItem value="x"/></listBox1></xform>', /form\.xml:1:39: value="x"/],
  ['<form/>', /form\.xml:1:1: The root element/],
])('a mistake in %j is reported at start-up', async (xml, message) => {
  const { app } = await mount({ 'form.xml': xml });
  app.wcf.page('/', { components: [form({ id: 'f', xmlUri: 'form.xml' })] });
  await expect(app.ready()).rejects.toThrow(message);
});

test('a broken path is logged with its place, and the page does not show it', async () => {
  const { page, log } = await openForm(xform('\n<textField modelReference="nmae"/>'), { name: '' });
  expect(page.status).toBe(500);
  expect(page.html).not.toMatch(/nmae|form\.xml/);
  expect(log[0].err.message).toMatch(/form\.xml:2:1: .*nmae.*name/);
});

test('a radio group whose chosen button is disabled keeps that one alone', async () => {
  const model = { a: true, b: false };
  const radios =
    '<radioButton group-id="g" disabled="true" modelReference="a"/><radioButton label="B" group-id="g" modelReference="b"/>';
  await (await openForm(xform(radios), model)).page.fill({ B: true }).press('Save');
  expect(model).toEqual({ a: true, b: false });
});

test('in a row with several labels, each field is named after its own', async () => {
  const cell = (path) => `<td><textField modelReference="${path}"/></td>`;
  const row = `<td>From</td><td>(date)</td>${cell('a')}<td/><td>To</td>${cell('b')}${cell('c')}`;
  const { page } = await openForm(`<xform style="manual"><table><tr>${row}</tr></table></xform>`, {
    a: '',
    b: '',
    c: '',
  });
  expect(page.html.match(/(?<=aria-label=")[^"]*/g)).toEqual(['From', 'To', 'To']);
});
