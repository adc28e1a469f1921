import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { audit } from '../skin/audit.js';
import { describeBrowser, newTab } from '../support/browser.js';
import { Reader, shell } from './reader.js';

const button = (tab, name) => tab.getByRole('button', { name, exact: true });

/** Types into the fields, and leaves the last. */
async function type(tab, values) {
  for (const [name, text] of Object.entries(values)) await tab.getByRole('textbox', { name }).fill(text);
  await tab.keyboard.press('Tab');
}

function rewrite(file, change) {
  writeFileSync(file, change(readFileSync(file, 'utf8')));
}

describeBrowser('a reader who follows', () => {
  test('the tutorial sees what it promises', async () => {
    const reader = new Reader('docs/tutorial.md');
    const tab = await newTab({ javaScriptEnabled: true });
    const open = (page = tab) => page.goto(`${reader.url}/orders`);
    const order = async (values, page = tab) => {
      await type(page, values);
      // With Enter, a press is not taken for the second half of a double click.
      await button(page, 'Order').press('Enter');
    };

    await reader.step('1-start-an-application', async ({ sees, nextBlock }) => {
      expect(nextBlock()).toBe('node dist/cli/main.js new ../shop\ncd ../shop\nnpm install\nnpm run dev\n');
      await reader.createApplication();
      await tab.goto(reader.url);
      await sees(tab);
    });

    await reader.step('2-add-a-page-with-a-form', async ({ sees }) => {
      await open();
      await order({});
      await sees(tab);
      expect(await tab.getByText('Ordered').count()).toBe(0);
      await order({ Item: 'Lamp', Price: '19.99' });
      await sees(tab);
    });

    await reader.step('3-add-a-rule', async ({ sees }) => {
      await tab.reload();
      await type(tab, { Quantity: '500' });
      await sees(tab);
      const scriptless = await newTab();
      await open(scriptless);
      await order({ Quantity: '500' }, scriptless);
      await scriptless.getByText('99 or less').first().waitFor();
    });

    await reader.step('4-list-the-orders', async ({ sees }) => {
      await open();
      await order({ Item: 'Lamp', Quantity: '3', Price: '19.99' });
      await tab.getByRole('cell', { name: 'Lamp' }).waitFor();
      await order({ Item: 'Desk', Price: '1,200' });
      await sees(tab);
      await tab.getByRole('columnheader', { name: 'Item' }).getByRole('button').click();
      await tab.locator('tbody tr:first-child', { hasText: 'Desk' }).waitFor();
    });

    await reader.step('5-compute-a-field', async ({ sees }) => {
      await tab.reload();
      await type(tab, { Quantity: '2', Price: '4.50' });
      await sees(tab);
      expect(await tab.locator('tbody tr').count()).toBe(2);
    });

    await reader.step('6-test-it', async ({ run }) => {
      const { stdout, stderr } = await run();
      expect(stdout).toMatch(/ pass 2\n[^]* duration_ms [\d.]+\n$/);
      expect(stderr).toBe('');
      rewrite(join(reader.folder, 'forms/order.xml'), (xml) => xml.replace('textField', 'textFeild'));
      await expect(shell('wcf check forms', reader.folder)).rejects.toMatchObject({
        stdout: expect.stringMatching(/^forms\/order.xml:2:.*"textField"/),
      });
    });
    expect(reader.unread).toEqual([]);
  }, 180_000);

  test('the guide to skins sees what it promises', async () => {
    const reader = new Reader('docs/writing-a-skin.md');
    await reader.createApplication();
    const tab = await newTab({ javaScriptEnabled: true });
    const moneyIn = async (page) => {
      await page.goto(reader.url);
      return (await page.locator('.money').innerHTML()).replace(/<input[^>]*>/, 'FIELD');
    };

    await reader.step('change-the-colours', async () => {
      await tab.goto(reader.url);
      const style = await tab.evaluate(`{
        const { backgroundColor, borderRadius } = getComputedStyle(document.querySelector('.wcf-primary'));
        [backgroundColor, borderRadius];
      }`);
      expect(style).toEqual(['rgb(11, 107, 87)', '0px']);
    });

    await reader.step('see-the-dom', async ({ run, nextBlock }) => {
      const packed = (xml) => xml.replace(/>\s+/g, '>');
      const { stdout, stderr } = await run();
      expect(packed(stdout)).toBe(packed(nextBlock()));
      expect(stderr).toMatch(/^warning: .*"save"/);
    });

    await reader.step('override-one-template', async ({ sees }) => {
      expect(await moneyIn(tab)).toBe('€ FIELD');
      await sees(tab);
    });

    await reader.step('a-skin-for-each-locale', async () => {
      expect(await moneyIn(await newTab({ locale: 'de-CH' }))).toBe('FIELD €');
      expect(await moneyIn(tab)).toBe('€ FIELD');
    });

    await reader.step('write-a-whole-skin', async ({ sees }) => {
      await tab.goto(reader.url);
      expect(await tab.locator('.wcf-form').count()).toBe(0);
      await button(tab, 'Save').click();
      await sees(tab);
      await tab.locator('.wcf-summary:focus').waitFor();
      expect(await audit(tab)).toEqual([]);
    });

    await reader.step('what-the-script-needs', async ({ sees }) => {
      await tab.evaluate('window.isSamePage = true');
      await type(tab, { 'Credit limit': '-5' });
      await sees(tab);
      expect(await tab.evaluate('document.activeElement.tagName')).toBe('SELECT');
      await button(tab, 'Save').press('Enter');
      await tab.locator('.wcf-summary:focus').waitFor();
      await type(tab, { Name: 'Ann', 'Credit limit': '5' });
      await button(tab, 'Save').press('Enter');
      await tab.getByRole('cell', { name: 'Ann' }).waitFor();
      expect(await tab.evaluate('window.isSamePage')).toBe(true);
    });

    await reader.step('test-a-skin', async ({ run }) => {
      expect((await run()).stdout).toMatch(/ pass 2\n[^]*<section id="form">/);
      rewrite(join(reader.folder, 'skins/plain.xsl'), (xsl) => xsl.replaceAll('.valid', '.wrong'));
      await expect(shell('node test/skin.test.js', reader.folder)).rejects.toMatchObject({
        stdout: expect.stringMatching(/deep-equal[^]* fail 1\n/),
      });
    });
    expect(reader.unread).toEqual([]);
  }, 180_000);
});
