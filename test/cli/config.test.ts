import { once } from 'node:events';
import { expect, test } from 'vitest';
import { skin } from '../support/app.js';
import { runWcf, startWcf } from '../support/cli.js';
import { folderWith } from '../support/files.js';

const files = {
  'package.json': '{ "type": "module" }',
  'forms/a.xml': '<xform><rating modelReference="stars"/></xform>',
  'forms/a.xsl': skin(
    '<xsl:template match="/" xmlns:shop="urn:shop"><xsl:value-of select="shop:stars(//rating/@value)"/></xsl:template>',
  ),
  'forms/model.json': '{ "stars": 3 }',
  'forms/dom.xml': '<rating value="2"/>',
};
// The timer stands for a connection that stays open.
const cwd = folderWith({
  ...files,
  'wcf.config.js': `setInterval(() => {}, 1000);
    export default {
      xslUri: 'absent.xsl',
      controls: { rating: {} },
      xsltFunctions: { 'urn:shop': { stars: (count) => '[' + '*'.repeat(Number(count)) + ']' } },
    };`,
});
const FORM = ['forms/a.xml', '--xsl', 'forms/a.xsl', '--model', 'forms/model.json'];

test('render and transform use the controls and functions of wcf.config.js, and end', async () => {
  const [rendered, transformed] = await Promise.all([
    runWcf(['render', ...FORM], { cwd }),
    runWcf(['transform', 'forms/a.xsl', 'forms/dom.xml'], { cwd }),
  ]);
  expect(rendered).toMatchObject({ status: 0, stdout: expect.stringContaining('[***]') });
  expect(transformed).toMatchObject({ status: 0, stdout: expect.stringContaining('[**]') });
});

test('so does preview', async () => {
  const { url, child } = await startWcf(['preview', ...FORM], { cwd });
  expect(await (await fetch(url)).text()).toContain('[***]');
  child.kill();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('a wcf.config.js that fails to load is a warning', async () => {
  const broken = folderWith({ ...files, 'wcf.config.js': 'throw new Error("No database")' });
  const { status, stderr } = await runWcf(['render', 'forms/a.xml'], { cwd: broken });
  expect([status, stderr]).toEqual([0, expect.stringContaining('No database')]);
});
