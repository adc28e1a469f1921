import { expect, test } from 'vitest';
import { ActionError, form, table, tree } from 'fastify-wcf';
import { mount, skin, xform } from '../support/app.js';
import { describeBrowser, navigate, newTab } from '../support/browser.js';

// Written as skins for the Java WCF were: several files, ISO-8859-1, image buttons, links, and unknown elements copied.
const latin1 = (xml) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\r\n${xml}`, 'latin1');
const image = (name, file, alt) =>
  `<input type="image" name="${name}" src="{$context}/wcf/${file}.png" alt="${alt}" width="16" height="16"/>`;
const files = {
  'old/main.xsl': latin1(
    skin(
      `<xsl:include href="parts.xsl"/><xsl:template match="*|@*"><xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy></xsl:template>`,
      '<xsl:output method="html" encoding="US-ASCII"/><xsl:param name="context"/><xsl:param name="token"/>',
    ),
  ),
  'old/parts.xsl': latin1(
    skin(`
      <xsl:template match="textField"><input name="{@id}" value="{@value}" aria-label="{@label} §"/></xsl:template>
      <xsl:template match="errorElement"><b><xsl:value-of select="@error"/></b></xsl:template>
      <xsl:template match="button"><input type="submit" name="{@id}" value="{@label}"/></xsl:template>
      <xsl:template match="checkBox"><input type="hidden" name="{@id}.valid" value="x"/>
        <input type="checkbox" name="{@id}" value="x"><xsl:if test="@selected='true'"><xsl:attribute name="checked"/></xsl:if></input></xsl:template>
      <xsl:template match="xtable-component"><table><xsl:apply-templates/></table></xsl:template>
      <xsl:template match="xtr"><tr><xsl:apply-templates/></tr></xsl:template>
      <xsl:template match="xtd"><td><xsl:apply-templates/></td></xsl:template>
      <xsl:template match="xth"><th><xsl:if test="@sort">${image('{@id}', 'table/sort-{@sort}', 'sort {.}')}</xsl:if></th></xsl:template>
      <xsl:template match="xpagenav">${image('{@id}', 'table/page-{@direction}', '{@direction}')}</xsl:template>
      <xsl:template match="tree-node"><div><xsl:if test="@state='collapsed'">${image('{@id}.expand', 'tree/expand', 'open')}</xsl:if>
        <a href="?{$token}&amp;{@hrefId}=x"><xsl:value-of select="@label"/></a><xsl:apply-templates select="tree-node"/></div></xsl:template>`),
  ),
  'f.xml': xform(
    '<textField label="Name" modelReference="name"/>',
    '<button label="Save" action="validate" actionReference="save"/>',
  ),
};

describeBrowser('a skin in the old style', () => {
  test('drives a form, a table and a tree', async () => {
    const model = {
      name: '',
      save() {
        if (this.name === 'no') throw new ActionError('Refused');
      },
    };
    const picked: unknown[] = [];
    const onSelect = ({ keys }) => void picked.push(keys);
    const { app } = await mount(files, { prefix: '/p', xslUri: 'old/main.xsl' });
    app.wcf.page('/', {
      components: [
        form({ id: 'f', xmlUri: 'f.xml', model }),
        table({
          id: 't',
          model: [
            { id: 1, city: 'Rome' },
            { id: 2, city: 'Århus' },
          ],
          pagesize: 1,
          selmode: 'multi',
          onSelect,
        }),
        tree({
          id: 'n',
          model: [{ label: 'Root', children: [{ id: 9, label: 'Leaf' }] }],
          selmode: 'href',
          onSelect,
        }),
      ],
    });
    const tab = await newTab();
    const missing: string[] = [];
    tab.on(
      'response',
      (response) =>
        response.status() >= 400 && response.url().includes('/p/') && missing.push(response.url()),
    );
    const click = (role, name) => navigate(tab, () => tab.getByRole(role, { name, exact: true }).click());
    await tab.goto(`${await app.listen({ host: '127.0.0.1', port: 0 })}/p/`);

    await tab.getByLabel('Name §').fill('no');
    await navigate(tab, () => tab.getByAltText(/sort city/i).click());
    await tab.getByRole('checkbox').check();
    await click('button', 'next');
    await click('button', 'open');
    await click('link', 'Leaf');
    await click('button', 'Save');
    expect([picked, await tab.locator('b').textContent()]).toEqual([[[2], [9]], 'Refused']);
    await tab.getByLabel('Name §').fill('日本');
    await navigate(tab, () => tab.keyboard.press('Enter'));
    expect([model.name, missing]).toEqual(['日本', []]);
  });
});
