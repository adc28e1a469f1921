import { expect, test } from '@jest/globals';
import { describeBrowser, navigate, newTab, press } from '../support/browser.js';
import { startDemo } from '../support/demo.js';

describeBrowser('the demo, with scripts off', () => {
  test('a city is found, edited, added and deleted', async () => {
    const { url, output } = await startDemo();
    const tab = await newTab();
    const names = () => tab.getByRole('table').getByRole('link').allTextContents();
    const follow = (name) =>
      navigate(tab, () => tab.getByRole('link', { name, exact: true }).first().click());
    await tab.goto(url);
    await press(tab, 'Oceania');
    expect((await names()).slice(0, 2)).toEqual(['Sydney', 'Melbourne']);
    await press(tab, 'Capitals only');
    expect(await names()).toContain('Canberra');
    await press(tab, 'Capitals only');

    await follow('Sydney');
    await tab.getByLabel('Name').fill('Sydney Harbour');
    await navigate(tab, () => tab.keyboard.press('Enter'));
    expect(await tab.getByRole('status').first().textContent()).toContain('Sydney Harbour was saved');

    await follow('Add a city');
    await tab.getByRole('textbox', { name: 'Name' }).fill('Zzyzx Bay');
    await tab.getByRole('combobox').selectOption('Fiji');
    await press(tab, 'Next');
    await tab.getByLabel('Population').fill('1,200');
    await press(tab, 'Finish');
    await press(tab, 'Cancel');

    await tab.getByLabel('Filter', { exact: true }).fill('zzyzx');
    await navigate(tab, () => tab.keyboard.press('Enter'));
    expect(await names()).toEqual(['Zzyzx Bay']);
    await navigate(tab, () => tab.getByRole('button', { name: /^Delete/ }).click());
    await press(tab, 'Delete it');
    expect(await names()).toEqual([]);
    expect(output.stdout + output.stderr).not.toContain('"level"');
  });
});
