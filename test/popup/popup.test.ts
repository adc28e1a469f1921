import { expect, test } from 'vitest';
import { popupMenu } from 'fastify-wcf';
import { mount, skin } from '../support/app.js';
import { attr } from '../support/client.js';

async function open(items, options = {}, plugin = {}) {
  const old = skin(
    '<xsl:template match="popup-item"><a href="{@href}"><xsl:value-of select="concat(@label, @level)"/></a></xsl:template>',
  );
  const { app, client } = await mount({ 'old.xsl': old }, plugin);
  app.wcf.page('/', { components: [popupMenu({ id: 'm', items, ...options })] });
  return client.open('/');
}
const saying = (label, more = {}) => ({ label, action: ({ notify }) => notify(`Did ${label}`), ...more });

test('a nested action runs, by button or by the link of an old skin', async () => {
  const items = [{ label: 'Group', items: [saying('a')] }];
  expect((await (await open(items)).press('a')).notices).toEqual(['Did a']);
  expect((await (await open(items, { xslUri: 'old.xsl' })).follow('a1')).notices).toEqual(['Did a']);
});

test('the rules of an item and of its groups are checked again at the event', async () => {
  let allowed = true;
  const items = [
    { label: 'Admin', role: 'admin', items: [saying('a')] },
    { label: 'Group', items: [saying('b', { visible: () => allowed })] },
  ];
  const page = await open(items, {}, { roles: () => (allowed ? ['admin'] : []) });
  allowed = false;
  for (const label of ['a', 'b']) {
    const next = await page.press(label);
    expect(next.notices).toEqual([expect.stringContaining('no longer')]);
    expect(next.text).not.toMatch(/Admin|Group/);
  }
});

test('an item that has gone does not hit its neighbour', async () => {
  const labels = ['a', 'b'];
  const page = await open(() => labels.map((label) => saying(label)));
  labels.shift();
  expect((await page.press('a')).notices[0]).toMatch(/no longer/);
  expect((await page.press('b')).notices).toEqual(['Did b']);
});

test('a URL never runs a script', async () => {
  const hrefs = ['/a', 'mailto:a@example.com', '\tjavascript:x()', 'java{0}script:x()'];
  const page = await open(hrefs.map((href) => ({ label: 'l', href, image: 'javascript:x()' })));
  expect(page.all('a').map((link) => attr(link, 'href'))).toEqual([
    ...hrefs.slice(0, 2),
    undefined,
    undefined,
  ]);
  expect(page.html).not.toContain('script:');
});

test('a group that contains itself is an error', async () => {
  const items: any[] = [];
  items.push({ label: 'g', items });
  expect((await open(items, {}, { dev: true })).text).toContain('contain itself');
});
