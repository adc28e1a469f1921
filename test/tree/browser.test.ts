import { expect, test } from 'vitest';
import { describeBrowser, navigate, newTab, press } from '../support/browser.js';
import { openTree, world } from './support.js';

describeBrowser('a tree with scripts off', () => {
  test('is opened, ticked, filtered, narrowed and edited', async () => {
    const model = world();
    const chosen: string[] = [];
    const options = { filter: true, narrow: true, reorder: true, cutPaste: true, deletable: true };
    const { app } = await openTree(model, { ...options, selectionModel: () => chosen });
    const tab = await newTab();
    await tab.goto(await app.listen({ port: 0, host: '127.0.0.1' }));
    const labels = () => tab.locator('.wcf-tree-label').allTextContents();

    await press(tab, 'Expand Europe');
    await tab.locator('[aria-label="Collapse Europe"][aria-expanded="true"]:focus').waitFor();
    await tab.getByRole('checkbox', { name: 'Norway' }).check();
    await tab.getByRole('searchbox').fill('oslo');
    await navigate(tab, () => tab.keyboard.press('Enter'));
    expect([await labels(), chosen]).toEqual([['Europe', 'Norway', 'Oslo'], ['Norway']]);

    for (const name of ['Clear filter', 'Cut Norway', 'Paste into Asia', 'Move Norway up', 'Delete Japan'])
      await press(tab, name);
    await press(tab, 'Show only Asia');
    expect(await labels()).toEqual(['Asia', 'Norway']);
    expect(await tab.getByRole('checkbox', { name: 'Norway' }).isChecked()).toBe(true);
    expect(model[1].children).toEqual([world()[0].children[0]]);
  }, 90_000);
});
