import { expect, test } from 'vitest';
import {
  catedit,
  form,
  formbutton,
  imgbutton,
  popupMenu,
  pushbutton,
  scriptbutton,
  separator,
  statusline,
  toolbar,
} from 'fastify-wcf';
import { mount, xform } from '../support/app.js';
import { describeBrowser, newTab, press } from '../support/browser.js';

describeBrowser('with scripts off', () => {
  test('a toolbar, a menu, a category editor and a status line work in one page', async () => {
    const { app } = await mount({ 'form.xml': xform('<textField modelReference="name" label="Name"/>') });
    const report = { name: '' };
    const axes = [
      { name: 'Rows', items: ['Region', 'Year'], orderSignificant: true, emptyAllowed: false },
      { name: 'Columns', items: [{ name: 'Sales', movable: false }] },
      { name: 'Filter', items: [] },
    ];
    const buttons = [
      scriptbutton({ id: 'edit', label: 'Rename', model: '#{f.visible}' }),
      separator(),
      pushbutton({ id: 'list', label: 'List', radioGroup: 'view', pressed: true }),
      pushbutton({ id: 'axes', tooltip: 'Axes', img: 'button', radioGroup: 'view' }),
      separator({ size: 20 }),
      formbutton({ id: 'apply', label: 'Apply', form: 'f', onPress: ({ notify }) => notify('Applied') }),
      imgbutton({ id: 'home', label: 'Home', href: '{0}/' }),
    ];
    const share = { label: 'Share', items: [{ label: 'Send', action: ({ notify }) => notify('Sent') }] };
    app.wcf.page('/', {
      components: [
        toolbar({ id: 'bar', buttons }),
        popupMenu({ id: 'menu', label: 'More', items: [{ label: 'Start', href: '/' }, share] }),
        form({ id: 'f', xmlUri: 'form.xml', model: report, visible: false }),
        catedit({ id: 'cats', model: axes, visible: '#{bar.buttons.axes.pressed}' }),
        statusline({ text: 'Ready' }),
      ],
    });
    const tab = await newTab();
    await tab.goto(await app.listen({ port: 0, host: '127.0.0.1' }));
    const status = () => tab.getByRole('status').textContent();
    expect(await status()).toBe('Ready');

    await press(tab, 'Rename');
    await tab.getByLabel('Name', { exact: true }).fill('Typed');
    await press(tab, 'Axes');
    expect(await tab.locator('.wcf-toolbar').getByRole('button', { pressed: true }).count()).toBe(2);
    await press(tab, 'Move Year up');
    expect(axes[0].items).toEqual(['Year', 'Region']);
    await press(tab, 'Move Region to Filter');
    expect(await tab.getByRole('group', { name: 'Filter' }).getByRole('listitem').textContent()).toContain(
      'Region',
    );

    expect(await tab.getByRole('button', { name: 'Send' }).isVisible()).toBe(false);
    await tab.getByText('More').press('Enter');
    await press(tab, 'Send');
    expect([await status(), report.name]).toEqual(['Sent', '']);
    await press(tab, 'Apply');
    expect([await status(), report.name]).toEqual(['Applied', 'Typed']);
  }, 60_000);
});
