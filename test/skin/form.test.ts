import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { DOMParser } from '@xmldom/xmldom';
import axe from 'axe-core';
import { loadDocument, loadStylesheet } from 'fastify-wcf/xslt';
import { chromium } from 'playwright-core';
import { folderWith } from '../support/files.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { xsl } from '../xslt/support.js';
import { sample } from './sample.js';

const xml = (text) => new DOMParser().parseFromString(text, 'text/xml');
let skin;
beforeAll(async () => {
  skin = await loadStylesheet('wcf:wcf.xsl');
});
const render = (form) => skin.transform(xml(form), { context: '/app' });

test.each(['twocolumn', 'nested', 'manual', 'twocolumn-omit-table'])(
  '%s hides, and sums up errors',
  (style) => {
    const html =
      render(`<xform id="f" style="${style}" errorsTitle="Faults"><!-- secret --><param name="secret"/>
    <title hidden="true" value="secret"/><textField id="secret" hidden="true" error="secret"/>
    <skip hidden="true"><textField id="secret2" error="secret"/></skip>
    <skip><checkBox id="secret3" hidden="true"/><p hidden="true">secret</p></skip>
    <textField id="a" label="Age:" hidden="false" error="Too &lt;high>."/></xform>`);
    expect(html).not.toMatch(/secret|hidden|<param/);
    expect(html).toContain('<h2>Faults</h2><ul><li><a href="#a">Age: Too &lt;high&gt;.</a></li></ul>');
    expect(html).toContain('id="a-error">Too &lt;high&gt;.</span>');
    expect(html).toContain(style === 'manual' ? 'aria-label="Age:"' : 'for="a">Age:</label>');
    expect(html.startsWith('<tr>')).toBe(style === 'twocolumn-omit-table');
  },
);

test('HTML is copied without namespaces or attributes of the vocabulary', () => {
  expect(
    render('<xform style="manual" xmlns:h="urn:h"><h:p class="a" role="admin">x<br/></h:p></xform>'),
  ).toBe('<div class="wcf-form wcf-card wcf-manual"><p class="a">x<br></p></div>');
});

test('error-message shows the first error, and error-list all', () => {
  const html = render(`<xform style="manual"><i><error-message/></i><error-list/>
    <errorElement id="a" error="One"/><errorElement id="b" error="Two"/></xform>`);
  expect(html).toContain(
    '<i><span class="wcf-error">One</span></i><ul class="wcf-error-list"><li>One</li><li>Two</li></ul>',
  );
});

test.each([
  ['wcf/a.png', '/app/wcf/a.png'],
  ['/a.png', '/a.png'],
  ['data:image/png,a', 'data:image/png,a'],
])('the image %s is found at %s', (src, url) => {
  expect(render(`<xform><imgButton id="b" label="B" src="${src}"/></xform>`)).toContain(`src="${url}"`);
});

test("a user's skin overrides one control and keeps its label and error", async () => {
  const folder = folderWith({
    'my.xsl': xsl(
      '<xsl:import href="wcf:wcf.xsl"/><xsl:template match="textField"><my-input id="{@id}"/></xsl:template>',
    ),
  });
  const html = (await loadStylesheet(join(folder, 'my.xsl'))).transform(
    xml(`<xform><textField id="a" label="A" error="Bad"/><textField id="secret" hidden="true"/>
      <manual><textField id="secret2" hidden="true"/></manual></xform>`),
  );
  expect(html).toMatch(/for="a">A<\/label>.*<my-input id="a"><\/my-input><span class="wcf-error"/);
  expect(html).not.toContain('secret');
});

describeShared('a recorded form', () => {
  test('has each of its fields', async () => {
    const html = skin.transform(await loadDocument(sharedPath('recorded-doms/form.xml')));
    expect(html.match(/<label /g)).toHaveLength(15);
    expect(html).toContain('Enter a password above');
  });
});

const executablePath = process.env.CHROMIUM_PATH ?? '/usr/bin/chromium';
const hasBrowser = existsSync(executablePath);

(hasBrowser ? describe : describe.skip)(`in a browser${hasBrowser ? '' : ' (skipped: no Chromium)'}`, () => {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser?.close());

  async function show(body, options = {}) {
    const page = await browser.newPage(options);
    await page.setContent(`<!doctype html><html lang="en"><title>Order</title>${body}`);
    return page;
  }
  const addCss = (page) => page.addStyleTag({ path: 'stylesheets/base.css' });
  const shell = (
    dir = 'ltr',
  ) => `<body class="wcf-page" dir="${dir}"><main><h1>Orders</h1><form class="wcf-root">
    <button class="wcf-enter" tabindex="-1" aria-hidden="true"></button>
    <div class="wcf-notice wcf-notice-info" role="status">Saved.</div>${render(sample)}</form></main>`;

  test('the form sends the parameters of the contract', async () => {
    const page = await show(shell());
    await page.getByLabel('Name').pressSequentially('xyz');
    const sent = await page.evaluate(
      `[...new FormData(document.forms[0])].map(([k, v]) => k + '=' + (v.name ?? v))`,
    );
    expect(sent.join('&')).toBe(
      'name=xyzAda&count=12x&day=2024-03-01&secret=&note=\nRing twice&land.valid=x&days=mo&days=we&days.valid=x' +
        '&slow.valid=x&speed=fast&fast.valid=x&wrap=x&wrap.valid=x&card.valid=x&file=&zip=&town=&floor=&door=' +
        '&terms.valid=x',
    );
  });

  test('the summary has the focus, and leads to the fields', async () => {
    const page = await show(shell());
    await page.waitForFunction(`document.activeElement.className === 'wcf-summary'`);
    expect(await page.getByRole('link').evaluateAll((links) => links.map((a) => a.hash))).toEqual([
      '#count',
      '#slow',
    ]);
  });

  test.each([
    ['light', 1100, 'ltr'],
    ['dark', 1100, 'rtl'],
    ['light', 360, 'rtl'],
    ['dark', 360, 'ltr'],
  ])('%s, %i px, %s meets WCAG 2.2 AA and fits', async (colorScheme, width, dir) => {
    const page = await show(shell(dir), { colorScheme, viewport: { width, height: 800 } });
    await addCss(page);
    await page.addScriptTag({ content: axe.source });
    const { violations } = await page.evaluate(`axe.run({ rules: { 'target-size': { enabled: true } } })`);
    expect(violations.map(({ id, nodes }) => [id, nodes.map((node) => node.html)])).toEqual([]);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
  });

  test("the CSS leaves a host's page alone", async () => {
    const page = await show('<h1>a</h1><a href="#">b</a><table><tr><td><input><button>c</button></table>', {
      colorScheme: 'dark',
    });
    const before = await page.screenshot();
    await addCss(page);
    expect((await page.screenshot()).equals(before)).toBe(true);
  });
});
