import { expect, test } from 'vitest';
import { ActionError } from 'fastify-wcf';
import { z } from 'zod';
import { skin } from '../support/app.js';
import { describeBrowser } from '../support/browser.js';
import { openLive, ROWS } from './support.js';

describeBrowser('checks with the script', () => {
  test('a field is checked as it is left; nothing is written, no other field is blamed, and the focus goes on', async () => {
    const live = await openLive({ model: { name: '', age: 36, notes: '', member: false } });
    await live.field('Age').fill('many');
    await live.updated(() => live.tab.keyboard.press('Tab'));
    expect(await live.errorTexts()).toEqual([expect.stringContaining('Age')]);
    expect([await live.focused(), await live.tab.locator('.wcf-summary').count()]).toEqual(['f.notes', 0]);
    await live.field('Name').focus();
    await live.updated(() => live.field('Name').blur());
    expect(await live.errorTexts()).toHaveLength(2);
    await live.enter('Age', '37');
    expect(await live.errorTexts()).toEqual([expect.stringContaining('Name')]);
    expect(live.model.age).toBe(36);
  });

  test('a check keeps nothing, and asks no other component for its data', async () => {
    let reads = 0;
    const live = await openLive({ tableOptions: { model: () => (reads++, ROWS) } });
    await live.click('Save');
    const before = reads;
    await live.enter('Age', 'many');
    expect([reads, await live.tab.getByText('Saved').count()]).toEqual([before, 1]);
    await live.tab.goto(live.tab.url());
    expect([await live.field('Age').inputValue(), await live.errorTexts()]).toEqual(['36', []]);
  });

  test('an error that appears does not move a button from under the pointer', async () => {
    const live = await openLive();
    await live.field('Age').fill('many');
    await live.updated(() => live.button('Reset').click({ delay: 300, position: { x: 10, y: 2 } }));
    expect([await live.field('Age').inputValue(), await live.errorTexts()]).toEqual(['36', []]);
  });

  const ORDER = `
    <textField type="int" modelReference="count" label="Count"/>
    <textField type="int" value="#{count * price}" label="Total"/>
    <checkBox modelReference="gift" label="Gift"/>
    <textField modelReference="message" label="Message" hidden="#{NOT gift}"/>
    <listBox1 modelReference="country" label="Country"><listItem value="no" label="Norway"/><listItem value="se" label="Sweden"/></listBox1>
    <listBox1 modelReference="city" label="City" items="#{cities[country]}"/>`;
  const order = () => ({
    ...{ count: 1, price: 7, gift: false, message: '', country: 'no', city: 'Oslo' },
    cities: { no: ['Oslo', 'Bergen'], se: ['Lund', 'Umeå'] },
  });

  test('computed and dependent fields follow, and the model waits for Save', async () => {
    const live = await openLive({ fields: ORDER, model: order() });
    await live.enter('Count', '3');
    expect(await live.field('Total').inputValue()).toBe('21');
    await live.updated(() => live.field('City').selectOption({ label: 'Bergen' }));
    await live.updated(() => live.field('Country').selectOption({ label: 'Sweden' }));
    expect(await live.field('City').locator('option:checked').innerText()).not.toBe('Umeå');
    await live.updated(() => live.field('City').selectOption({ label: 'Umeå' }));
    await live.updated(() => live.field('Gift').check());
    await live.enter('Message', 'Skål');
    expect(live.model).toEqual(order());
    await live.click('Save');
    expect(live.model).toMatchObject({ count: 3, gift: true, message: 'Skål', country: 'se', city: 'Umeå' });
  });

  test('text in a field that was hidden for a while is still there', async () => {
    const live = await openLive({ fields: ORDER, model: order() });
    await live.updated(() => live.field('Gift').check());
    await live.enter('Message', 'Skål');
    await live.updated(() => live.field('Gift').uncheck());
    expect(await live.field('Message').count()).toBe(0);
    await live.enter('Count', '2');
    await live.updated(() => live.field('Gift').check());
    expect(await live.field('Message').inputValue()).toBe('Skål');
  });

  test('a long run of checks does not make the page in another tab expire', async () => {
    const live = await openLive({ fields: ORDER, model: order() });
    const _wcf = await live.tab.locator('[name=_wcf]').inputValue();
    for (let count = 2; count < 16; count++) await live.enter('Count', String(count));
    await live.tab.request.post(live.url, { form: { _wcf, 'f.save': 'x' } });
    expect(live.saves).toHaveLength(1);
  });

  test('typing goes on undisturbed while a check is answered', async () => {
    const live = await openLive({ fields: ORDER, model: { ...order(), gift: true } });
    const release = live.hold();
    await live.field('Count').fill('3');
    await live.field('Message').pressSequentially('ac');
    await live.tab.keyboard.press('ArrowLeft');
    await live.updated(release);
    await live.tab.keyboard.type('b');
    expect([await live.field('Total').inputValue(), await live.field('Message').inputValue()]).toEqual([
      '21',
      'abc',
    ]);
  });

  test("a schema's errors show before the other fields are filled in", async () => {
    const live = await openLive({
      model: { name: '', age: 36, notes: '', member: false },
      formOptions: { schema: z.object({ age: z.number().max(150, 'Nobody is that old') }) },
    });
    await live.enter('Age', '200');
    expect(await live.errorTexts()).toEqual(['Nobody is that old']);
  });

  test("after a failed submit, each error goes as it is mended; an action's stays until its field changes", async () => {
    const live = await openLive({
      page: {
        actions: {
          save() {
            throw new ActionError('That name is taken', { field: 'name' });
          },
        },
      },
    });
    const summary = live.tab.locator('.wcf-summary li');
    await live.field('Name').fill('');
    await live.field('Age').fill('many');
    await live.click('Save');
    await live.enter('Age', '1');
    expect(await summary.allTextContents()).toEqual([expect.stringContaining('Name')]);
    await live.enter('Name', 'Grace');
    expect(await summary.count()).toBe(0);
    await live.updated(() => live.button('Save').press('Enter'));
    await live.enter('Age', '2');
    expect(await live.errorTexts()).toEqual(['That name is taken']);
    await live.enter('Name', 'Hedy');
    expect(await live.errorTexts()).toEqual([]);
  });

  test("a check does not hide another user's change from the submit", async () => {
    const live = await openLive();
    live.model.name = 'Hedy';
    await live.enter('Name', 'Grace');
    await live.click('Save');
    expect([live.model.name, await live.errorTexts()]).toEqual(['Hedy', [expect.stringContaining('Hedy')]]);
  });

  test('a form is checked with the skin and parameters that the template gave it, in each of its copies', async () => {
    const own = skin(
      `<xsl:template match="/xform"><p><b><xsl:value-of select="$tone"/></b>
         <xsl:for-each select="textField"><input id="{@id}" name="{@id}" value="{@value}" aria-label="Other {@label}"/><i><xsl:value-of select="@error"/></i></xsl:for-each>
       </p></xsl:template>`,
      '<xsl:output method="html"/><xsl:param name="tone"/>',
    );
    const live = await openLive({
      files: { 'own.xsl': own },
      page: {
        template: async (page) =>
          `<!DOCTYPE html><html><head>${page.head}</head><body><form method="post">${page.hiddenFields}${await page.render('f')}` +
          `${await page.render('f', { xslUri: 'own.xsl', renderParams: { tone: 'calm' } })}</form></body></html>`,
      },
    });
    await live.enter('Other Age', 'many');
    expect(await live.tab.locator('b').innerText()).toBe('calm');
    expect((await live.tab.locator('i').allTextContents()).join()).toContain('Age');
    await live.enter('Other Age', '50');
    expect(await live.field('Age').inputValue()).toBe('50');
    await live.click('Save');
    expect(live.model.age).toBe(50);
  });

  test('a check gives an old strict page no new life', async () => {
    const live = await openLive({ page: { strict: true } });
    const token = await live.tab.locator('[name=_wcf]').inputValue();
    await live.enter('Name', 'Grace');
    await live.click('Save');
    expect(live.saves).toHaveLength(1);
    const answer = await live.tab.request.post(live.url, {
      form: { _wcf: token, _wcf_check: 'f', 'f.name': 'x' },
    });
    expect(await answer.json()).toEqual({});
  });

  test('a check fires no event, whatever else it carries', async () => {
    const live = await openLive();
    const _wcf = await live.tab.locator('[name=_wcf]').inputValue();
    const check = async (id) =>
      (
        await live.tab.request.post(live.url, {
          form: { _wcf, _wcf_check: id, 'f.name': 'x', 'f.save': 'x' },
        })
      ).json();
    expect((await check('f')).regions['f:0']).toContain('value="x"');
    expect([await check('t'), await check('__proto__')]).toEqual([{}, {}]);
    expect([live.saves, live.model.name]).toEqual([[], 'Ada']);
  });
});
