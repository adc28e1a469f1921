import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { DOMParser } from '@xmldom/xmldom';
import { loadDocument, loadStylesheet } from 'fastify-wcf/xslt';
import { mount } from '../support/app.js';
import { describeBrowser, newTab } from '../support/browser.js';
import { folderWith } from '../support/files.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { xsl } from '../xslt/support.js';
import { audit } from './audit.js';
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

describeBrowser('in a browser', () => {
  async function show(dir = 'ltr', options = {}) {
    const { app } = await mount();
    app.get('/', (_request, reply) =>
      reply.type('text/html').send(`<!doctype html><html lang="en" dir="${dir}"><title>Order</title>
        <link rel="stylesheet" href="/wcf/wcf.css"><body class="wcf-page"><main><h1>Orders</h1><form class="wcf-root">
        <div class="wcf-notice wcf-notice-info" role="status">Saved.</div>${skin.transform(xml(sample))}</form></main>`),
    );
    const page = await newTab({ javaScriptEnabled: true, ...options });
    await page.goto(await app.listen({ port: 0, host: '127.0.0.1' }));
    return page;
  }

  test('the form sends the parameters of the contract', async () => {
    const page = await show();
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
    const page = await show();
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
    const page = await show(dir, { colorScheme, viewport: { width, height: 800 } });
    expect(await audit(page)).toEqual([]);
  });
});
