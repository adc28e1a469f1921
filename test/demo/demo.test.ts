import { expect, test } from 'vitest';
import { describeBrowser, navigate, newTab, press } from '../support/browser.js';
import { Client } from '../support/client.js';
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

test('the report drills down and back, and an edit survives a restart', async () => {
  const first = await startDemo();
  const france = await (await (await new Client(first.app).open('/report')).click('Europe')).click('France');
  expect(france.text).toContain('The world › Europe › France');
  expect((await france.click('Europe')).text).toContain('Germany');
  const editor = await france.click('Lyon');
  await editor.fill({ Name: 'Lugdunum' }).press('Save');
  const second = await startDemo();
  expect(second.output.stdout).not.toContain('First start');
  expect((await new Client(second.app).open(editor.url)).value('Name')).toBe('Lugdunum');
});

test('the order form computes its total, and offers the cities of the chosen country', async () => {
  const page = await new Client((await startDemo()).app).open('/order');
  const delivered = await page
    .fill({ Customer: 'Ann', Quantity: '3', 'Deliver, for 9.90': true })
    .press('Recalculate');
  expect(delivered.text).toMatch(/Total ?33\.75/);
  const french = await delivered.fill({ Country: 'France' }).press('Recalculate');
  expect((await french.fill({ City: 'Lyon' }).press('Place the order')).text).toContain(
    'The order for Ann was placed',
  );
});
