import { expect, test } from 'vitest';
import { describeBrowser, navigate } from '../support/browser.js';
import { openWidgets } from './widgets.js';

const DIRECTIONS = [
  ['en', 'ArrowRight', 'ArrowLeft'],
  ['he', 'ArrowLeft', 'ArrowRight'],
];

describeBrowser('with the script', () => {
  test.each(DIRECTIONS)('a tree in %s opens with %s and closes with %s', async (locale, on, back) => {
    const { tab, walk } = await openWidgets(['tree'], { locale });
    const count = (state) => tab.getByRole('tree', { name: 'Places' }).getByRole('treeitem', state).count();
    expect(await walk('Tab', on, on, 'ArrowDown', 'ArrowDown', 'ArrowDown')).toEqual(
      'Europe Europe Norway Netherlands Asia Asia'.split(' '),
    );
    expect([await count({ expanded: true }), await count({ level: 2 })]).toEqual([1, 2]);
    expect(await walk('Home', 'n', 'e', 'End', 'ArrowUp', 'Enter')).toEqual(
      'Europe Norway Netherlands Asia Netherlands Netherlands'.split(' '),
    );
    expect(await count({ selected: true, name: 'Netherlands' })).toBe(1);
    expect(await walk('Tab', 'Shift+Tab', back, back)).toEqual(['After', 'Netherlands', 'Europe', 'Europe']);
    expect(await count({})).toBe(2);
  });

  test("Space ticks a node, and Tab reaches only that node's buttons", async () => {
    const { tab, walk, focused } = await openWidgets(['boxes']);
    await walk('Tab', 'ArrowDown', 'Space');
    expect(await tab.getByRole('treeitem', { checked: true }).getAttribute('aria-label')).toBe('Norway');
    expect(await walk('Tab', 'Enter', 'Tab', 'Tab', 'Tab')).toEqual([
      'Move Norway down',
      'Norway',
      'Move Norway up',
      'Delete Norway',
      'After',
    ]);
    await walk('Shift+Tab', 'Enter');
    expect([await tab.getByText('Norway').count(), await focused()]).toEqual([0, 'Europe']);
  });

  test.each([...DIRECTIONS.map((keys) => ['toolbar', ...keys]), ['column', 'en', 'ArrowDown', 'ArrowUp']])(
    'a %s in %s is one tab stop, with %s and %s inside',
    async (name, locale, on, back) => {
      const { tab, walk } = await openWidgets([name], { locale });
      expect(await walk('Tab', back, on, 'End', 'Home', on, 'Space', 'Tab', 'Shift+Tab')).toEqual(
        'One Three One Three One Two Two After Two'.split(' '),
      );
      expect(await tab.getByRole('toolbar').getByRole('button', { pressed: true }).innerText()).toBe('Two');
    },
  );

  test.each(DIRECTIONS)('tabs in %s follow %s and %s, and open with Enter', async (locale, on, back) => {
    const { tab, walk } = await openWidgets(['form'], { locale });
    expect(await walk('Tab', on, back, 'End', 'Tab', 'Shift+Tab')).toEqual(
      'Who Where Who Where Name Who'.split(' '),
    );
    expect(await walk(on, 'Enter', 'Tab')).toEqual(['Where', 'Where', 'Town']);
    expect(await tab.getByRole('tablist').getByRole('tab', { selected: true }).innerText()).toBe('Where');
    expect(await tab.getByRole('tabpanel', { name: 'Where' }).count()).toBe(1);
  });

  test('a menu opens, is walked, and gives the focus back', async () => {
    const { tab, walk } = await openWidgets(['menu']);
    const isOpen = () => tab.getByRole('menu', { name: 'More' }).isVisible();
    expect(await walk('Tab', 'Enter', 'ArrowDown', 'End', 'ArrowDown', 'm', 'Escape')).toEqual(
      'More Copy Mail Print Copy Mail More'.split(' '),
    );
    expect(await isOpen()).toBe(false);
    expect(await walk('ArrowUp', 'Space')).toEqual(['Print', 'More']);
    expect([await tab.getByRole('status').innerText(), await isOpen()]).toEqual(['Chose Print', false]);
    expect(await walk('Space', 'Tab', 'Shift+Tab', 'ArrowDown')).toEqual(['Copy', 'After', 'More', 'Copy']);
    expect(await isOpen()).toBe(true);
    await tab.getByRole('heading').click();
    expect(await isOpen()).toBe(false);
  });

  test('a dialog takes the focus, holds it, and gives it back', async () => {
    const { tab, walk, done } = await openWidgets(['dialog']);
    const opener = tab.getByRole('button', { name: 'Delete' }).last();
    await opener.focus();
    expect(await walk('Enter', 'Tab', 'Tab', 'Tab', 'Shift+Tab')).toEqual([
      'Sure?',
      'Yes',
      'No',
      'Yes',
      'No',
    ]);
    expect(await tab.getByRole('alertdialog', { name: 'Sure?' }).getAttribute('aria-modal')).toBe('true');
    const { x, y } = await tab.getByRole('button', { name: 'After' }).boundingBox();
    await tab.mouse.click(x + 5, y + 5);
    await walk('Escape');
    expect([done, await tab.getByRole('button', { pressed: true }).count()]).toEqual([['cancelled'], 0]);
    expect(await opener.evaluate((button) => button.matches(':focus'))).toBe(true);
  });

  test('the focus follows an item of the category editor', async () => {
    const { walk } = await openWidgets(['catedit']);
    expect(await walk('Tab', 'Tab', 'Enter', 'Enter', 'Enter')).toEqual([
      'Move Year to Columns',
      'Move Year down',
      'Move Year down',
      'Move Year to Columns',
      'Move Year to Rows',
    ]);
  });

  test('each failed submit focuses the summary, whose links reach fields on any tab', async () => {
    const { tab, walk, focused } = await openWidgets(['form']);
    await tab.getByLabel('Name').focus();
    expect((await walk('Enter'))[0]).toMatch(/^Please check/);
    expect((await walk('Tab', 'Enter'))[1]).toBe('Name');
    await walk('Enter');
    expect(await focused()).toMatch(/^Please check/);
    expect((await walk('Tab', 'Tab', 'Enter'))[2]).toBe('Town');
  });
});

describeBrowser('without the script', () => {
  test('no role promises keys that do not work', async () => {
    const names = ['tree', 'toolbar', 'menu', 'form', 'dialog'];
    const { tab } = await openWidgets(names, { javaScriptEnabled: false });
    await navigate(tab, () => tab.getByRole('button', { name: 'Delete' }).first().press('Enter'));
    await tab.locator('.wcf-dialog:focus').waitFor();
    const roles = await tab.locator('[role]').evaluateAll((all) => all.map(({ role }) => role));
    expect([...new Set(roles)].sort()).toEqual(['group', 'separator']);
  });

  test('each failed submit focuses the summary, whose links reach a field or its tab', async () => {
    const { tab, walk } = await openWidgets(['form'], { javaScriptEnabled: false });
    const fail = async () => {
      await navigate(tab, () => tab.getByLabel('Name').press('Enter'));
      await tab.locator('.wcf-summary:focus').waitFor({ timeout: 5000 });
    };
    await fail();
    expect((await walk('Tab', 'Enter'))[1]).toBe('Name');
    await fail();
    expect((await walk('Tab', 'Tab', 'Enter'))[2]).toBe('Where');
  });
});
