import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeBrowser, navigate, newTab, press } from '../support/browser.js';
import { startWcf } from '../support/cli.js';
import { attr, Client } from '../support/client.js';
import { folderWith } from '../support/files.js';
import { describeShared, hasShared, sharedPath } from '../support/shared.js';

const formPath = (name) => sharedPath(`real-forms/${name}`);
const forms = (hasShared ? ['wcf', 'jpivot'] : []).flatMap((folder) =>
  readdirSync(formPath(folder)).flatMap((file) => (file.endsWith('.xml') ? `${folder}/${file}` : [])),
);

function preview(name, model) {
  const file = join(folderWith({ 'model.json': JSON.stringify(model) }), 'model.json');
  return startWcf([
    'preview',
    formPath(name),
    '--model',
    file,
    '--bundles',
    formPath('bundles'),
    '--bundle',
    'com.tonbeller.wcf.test.resources',
  ]);
}

describeShared('forms written for the Java WCF', () => {
  const tree = [{ label: 'Root', children: [{ label: 'Leaf' }] }];
  const model = {
    tableValue: [{ id: 1, city: 'Oslo' }],
    treeValue: tree,
    columnTreeModel: tree,
    intValue: 3,
  };

  for (const name of forms) {
    test(`${name} runs in preview, and no button changes an unedited model`, async () => {
      const { app, output } = await preview(name, model);
      const client = new Client(app);
      const page = await client.open('/');
      expect(page.status).toBe(200);
      expect(page.html).not.toContain('fmt:');
      const buttons = page.all('button').slice(1);
      expect(buttons.length).toBeGreaterThan(0);
      for (const button of buttons)
        expect((await (await client.open('/')).press(attr(button, 'name'))).status).toBe(200);
      expect(JSON.parse((await client.open('/model.json')).html)).toEqual(model);
      expect(output.stderr).not.toMatch(/^error|no key/m);
    });
  }

  describeBrowser('in Chromium', () => {
    test('the chart form changes exactly the edited values', async () => {
      const name = 'jpivot/chartpropertiesform.xml';
      const paths = [...readFileSync(formPath(name), 'latin1').matchAll(/modelReference="(\w+)"/g)].map(
        (match) => match[1],
      );
      const model = {
        ...Object.fromEntries(paths.map((path) => [path, null])),
        chartType: 2,
        fontSize: 13,
        chartTitle: 'a\nb',
        chartHeight: 300,
      };
      const { url } = await preview(name, model);
      const tab = await newTab();
      await tab.goto(url);
      await tab.getByLabel('Chart Type').selectOption('Vertical Line');
      await tab.getByLabel('Enable Drill Through').check();
      await tab.locator('[name="form.chartHeight"]').fill('450');
      await press(tab, 'OK');
      const saved = () => tab.request.get(`${url}/model.json`).then((response) => response.json());
      expect(await saved()).toEqual({ ...model, chartType: 9, drillThroughEnabled: true, chartHeight: 450 });

      await tab.locator('[name="form.chartHeight"]').fill('500');
      await navigate(tab, () => tab.keyboard.press('Enter'));
      expect((await saved()).chartHeight).toBe(500);
    });
  });
});
