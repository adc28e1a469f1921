import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import axe from 'axe-core';
import { describeBrowser, navigate, newTab, press } from '../support/browser.js';
import { numbered, openTable } from './support.js';

async function openCities(tabOptions) {
  const model = numbered(45).map(({ id }) => ({
    name: `Town ${id}`,
    country: ['Norway', 'Chile', 'New Zealand'][id % 3],
    population: id * 7919,
    founded: new Date(1900 + id, 3, 9),
    id,
  }));
  const { app } = await openTable({
    model,
    title: 'Towns',
    columns: [
      'name',
      'country',
      { path: 'population', type: 'int', format: '#,##0' },
      { path: 'founded', type: 'date' },
    ],
    selmode: 'multi',
    filter: true,
    csv: true,
    closable: true,
    editable: true,
    rowActions: [{ label: 'Delete', action: (row) => model.splice(model.indexOf(row), 1) }],
  });
  const tab = await newTab(tabOptions);
  await tab.goto(await app.listen({ port: 0, host: '127.0.0.1' }));
  return tab;
}

describeBrowser('the table in a browser', () => {
  test('works with scripts off, on a narrow screen', async () => {
    const tab = await openCities({ viewport: { width: 360, height: 800 } });
    await tab.getByRole('checkbox', { name: 'Select Town 2', exact: true }).check();
    await press(tab, 'population');
    await press(tab, 'Next page');
    await tab.getByRole('textbox', { name: 'Filter' }).fill('zealand');
    await navigate(tab, () => tab.keyboard.press('Enter'));
    expect(await tab.getByRole('checkbox', { checked: true }).getAttribute('aria-label')).toBe(
      'Select Town 2',
    );
    await press(tab, 'Delete', 1);
    const [download] = await Promise.all([tab.waitForEvent('download'), tab.getByText('Export CSV').click()]);
    expect(readFileSync(await download.path(), 'utf8').match(/Town \d+/g)).toHaveLength(14);
    await press(tab, 'Last page');
    expect(await tab.locator('tbody tr').count()).toBe(4);
    expect(await tab.evaluate('document.documentElement.scrollWidth')).toBe(360);
  }, 60_000);

  test('passes the accessibility checks', async () => {
    const tab = await openCities({ javaScriptEnabled: true });
    await tab.getByRole('checkbox').nth(1).check();
    await tab.getByRole('button', { name: 'population', exact: true }).click();
    await tab.locator('th[aria-sort]').waitFor();
    await tab.evaluate(axe.source);
    expect((await tab.evaluate('axe.run()')).violations.map(({ id }) => id)).toEqual([]);
  }, 60_000);
});
