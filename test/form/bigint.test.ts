import { expect, test } from 'vitest';
import { openForm, xform } from '../support/app.js';

test.each([
  ['int', '7', 7n],
  ['int', '-9007199254740993', -9007199254740993n],
  ['posint', '9007199254740993', 9007199254740993n],
  ['double', '7.00', 7n],
  ['int', '', null],
])('type="%s" writes "%s" to a bigint as one', async (type, typed, value) => {
  const model = { n: 1n };
  const { page } = await openForm(xform(`<textField label="N" type="${type}" modelReference="n"/>`), model);
  await page.fill({ N: typed }).press('Save');
  expect(model.n).toBe(value);
});

test.each([
  ['type="double"', '1.5', /whole number/],
  ['type="posint"', '-1', /N/],
  ['type="double" min="1.5"', '0', /1\.5/],
])('with %s, a bigint refuses %s', async (attributes, typed, message) => {
  const model = { n: 2n };
  const { page } = await openForm(xform(`<textField label="N" ${attributes} modelReference="n"/>`), model);
  expect((await page.fill({ N: typed }).press('Save')).error('N')).toMatch(message);
  expect(model.n).toBe(2n);
});

test('lists and computed fields keep a bigint too', async () => {
  const model = { one: 1n, many: [1n], count: 1, twice: 2n };
  const items = '<listItem value="1" label="a"/><listItem value="2" label="b"/>';
  const { page } = await openForm(
    xform(`<listBox1 label="One" type="int" modelReference="one">${items}</listBox1>
      <listBoxN label="Many" type="int" modelReference="many">${items}</listBoxN>
      <textField label="Count" type="int" modelReference="count"/>
      <textField label="Twice" type="int" modelReference="twice" value="#{count * 2}"/>`),
    model,
  );
  await page.fill({ One: 'b', Many: ['a', 'b'], Count: '4' }).press('Save');
  expect(model).toEqual({ one: 2n, many: [1n, 2n], count: 4, twice: 8n });
});
