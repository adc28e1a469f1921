import { expect, test } from 'vitest';
import * as v from 'valibot';
import { z } from 'zod';
import { openForm, xform } from '../support/app.js';

test.each([
  ['type="int" min="1" max="10"', '0', /V must be 1 or more/, '10', 10],
  ['type="double" max="1234.5"', '1,234.51', /1,234.50 or less/, '1,234.5', 1234.5],
  [
    'type="decimal" max="9007199254740992.5"',
    '9007199254740992.51',
    /or less/,
    '9007199254740992.5',
    '9007199254740992.5',
  ],
  ['type="date" min="2024-03-01"', '2/29/2024', /03\/01\/2024 or later/, '3/1/2024', '2024-03-01'],
  ['minlength="2"', '😀', /at least 2 characters, and has 1/, '😀😀', '😀😀'],
  ['maxlength="2"', 'abc', /at most 2/, '😀😀', '😀😀'],
  ['pattern="a|b"', 'ab', /the form a\|b/, 'b', 'b'],
  ['pattern="\\d\\-\\d" placeholder="1-2"', '1-23', /like 1-2/, '3-4', '3-4'],
  ['type="int" min="5" message="{0} starts at {1}"', '4', /V starts at 5/, '', null],
])('%s refuses %j', async (attributes, bad, message, good, value) => {
  const model = { v: null };
  const { page } = await openForm(xform(`<textField label="V" modelReference="v" ${attributes}/>`), model);
  const failed = await page.fill({ V: bad }).press('Save');
  expect([failed.error('V'), model.v]).toEqual([expect.stringMatching(message), null]);
  const saved = await failed.fill({ V: good }).press('Save');
  expect([saved.error('V'), model.v]).toEqual([undefined, value]);
});

test('a default that breaks a constraint does not pass by being left alone', async () => {
  const { page } = await openForm(xform('<textField label="V" type="int" min="1" modelReference="v"/>'), {
    v: 0,
  });
  expect((await page.press('Save')).error('V')).toMatch(/1 or more/);
});

test.each(['pattern="("', 'pattern="a)(b"', 'maxlength="many"', 'type="int" min="low"'])(
  '%s is a mistake in the file',
  async (attribute) => {
    await expect(openForm(xform(`\n<textField ${attribute}/>`), {})).rejects.toThrow(
      `form.xml:2:${12 + attribute.lastIndexOf(' ') + 1}: `,
    );
  },
);

const FIELDS = xform(
  '<textField label="Low" type="int" modelReference="range.low"/><textField label="High" type="int" modelReference="list[0]"/>',
);

test.each([
  [
    'zod',
    z.object({
      range: z.object({ low: z.number().max(5, 'Too high') }),
      list: z.array(z.number().min(2, 'Too low')),
    }),
  ],
  [
    'valibot',
    v.object({
      range: v.object({ low: v.pipe(v.number(), v.maxValue(5, 'Too high')) }),
      list: v.array(v.pipe(v.number(), v.minValue(2, 'Too low'))),
    }),
  ],
])("a %s schema's issues land on their fields", async (_name, schema) => {
  const model = { range: { low: 1 }, list: [2] };
  const { page } = await openForm(FIELDS, model, { options: { schema } });
  const failed = await page.fill({ Low: '6', High: '1' }).press('Save');
  expect([failed.error('Low'), failed.error('High')]).toEqual([
    expect.stringContaining('Too high'),
    expect.stringContaining('Too low'),
  ]);
  expect(model).toEqual({ range: { low: 1 }, list: [2] });
  await failed.fill({ Low: '5', High: '3' }).press('Save');
  expect(model).toEqual({ range: { low: 5 }, list: [3] });
});

test('an async check sees the new values through getters, and no setter has run', async () => {
  class Range {
    #low = 1;
    sets = 0;
    get low() {
      return this.#low;
    }
    set low(value) {
      this.sets++;
      this.#low = value;
    }
    get double() {
      return this.low * 2;
    }
  }
  const model = { range: new Range(), list: [3] };
  const check = async ({ range, list }) =>
    range.double > list[0]
      ? [{ path: 'list[0]', message: `Below ${range.double}` }, { message: 'Whole' }]
      : undefined;
  const { page } = await openForm(FIELDS, model, { options: { check } });
  const failed = await page.fill({ Low: '2' }).press('Save');
  expect([failed.error('High'), model.range.sets]).toEqual([expect.stringContaining('Below 4'), 0]);
  expect(failed.text).toContain('Whole');
  await failed.fill({ Low: '1', High: '2' }).press('Save');
  expect(model.list).toEqual([2]);
});
