import { describe, expect, test } from 'vitest';
import { describeBrowser, newTab } from '../support/browser.js';
import { startDemo } from '../support/demo.js';

let demo;

/** A user with no pointer. Each step ends when the page has answered it. */
async function keyboardUser(hasScript: boolean, path: string) {
  const { url, output } = await (demo ??= startDemo({ isShared: true }));
  const tab = await newTab({ javaScriptEnabled: hasScript });
  const faults: string[] = [];
  tab.on('pageerror', (error) => faults.push(error.message));
  tab.on('console', (message) => /error|warning/.test(message.type()) && faults.push(message.text()));
  await tab.goto(url + path);
  const { keyboard } = tab;
  const hasFocus = (target) => target.evaluate((element) => element === document.activeElement);

  async function reach(target, key = 'Tab') {
    const element = await target.first().elementHandle();
    for (let count = 0; count < 120; count++) {
      if (await hasFocus(element)) return;
      await keyboard.press(key);
    }
    throw new Error(`${key} does not lead to ${target}`);
  }
  /** Presses a key, and waits for something that only its outcome shows. */
  async function send(key, outcome) {
    await keyboard.press(key);
    await outcome.first().waitFor();
    await tab.waitForLoadState();
    await tab.locator('html:not([data-wcf-busy])').waitFor();
  }
  const role = (name, label) => tab.getByRole(name, { name: label, exact: true });
  return {
    tab,
    keyboard,
    role,
    reach,
    send,
    hasFocus,
    text: (text) => tab.getByText(text),
    use: async (target, outcome) => (await reach(target), await send('Enter', outcome)),
    async type(target, text) {
      await reach(target);
      await keyboard.press('Control+a');
      await keyboard.type(text);
    },
    faults: () => [...faults, ...((output.stdout + output.stderr).match(/.*"level".*/g) ?? [])],
  };
}

describeBrowser('the demo, by keyboard alone', () => {
  describe.each([
    ['with the script', true, 'Brisbane'],
    ['without it', false, 'Perth'],
  ])('%s', (_, hasScript, city) => {
    test('a city is found, edited wrongly, mended and saved', async () => {
      const { tab, keyboard, role, reach, send, use, type, text, hasFocus, faults } = await keyboardUser(
        hasScript,
        '/',
      );
      if (hasScript) {
        await reach(tab.getByRole('treeitem'));
        await reach(role('treeitem', 'Oceania'), 'ArrowDown');
      } else await reach(role('button', 'Oceania'));
      await send('Enter', text('Cities of Oceania'));
      await use(role('button', 'Population'), tab.locator('[aria-sort=ascending]'));
      await use(role('button', 'Population'), tab.locator('[aria-sort=descending]'));
      await use(role('link', city), role('heading', 'Edit a city'));

      await type(tab.getByLabel('Population'), 'lots');
      await send('Enter', tab.locator('.wcf-summary:focus'));
      await reach(tab.locator('.wcf-summary a'));
      await send('Enter', tab.locator('input[aria-invalid=true]:focus'));
      await type(tab.getByLabel('Population'), '9,000,001');

      if (hasScript) {
        await reach(role('tab', 'Facts'), 'Shift+Tab');
        await keyboard.press('ArrowRight');
        expect(await hasFocus(role('tab', 'Position'))).toBe(true);
      } else await reach(role('button', 'Position'), 'Shift+Tab');
      await send('Enter', tab.getByLabel('Latitude'));
      await use(role('button', 'Save'), text(`${city} was saved.`));
      await type(tab.getByLabel('Filter', { exact: true }), city);
      await send('Enter', role('link', city));
      expect(await tab.getByRole('row').nth(1).innerText()).toMatch(/9,000,001/);
      expect(faults()).toEqual([]);
    });

    test('a city is added in the wizard, and deleted after a question', async () => {
      const { tab, keyboard, role, reach, send, use, type, text, faults } = await keyboardUser(
        hasScript,
        '/',
      );
      await use(tab.locator('.wcf-toolbar').getByRole('link'), role('heading', 'Name and country'));
      await type(tab.getByRole('textbox', { name: 'Name' }), 'Zzyzx Bay');
      await reach(tab.getByRole('combobox'));
      await keyboard.type('Fiji');
      await use(role('button', 'Next'), role('heading', 'People'));
      await type(tab.getByLabel('Population'), '1,200');
      await send('Enter', text('Zzyzx Bay was added.'));
      await use(role('button', 'Cancel'), role('heading', 'Cities'));

      await type(tab.getByLabel('Filter', { exact: true }), 'zzyzx');
      await send('Enter', role('link', 'Zzyzx Bay'));
      await use(tab.getByRole('button', { name: /^Delete/ }), tab.locator('.wcf-dialog:focus'));
      await use(role('button', 'Delete it'), text('Zzyzx Bay was deleted.'));
      expect(await tab.getByRole('table').getByRole('link').count()).toBe(0);
      expect(faults()).toEqual([]);
    });

    test('an order is worked out and placed', async () => {
      const { tab, keyboard, role, reach, use, type, text, faults } = await keyboardUser(hasScript, '/order');
      // With the script, the form follows each change by itself.
      const recalculated = (outcome) =>
        hasScript ? outcome.waitFor() : use(role('button', 'Recalculate'), outcome);
      await type(tab.getByLabel('Customer'), 'Ann');
      await type(tab.getByLabel('Quantity'), '3');
      await reach(tab.getByLabel('Deliver, for 9.90'));
      await keyboard.press('Space');
      await recalculated(text('33.75'));
      await reach(tab.getByLabel('Country'));
      await keyboard.type('France');
      await recalculated(tab.getByLabel('City').filter({ hasText: 'Lyon' }));
      await reach(tab.getByLabel('City'));
      await keyboard.type('Lyon');
      await use(role('button', 'Place the order'), text('The order for Ann was placed'));
      expect(faults()).toEqual([]);
    });

    test('a tour is started from the menu, and the report is drilled into', async () => {
      const { tab, keyboard, role, reach, send, use, text, faults } = await keyboardUser(hasScript, '/tour');
      await reach(tab.locator('.wcf-menu summary'));
      await keyboard.press('Enter');
      if (hasScript) await reach(role('menuitem', 'Western Africa'), 'ArrowDown');
      else await reach(role('button', 'Western Africa'));
      await send('Enter', tab.locator('form').getByText('Lagos'));

      await reach(tab.getByRole('navigation').getByRole('link', { name: /report/i }), 'Shift+Tab');
      await send('Enter', role('link', 'Europe'));
      await use(role('link', 'Europe'), text(/The world\s*›\s*Europe/));
      const answers: Promise<string>[] = [];
      tab.on(
        'response',
        (response) => response.request().resourceType() === 'fetch' && answers.push(response.text()),
      );
      await use(tab.getByRole('button', { name: /^Sort by name/ }), role('link', 'Albania'));
      expect(
        (await Promise.all(answers)).filter((text) => text.includes('Albania') && !text.includes('<html')),
      ).toHaveLength(hasScript ? 1 : 0);
      expect(faults()).toEqual([]);
    });
  });
});
