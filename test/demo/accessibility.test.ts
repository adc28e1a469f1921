import { expect, test } from 'vitest';
import { audit, withholdScript } from '../skin/audit.js';
import { describeBrowser, newTab } from '../support/browser.js';
import { startDemo } from '../support/demo.js';

const LOOKS = [
  { colorScheme: 'light', width: 1280 },
  { colorScheme: 'dark', width: 360 },
];

const PHOTO = 'stylesheets/assets/form/ok.png';

/** Goes through every screen, and gives all that is wrong with them. */
async function tour(url: string, hasScript: boolean): Promise<string[]> {
  const tab = await newTab({ javaScriptEnabled: true, reducedMotion: 'reduce' });
  if (!hasScript) await withholdScript(tab);
  const faults: string[] = [];
  tab.on('pageerror', ({ message }) => faults.push(message));
  tab.on('console', (line) => {
    const from = line.location().url;
    if (line.type() === 'error' && !from.endsWith('/cities/0')) faults.push(`${from}: ${line.text()}`);
  });
  const click = (name) =>
    tab.getByRole('main').locator('button,a,summary').getByText(name, { exact: true }).first().click();
  const check = async (screen: string, sign: string): Promise<void> => {
    await tab.locator(sign).first().waitFor();
    await tab.waitForLoadState();
    for (const { colorScheme, width } of LOOKS) {
      await tab.emulateMedia({ colorScheme });
      await tab.setViewportSize({ width, height: 800 });
      for (const fault of await audit(tab)) faults.push(`${screen}, ${colorScheme}: ${fault}`);
    }
  };

  const policy = (await tab.goto(url)).headers()['content-security-policy'];
  expect(policy).toMatch(/script-src 'self';.*upgrade-insecure-requests/);
  await tab.getByLabel('Expand Oceania').click();
  await click('Melanesia');
  await check('cities', 'h2:text("Cities of Melanesia")');
  expect(await tab.getByRole('tree').count()).toBe(Number(hasScript));
  await click('Delete');
  await check('dialog', '.wcf-dialog');
  await click('Keep it');
  await tab.locator('.wcf-dialog').waitFor({ state: 'detached' });
  await tab.getByLabel('Table properties').click();
  await check('table properties', 'text=Show in pages');

  await tab.goto(`${url}/cities/2988507`);
  await click('Same country');
  await check('embedded table', 'text=Cities of France');
  await click('Photo');
  await tab.locator('[type=file]').setInputFiles('package.json');
  await click('Save');
  await check('refused upload', '.wcf-summary');
  await tab.locator('[type=file]').setInputFiles(PHOTO);
  await click('Save');
  await tab.getByText('Paris was saved').first().waitFor();
  await tab.goto(`${url}/cities/2988507`);
  expect(await tab.getByAltText('The city').evaluate((image) => image.naturalWidth)).toBe(16);
  await tab.getByLabel('Population').fill('many');
  await tab.keyboard.press('Enter');
  await check('city', '.wcf-summary');

  await tab.goto(`${url}/add`);
  await click('Next');
  await check('wizard', '.wcf-summary');
  await tab.goto(`${url}/tour`);
  await click('Start again in');
  await check('menu', '.wcf-menu[open]');
  await tab.goto(`${url}/order`);
  await click('Place the order');
  await click('pages/order.xml');
  await check('order', '.wcf-summary');

  await tab.goto(`${url}/report`);
  await check('report', 'nav [aria-current=page]:text("Report")');
  await click('Europe');
  await check('region', 'nav [aria-current=true]:text("Report")');
  await click('France');
  await check('country', 'text=Marseille');
  await tab.goto(`${url}/cities/0`);
  await check('error page', '.wcf-notice-error');
  return faults;
}

describeBrowser("the demo, under helmet's default policy", () => {
  test('meets WCAG 2.2 AA and fits a phone, with the script and without it', async () => {
    const { url } = await startDemo();
    const [withScript, without] = await Promise.all([tour(url, true), tour(url, false)]);
    expect({ withScript, without }).toEqual({ withScript: [], without: [] });
  }, 240_000);
});
