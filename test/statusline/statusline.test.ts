import { expect, test } from 'vitest';
import { imgbutton, statusline, toolbar } from 'fastify-wcf';
import { mount } from '../support/app.js';

const buttons = [
  imgbutton({ id: 'one', onPress: ({ notify }) => notify('<b>One</b> $&') }),
  imgbutton({ id: 'two', onPress: ({ notify }) => notify('Two', 'error') }),
  imgbutton({ id: 'quiet', onPress: () => {} }),
  imgbutton({ id: 'fail', onPress: () => Promise.reject(new Error('secret')) }),
];

async function open(options = {}, page = {}) {
  const { app, client } = await mount();
  app.wcf.page('/', {
    components: [toolbar({ id: 'bar', buttons }), statusline({ text: 'Ready', ...options })],
    ...page,
  });
  return client.open('/');
}

test('notices replace the default text once, in the status line', async () => {
  const page = await (await open()).press('one');
  expect(page.notices).toEqual(['<b>One</b> $&']);
  expect(page.text).toMatch(/fail<b>One<\/b> \$&$/);
  expect(page.html).not.toContain('<!--wcf-notices');
  expect((await page.press('quiet')).text).toMatch(/failReady$/);
});

test('with clear off, a notice stays until the next', async () => {
  let page = await (await open({ clear: false })).press('two');
  expect(page.notices).toEqual(['Two']);
  page = await page.press('quiet');
  expect(page.notices).toEqual(['Two']);
  expect((await page.press('one')).notices).toEqual(['<b>One</b> $&']);
});

test.each([
  ['hidden', { visible: false }, {}],
  ['not allowed', { role: 'admin' }, {}],
  [
    'left out',
    {},
    { template: async (parts) => `<form>${parts.hiddenFields}${await parts.render('bar')}</form>` },
  ],
])('notices come before the first component if it is %s', async (_, options, page) => {
  const next = await (await open(options, page)).press('one');
  expect(next.notices).toEqual(['<b>One</b> $&']);
  expect(next.text).toMatch(/\$&one/);
});

test('the text format has no markup, and a failure no details', async () => {
  const page = await open({ format: 'text' });
  expect((await page.press('one')).html).toContain('</div><!--/wcf-->&lt;b&gt;One&lt;/b&gt; $&amp;</form>');
  const { html } = await page.press('fail');
  expect(html).toContain('Something went wrong');
  expect(html).not.toContain('secret');
});
