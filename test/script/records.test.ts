import { expect, test } from 'vitest';
import { describeBrowser, navigate, press } from '../support/browser.js';
import { openDesk } from './desk.js';

const names = ({ people }) => people.slice(0, 2).map(({ name }) => name);

describeBrowser('text and its record', () => {
  test.each([true, false])(
    'typed while another row opens, it never reaches that row (key: %s)',
    async (keyed) => {
      const desk = await openDesk({ keyed });
      const release = desk.hold();
      await desk.open(1);
      await desk.append('Notes', 'calls back');
      await desk.append('Name', ' Smith');
      await desk.button('Save').click();
      await release();
      expect(await desk.notes()).toMatch(/not saved:\s+Name\s+Alice Smith\s+Notes\s+calls back/);
      await desk.button('Save').press('Enter').then(desk.rest);
      expect(desk.saves).toMatchObject([{ name: 'Bob', notes: '' }]);
      await desk.open(0).then(desk.rest);
      expect(await desk.field('Name').inputValue()).toBe(keyed ? 'Alice Smith' : 'Alice');
      if (!keyed) await desk.button('Discard').click();
      expect(await desk.tab.locator('.wcf-unsaved').count()).toBe(0);
    },
  );

  test('the record does not change in the middle of a word', async () => {
    const desk = await openDesk();
    const release = desk.hold();
    await desk.open(1);
    await desk.append('Name', ' S');
    await Promise.all([release(), desk.tab.keyboard.type('mith-Jones', { delay: 50 })]);
    await desk.tab.keyboard.type('!');
    expect([await desk.field('Name').inputValue(), await desk.notes()]).toEqual([
      'Bob',
      expect.stringContaining('Alice Smith-Jones'),
    ]);
  });

  test.each([true, false])(
    'it waits with its record while others are opened (scripts: %s)',
    async (scripts) => {
      const desk = await openDesk({ scripts });
      const act = (action) => (scripts ? action().then(desk.rest) : navigate(desk.tab, action));
      await desk.append('Name', ' Smith');
      await act(() => desk.button('New').press('Enter'));
      expect([await desk.field('Name').inputValue(), await desk.notes()]).toEqual([
        '',
        expect.stringContaining('not saved'),
      ]);
      await desk.append('Notes', 'for nobody yet');
      await act(() => desk.open(1));
      expect(await desk.field('Notes').inputValue()).toBe('');
      await act(() => desk.open(0));
      await act(() => desk.button('Save').press('Enter'));
      await act(() => desk.button('New').press('Enter'));
      expect([names(desk), await desk.field('Notes').inputValue()]).toEqual([
        ['Alice Smith', 'Bob'],
        'for nobody yet',
      ]);
    },
  );

  test('sent from a page that showed another record, it is kept for that one', async () => {
    const desk = await openDesk({ scripts: false });
    desk.current = desk.people[1];
    await desk.append('Name', ' Smith');
    await press(desk.tab, 'Save');
    expect([names(desk), await desk.field('Name').inputValue()]).toEqual([['Alice', 'Bob'], 'Bob']);
    await navigate(desk.tab, () => desk.open(0));
    expect(await desk.field('Name').inputValue()).toBe('Alice Smith');
  });

  test('a check that comes late moves no text between records', async () => {
    const desk = await openDesk({ scripts: false });
    const _wcf = await desk.tab.locator('[name=_wcf]').inputValue();
    await navigate(desk.tab, () => desk.open(1));
    await desk.append('Notes', 'for Bob');
    await press(desk.tab, 'Next page');
    desk.current = desk.people[0];
    await desk.tab.request.post(desk.url, {
      form: { _wcf, _wcf_check: 'person', 'person.name': 'Alice Smith' },
    });
    await desk.tab.reload();
    expect(await desk.field('Notes').inputValue()).toBe('');
  });

  test('a new record is still the same once it has its key', async () => {
    const desk = await openDesk();
    await desk.button('New').click().then(desk.rest);
    const release = desk.hold();
    await desk.append('Name', 'Olga');
    await desk.tab.keyboard.press('Enter');
    await desk.append('Notes', 'later');
    await desk.button('Save').click();
    await release();
    expect(desk.people.slice(14)).toMatchObject([{ id: 14, name: 'Olga', notes: 'later' }]);
  });

  test("it does not cover another user's change that comes with the answer", async () => {
    const desk = await openDesk();
    const release = desk.hold();
    await desk.button('Next page').click();
    desk.people[0].name = 'Alicia';
    await desk.append('Name', ' Smith');
    await release();
    expect([await desk.field('Name').inputValue(), await desk.notes()]).toEqual([
      'Alicia',
      expect.stringContaining('Alice Smith'),
    ]);
  });
});

describeBrowser('presses that wait', () => {
  test('a failed save drops them, and shows its error', async () => {
    const desk = await openDesk();
    const release = desk.hold();
    await desk.field('Age').fill('thirty');
    await desk.button('Save').click();
    await desk.open(1);
    await release();
    expect([desk.current.name, await desk.field('Age').inputValue()]).toEqual(['Alice', 'thirty']);
    expect(await desk.tab.locator('.wcf-summary').innerText()).toContain('Age');
  });

  test('entries into a form that empties stay apart, whether typed on or typed over', async () => {
    const desk = await openDesk();
    const release = desk.hold();
    await desk.field('Article').pressSequentially('4711\n4712\n4712\n');
    for (const text of ['471147124712x', '9'])
      await desk
        .field('Article')
        .fill(text)
        .then(() => desk.tab.keyboard.press('Enter'));
    await desk.tab.keyboard.type('12');
    await release();
    await desk.tab.keyboard.type('3');
    expect([desk.articles, await desk.field('Article').inputValue()]).toEqual([
      ['4711', '4712', '4712', '471147124712x', '9'],
      '123',
    ]);
  });

  test('a value that is saved, changed and saved back ends as it was typed last', async () => {
    const desk = await openDesk();
    const release = desk.hold();
    for (const name of ['Al', 'Alice'])
      await desk
        .field('Name')
        .fill(name)
        .then(() => desk.tab.keyboard.press('Enter'));
    await release();
    expect(desk.saves.map(({ name }) => name)).toEqual(['Al', 'Alice']);
  });

  test("a row's button means its row, though the page has turned", async () => {
    const desk = await openDesk();
    const release = desk.hold();
    await desk.button('Next page').click();
    await desk.open(1);
    await release();
    expect(await desk.field('Name').inputValue()).toBe('Bob');
  });

  test('five quick clicks on Next turn five pages', async () => {
    const desk = await openDesk({ delay: () => 40 });
    await desk.button('Next page').hover();
    for (let clickCount = 1; clickCount <= 5; clickCount++) {
      await desk.tab.mouse.down({ clickCount });
      await desk.tab.mouse.up({ clickCount });
      await desk.tab.waitForTimeout(60);
    }
    await desk.rest();
    expect(await desk.tab.locator('tbody tr').first().innerText()).toContain('#10');
  });
});

describeBrowser('input that the browser cannot read', () => {
  test('gives an error, writes nothing, and outlasts other events', async () => {
    const desk = await openDesk({
      fields: '<textField type="date" calendar="true" modelReference="born" label="Born"/>',
    });
    desk.people[0].born = '2025-02-10';
    await desk.tab.reload();
    await desk.field('Born').focus();
    await desk.tab.keyboard.type('02302025');
    await desk.button('Next page').click().then(desk.rest);
    await desk.button('Save').click().then(desk.rest);
    expect([desk.saves, await desk.tab.locator('.wcf-summary').innerText()]).toEqual([
      [],
      expect.stringContaining('Born'),
    ]);
    await desk.button('Reset').click().then(desk.rest);
    expect(await desk.field('Born').inputValue()).toBe('2025-02-10');
  });
});

describeBrowser('a correction', () => {
  async function failAndCorrect(fail) {
    const desk = await openDesk();
    await fail(desk, true);
    await desk.field('Name').fill('Alcie');
    await desk.button('Save').click();
    await desk.button('Try again').waitFor();
    await desk.field('Name').fill('Alicia');
    await fail(desk, false);
    await desk.button('Try again').click().then(desk.rest);
    return [desk.saves.map(({ name }) => name), await desk.field('Name').inputValue(), await desk.notes()];
  }

  test('made offline is what Try again sends', async () => {
    expect(await failAndCorrect(({ tab }, is) => tab.context().setOffline(is))).toEqual([
      ['Alicia'],
      'Alicia',
      'Saved',
    ]);
  });

  test('is said to be unsaved if the first try had arrived', async () => {
    expect(await failAndCorrect((desk, is) => (desk.losesAnswers = is))).toEqual([
      ['Alcie'],
      'Alicia',
      expect.stringContaining('not yet saved'),
    ]);
  });
});

describeBrowser('leaving the page', () => {
  const fields = `<checkBox modelReference="gift" label="Gift"/>
    <textField modelReference="message" label="Message" hidden="#{NOT gift}"/>`;

  test('asks first if, and only if, text is not saved', async () => {
    const desk = await openDesk();
    const asked: string[] = [];
    desk.tab.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.dismiss()));
    const leave = () => desk.tab.evaluate(() => location.assign('/plain'));
    await desk.append('Name', ' Smith');
    await Promise.all([desk.tab.waitForEvent('dialog'), leave()]);
    await desk.button('Next page').click().then(desk.rest);
    await Promise.all([desk.tab.waitForEvent('dialog'), leave()]);
    await desk.button('Save').click().then(desk.rest);
    await navigate(desk.tab, leave);
    expect(asked).toEqual(['beforeunload', 'beforeunload']);
  });

  test('Back brings the text again, also in a field that a check had revealed', async () => {
    const desk = await openDesk({ fields });
    await desk.append('Name', ' Smith');
    await desk.field('Gift').check();
    await desk.append('Message', 'Skål');
    await desk.tab.goto(`${desk.url}/plain`);
    await desk.tab.goBack();
    await desk.field('Message').waitFor().then(desk.rest);
    await desk.button('Save').click().then(desk.rest);
    expect([desk.saves, await desk.notes()]).toMatchObject([
      [{ name: 'Alice Smith', gift: true, message: 'Skål' }],
      'Saved',
    ]);
  });

  test('Back puts no text into another record', async () => {
    const desk = await openDesk();
    await desk.append('Notes', 'for Alice');
    await desk.tab.goto(`${desk.url}/plain`);
    desk.current = desk.people[1];
    await desk.tab.goBack();
    expect([await desk.field('Notes').inputValue(), await desk.notes()]).toEqual([
      '',
      expect.stringContaining('for Alice'),
    ]);
  });
});
