import { catedit, confirm, form, popupMenu, pushbutton, separator, table, toolbar, tree } from 'fastify-wcf';
import { mount, xform } from '../support/app.js';
import { newTab } from '../support/browser.js';

const FORM = xform(`<xtabbed>
  <xpanel label="Who"><textField modelReference="name" label="Name" required="true"/></xpanel>
  <xpanel label="Never" disabled="true"/>
  <xpanel label="Where"><textField modelReference="town" label="Town" required="true"/></xpanel>
</xtabbed>`);

/** One of each component that has keys of its own. */
function widgets(done: string[]) {
  const world = () => [
    { label: 'Europe', children: [{ label: 'Norway' }, { label: 'Netherlands' }] },
    { label: 'Asia', children: [{ label: 'Nepal' }] },
  ];
  const buttons = () =>
    ['One', 'Two', 'Three'].flatMap((label) => [pushbutton({ id: label, label }), separator()]);
  const command = (label) => ({ label, action: ({ notify }) => notify(`Chose ${label}`) });
  const sure = confirm({
    id: 'sure',
    onAccept: () => done.push('accepted'),
    onCancel: () => done.push('cancelled'),
  });
  const ask = (_row, { component }) => component(sure).ask({ title: 'Sure?', text: 'It will be gone.' });
  return {
    tree: [tree({ id: 't', title: 'Places', model: world(), selmode: 'button' })],
    boxes: [tree({ id: 't', model: world(), selmode: 'multi', expanded: 1, reorder: true, deletable: true })],
    toolbar: [toolbar({ id: 'bar', buttons: buttons() })],
    column: [toolbar({ id: 'bar', orientation: 'vertical', buttons: buttons() })],
    menu: [
      popupMenu({
        id: 'menu',
        label: 'More',
        items: [command('Copy'), { label: 'Share', items: [command('Mail'), command('Print')] }],
      }),
    ],
    form: [form({ id: 'f', xmlUri: 'form.xml', model: { name: '', town: '' } })],
    dialog: [
      sure,
      table({
        id: 'list',
        model: [{ name: 'Ann' }, { name: 'Bob' }],
        selmode: 'multi',
        rowActions: [{ label: 'Delete', action: ask }],
      }),
    ],
    catedit: [
      catedit({
        id: 'cats',
        model: [
          { name: 'Rows', items: ['Year', 'Month', 'Day'], orderSignificant: true },
          { name: 'Columns', items: [] },
        ],
      }),
    ],
  };
}

/** Opens a page with the named widgets, and then a button called "After". */
export async function openWidgets(names: string[], options = {}, files = {}) {
  const { app } = await mount({ 'form.xml': FORM, ...files });
  const done: string[] = [];
  const known = widgets(done);
  const after = toolbar({ id: 'last', buttons: [pushbutton({ id: 'after', label: 'After' })] });
  app.wcf.page('/', { title: 'Widgets', components: [...names.flatMap((name) => known[name]), after] });
  const tab = await newTab({ javaScriptEnabled: true, reducedMotion: 'reduce', ...options });
  await tab.goto(await app.listen({ port: 0, host: '127.0.0.1' }));

  const focused = () =>
    tab.evaluate(
      `(({ ariaLabel, labels, innerText }) => ariaLabel ?? labels?.[0]?.innerText ?? innerText)(document.activeElement)`,
    );
  /** Presses each key, and gives the name of what then has the focus. */
  const walk = async (...keys: string[]): Promise<string[]> => {
    const names: string[] = [];
    for (const key of keys) {
      await tab.keyboard.press(key);
      await tab.locator('html:not([data-wcf-busy])').waitFor();
      names.push(await focused());
    }
    return names;
  };
  return { tab, done, walk, focused };
}
