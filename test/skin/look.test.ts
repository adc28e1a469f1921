import { readdirSync, readFileSync } from 'node:fs';
import helmet from '@fastify/helmet';
import { expect, test } from 'vitest';
import wcf from 'fastify-wcf';
import { loggingApp, mount, openForm, xform } from '../support/app.js';
import { describeBrowser, newTab, press } from '../support/browser.js';
import { folderWith } from '../support/files.js';
import { audit } from './audit.js';
import { openWidgets } from './widgets.js';

const EVERYTHING = ['boxes', 'toolbar', 'menu', 'form', 'dialog', 'catedit'];

const css = readdirSync('stylesheets')
  .filter((name) => name.endsWith('.css'))
  .map((name) => readFileSync(`stylesheets/${name}`, 'utf8'))
  .join('');
const named = (text: string, pattern: RegExp) => [...new Set(text.match(pattern))].sort();

const styleOf = (tab, selector: string, property: string, pseudo = '') =>
  tab.evaluate(`getComputedStyle(document.querySelector('${selector}'), '${pseudo}')['${property}']`);

test('the docs list the properties of the theme, and every property in use is set', () => {
  const theme = /:where\(:root\) \{[^}]*--wcf-font:[^}]*\}/.exec(css)![0];
  const listed = readFileSync('docs/skins.md', 'utf8')
    .match(/^\| `--wcf-[^|]*/gm)!
    .join('');
  expect(named(listed, /--wcf-[\w-]+/g)).toEqual(named(theme, /--wcf-[\w-]+/g));
  const set = named(css, /--wcf-[\w-]+(?=:)/g);
  expect(named(css, /(?<=var\()--wcf-[\w-]+/g).filter((name) => !set.includes(name))).toEqual([]);
});

test("an image of ours has an SVG twin, which gives way to the application's PNG", async () => {
  const button = xform('<imgButton src="wcf/form/cancel.png" label="Close"/>');
  const { app, page } = await openForm(button, {});
  expect(page.html).toContain('src="/wcf/form/cancel.png" srcset="/wcf/form/cancel.svg"');
  for (const name of readFileSync('stylesheets/html.xsl', 'utf8').match(/\w+\/[\w-]+(?=\.png)/g)!)
    expect((await app.inject(`/wcf/${name}.svg`)).body).toMatch(/^<svg /);
  const own = await (await mount({ 'wcf/form/cancel.png': 'mine' })).app.inject('/wcf/form/cancel.svg');
  expect([own.headers['content-type'], own.body]).toEqual(['image/png', 'mine']);
});

describeBrowser('the default skin', () => {
  test('takes its theme from the root or from any ancestor', async () => {
    const { tab } = await openWidgets(['form'], { colorScheme: 'dark' });
    expect(await styleOf(tab, '.wcf-card', 'backgroundColor')).toBe('rgb(24, 29, 38)');
    await tab.addStyleTag({
      content: ':root { --wcf-accent: rgb(0, 100, 80); --wcf-scheme: light } main { --wcf-gap: 8px }',
    });
    expect(await styleOf(tab, '.wcf-primary', 'backgroundColor')).toBe('rgb(0, 100, 80)');
    expect(await styleOf(tab, '.wcf-card', 'backgroundColor')).toBe('rgb(255, 255, 255)');
    expect(await styleOf(tab, '.wcf-buttons', 'columnGap')).toBe('4px');
  });

  test('fits 320 pixels from right to left, with targets of 24 pixels and no inline code', async () => {
    const { tab } = await openWidgets(EVERYTHING, { locale: 'ar', viewport: { width: 320, height: 700 } });
    await tab.getByRole('button', { name: 'Save' }).click();
    await tab.locator('.wcf-summary').waitFor();
    expect(await audit(tab)).toEqual([]);
    const small = await tab
      .locator(':is(a,button,input,summary):visible:not(.wcf-enter)')
      .evaluateAll((all) =>
        all.filter((one) => Math.min(one.offsetWidth, one.offsetHeight) < 24).map((one) => one.outerHTML),
      );
    expect(small).toEqual([]);
    expect(await (await tab.reload()).text()).not.toMatch(/<style|<script(?![^>]* src=)| (style|on\w+)=/);
  });

  test('prints dark on white, without buttons', async () => {
    const { tab } = await openWidgets(EVERYTHING, { colorScheme: 'dark' });
    await tab.emulateMedia({ media: 'print' });
    expect(await styleOf(tab, '.wcf-table td', 'color')).toBe('rgb(27, 34, 48)');
    expect(await tab.locator(':is(.wcf-button,.wcf-tool,.wcf-icon):visible').count()).toBe(0);
  });

  test('shows that it is busy only after a moment, and moves only for those who allow it', async () => {
    const { tab } = await openWidgets([]);
    await tab.evaluate('document.documentElement.dataset.wcfBusy = ""');
    const bar = (property) => styleOf(tab, 'html', property, '::before');
    expect([await bar('animationName'), await bar('animationDelay')]).toEqual(['wcf-appear', '0.2s']);
    await tab.emulateMedia({ reducedMotion: 'no-preference' });
    expect(await bar('animationName')).toContain('wcf-advance');
  });

  test("keeps the scroll position with wcf:scroller, under helmet's default policy", async () => {
    const lines = '<p>Text</p>'.repeat(60);
    const page = `<html xmlns:wcf="urn:wcf"><head><wcf:scroller/></head><body><wcf:form id="f" xmlUri="/form.xml" model="#{model}"/>
      <form>${lines}<wcf:render ref="f"/></form></body></html>`;
    const { app } = loggingApp();
    await app.register(helmet);
    const root = folderWith({ 'pages/index.xml': page, 'form.xml': xform('') });
    await app.register(wcf, { root, pages: 'pages', script: false, beans: { model: () => ({}) } });
    const tab = await newTab({ javaScriptEnabled: true });
    await tab.goto(await app.listen({ port: 0, host: '127.0.0.1' }));
    await press(tab, 'Save');
    expect(await tab.evaluate('new Promise(requestAnimationFrame).then(() => scrollY)')).toBeGreaterThan(
      1000,
    );
  });

  test("leaves a host's page alone", async () => {
    const { tab } = await openWidgets([], { colorScheme: 'dark' });
    await tab.setContent('<h1>a</h1><a href="#">b</a><table><tr><td><input><button>c</button></table>');
    const before = await tab.screenshot();
    await tab.addStyleTag({ content: css });
    expect((await tab.screenshot()).equals(before)).toBe(true);
  });
});
