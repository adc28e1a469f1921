import { expect, test } from 'vitest';
import fc from 'fast-check';
import { openForm, SAVE, xform } from '../support/app.js';
import { attr, textOf } from '../support/client.js';

const BUTTONS = `${SAVE}<button label="Update"/><button label="Reset" action="revert"/>`;
const shown = (page) => page.all('span', (node) => attr(node, 'class') === 'wcf-value').map(textOf);

test('a value follows what is typed, and is written only with a change', async () => {
  const model = { price: 2, count: 3, total: 0 };
  const fields =
    '<textField label="Count" type="int" modelReference="count"/><textField label="Total" type="double" modelReference="total" value="#{price * count}"/>';
  const { page } = await openForm(xform(`${fields}<label value="#{total + 1} in all"/>`, BUTTONS), model);
  expect([page.value('Total'), shown(page)]).toEqual(['6.00', ['7 in all']]);
  const updated = await (await page.press('Save')).fill({ Count: '4' }).press('Update');
  expect([updated.value('Total'), model.total]).toEqual(['8.00', 0]);
  await updated.forge('Save', { [attr(updated.field('Total'), 'name')]: '1' });
  expect(model).toEqual({ price: 2, count: 4, total: 8 });
});

test('a conditional section counts by the values about to be written', async () => {
  const model = { ship: false, town: '' };
  const fields =
    '<checkBox label="Ship" modelReference="ship"/><skip hidden="#{not ship}"><textField id="town" label="Town" required="#{ship}" modelReference="town"/></skip>';
  const { page } = await openForm(xform(fields), model);
  const asked = await page.fill({ Ship: true }).forge('Save', { town: 'smuggled' });
  expect([asked.error('Town'), model]).toEqual([
    expect.stringMatching(/required/),
    { ship: false, town: '' },
  ]);
  const saved = await asked.fill({ Town: 'Oslo' }).press('Save');
  await saved.fill({ Ship: false, Town: '' }).press('Save');
  expect(model).toEqual({ ship: false, town: 'Oslo' });
});

test('a constraint sees the new values of other fields, and its own', async () => {
  const model = { from: '2024-01-01', to: '2024-01-02', secret: '' };
  const { page } = await openForm(
    xform(`<textField label="From" type="date" modelReference="from"/><textField label="To" type="date" modelReference="to" constraint="#{to >= from}" message="{0} is too early"/>
      <password label="New" modelReference="secret"/><password label="Again" constraint="#{value == secret}"/>`),
    model,
  );
  const failed = await page.fill({ From: '2024-02-01', New: 'a', Again: 'b' }).press('Save');
  expect([failed.error('To'), failed.error('Again'), model.from]).toEqual([
    'To is too early',
    expect.any(String),
    '2024-01-01',
  ]);
  await failed.fill({ To: '2024-02-01', New: 'a', Again: 'a' }).press('Save');
  expect(model).toEqual({ from: '2024-02-01', to: '2024-02-01', secret: 'a' });
});

test('a list depends on another field, and a value that left it must be chosen again', async () => {
  const cities = [
    { id: 1, name: 'Oslo', code: 'NO' },
    { id: 2, name: '#{1 + 1}', code: 'SE' },
  ];
  const model = { country: 'NO', city: 1, codes: ['NO', 'SE'] };
  const { page } = await openForm(
    xform(
      '<listBox1 label="Country" modelReference="country" items="#{codes}"/><listBox1 label="City" type="int" modelReference="city" items="#{Filter(cities, code == country)}"/>',
    ),
    model,
    { plugin: { beans: { cities: async () => cities } } },
  );
  const asked = await page.fill({ Country: 'SE' }).press('Save');
  expect([asked.error('City'), model.country]).toEqual([expect.stringMatching(/not available/), 'NO']);
  await asked.fill({ City: '#{1 + 1}' }).press('Save');
  expect(model).toMatchObject({ country: 'SE', city: 2 });
});

test('a broken expression is reported at start-up', async () => {
  await expect(openForm(xform('\n<label value="#{1 +}"/>'), {})).rejects.toThrow(/form\.xml:2:20: /);
});

const LINES = xform(
  `<repeat modelReference="lines" label="Line" min="1"><textField label="Count" type="int" modelReference="count"/><label value="#{count * factor}"/></repeat>
   <label value="#{Sum(lines, count)}"/>`,
  BUTTONS,
);
const boxes = (page) =>
  page.all('input', (node) => attr(node, 'type') === 'text').map((node) => attr(node, 'name'));
const counts = (page) => boxes(page).map((name) => page.value(name));
const type = (page, index, text) => page.fill({ [boxes(page)[index]]: text });

test('typed text and errors stay with their element, and the list is written with the rest', async () => {
  const lines = [
    { count: 1, note: 'a' },
    { count: 2, note: 'b' },
    { count: 3, note: 'c' },
  ];
  const model = { lines, factor: 10 };
  let { page } = await openForm(LINES, model);
  expect(shown(page)).toEqual(['10', '20', '30', '6']);
  page = await type(page, 2, 'x').press('Save');
  for (const button of ['Move up: Line 3', 'Remove: Line 1', 'Add']) page = await page.press(button);
  expect([counts(page), page.error(boxes(page)[0]), model.lines]).toEqual([
    ['x', '2', ''],
    expect.any(String),
    lines,
  ]);
  page = await type(type(page, 0, '4'), 2, '5').press('Save');
  expect(model.lines).toEqual([{ count: 4, note: 'c' }, { count: 2, note: 'b' }, { count: 5 }]);
  expect(model.lines[0]).toBe(lines[2]);
  expect(counts(await (await page.press('Remove: Line 1')).press('Reset'))).toEqual(['4', '2', '5']);
});

test('text lands in its own element when others have changed the list', async () => {
  const model = { lines: [{ count: 1 }, { count: 2 }], factor: 1 };
  const { page } = await openForm(LINES, model);
  model.lines = [{ count: 0 }, ...structuredClone(model.lines)];
  await type(page, 1, '7').press('Save');
  expect(model.lines).toEqual([{ count: 0 }, { count: 1 }, { count: 7 }]);
});

test('a list that is too short is refused', async () => {
  const { page } = await openForm(LINES, { lines: [], factor: 1 });
  expect((await page.press('Save')).text).toContain('Line: add at least 1.');
});

test('repeats nest, also over plain values', async () => {
  const model = { groups: [{ tags: ['a'] }] };
  let { page } = await openForm(
    xform(
      '<repeat modelReference="groups" addLabel="Group"><repeat modelReference="tags" addLabel="Tag"><textField modelReference="."/></repeat></repeat>',
    ),
    model,
  );
  page = await (await page.press('Group')).press('Tag', 1);
  await type(type(page, 0, 'b'), 1, 'c').press('Save');
  expect(model).toEqual({ groups: [{ tags: ['b'] }, { tags: ['c'] }] });
});

test('any sequence of edits gives the list that an array would', async () => {
  const model = { lines: [] as any[], factor: 1 };
  const { client } = await openForm(LINES, model);
  const step = fc.tuple(
    fc.constantFrom('Add', 'Remove', 'Move up', 'Move down', 'type', 'Save'),
    fc.nat(5),
    fc.nat(2),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 12 }), async (steps) => {
      model.lines = [
        { count: 1, tag: 0 },
        { count: 1, tag: 1 },
      ];
      const expected: any[] = structuredClone(model.lines);
      let page = await client.open('/');
      for (const [action, place, count] of steps) {
        const at = place % expected.length;
        const to = at + (action === 'Move up' ? -1 : 1);
        if (action === 'type') type(page, at, String((expected[at].count = count)));
        else if (action === 'Add' || action === 'Save') page = await page.press(action);
        if (action === 'Add') expected.push({ count: null });
        if (action === 'Remove' && expected.length > 1) expected.splice(at, 1);
        else if (action.startsWith('Move') && expected[to])
          [expected[at], expected[to]] = [expected[to], expected[at]];
        else continue;
        page = await page.press(`${action}: Line ${at + 1}`);
      }
      await page.press('Save');
      expect(model.lines).toEqual(expected);
    }),
    { seed: 1, numRuns: 60 },
  );
});
