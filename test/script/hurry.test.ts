import { expect, test } from 'vitest';
import { describeBrowser, newTab, press } from '../support/browser.js';
import { FIELDS, openLive } from './support.js';

/** Keeps the first request that matches from the server. `arrived` waits for it, and `release` lets it go. */
async function delay(tab, matches) {
  let [arrive, release, isUsed]: any = [];
  const arrived = new Promise((resolve) => (arrive = resolve));
  const released = new Promise((resolve) => (release = resolve));
  await tab.route('**', async (route) => {
    if (!isUsed && (isUsed = matches(route.request()))) await (arrive(), released);
    await route.continue().catch(() => {});
  });
  return { arrived, release: async () => release() };
}

describeBrowser('a hurried user', () => {
  test('Enter held down runs the action once, and still makes lines in a text area', async () => {
    const live = await openLive();
    await live.field('Name').focus();
    await live.updated(() => live.tab.keyboard.down('Enter'));
    await live.tab.keyboard.down('Enter');
    await live.field('Notes').focus();
    await live.tab.keyboard.down('Enter');
    await live.tab.keyboard.up('Enter');
    await live.click('City');
    expect([live.saves.length, await live.field('Notes').inputValue()]).toEqual([1, '\n']);
  });

  test('an answer does not move a button from under the pointer', async () => {
    const live = await openLive();
    const release = live.hold();
    await live.button('Save').click();
    await live.button('City').hover();
    await live.tab.mouse.down();
    await Promise.all([live.tab.waitForResponse((answer) => answer.request().method() === 'GET'), release()]);
    await live.tab.waitForTimeout(200);
    await live.updated(() => live.tab.mouse.up());
    expect(await live.tab.locator('[aria-sort=ascending]').count()).toBe(1);
  });

  test('a notice is not lost to a press that comes while its page is on the way', async () => {
    const live = await openLive();
    const page = await delay(live.tab, (request) => request.method() === 'GET');
    await live.button('Save').click();
    await page.arrived;
    await live.button('City').click();
    await live.updated(page.release);
    expect(await live.tab.getByText('Saved').count()).toBe(1);
    await live.updated(() => live.button('City').press('Enter'));
    expect(await live.tab.getByText('Saved').count()).toBe(0);
  });

  test('a field that is left while a press waits is checked afterwards', async () => {
    const live = await openLive();
    const release = live.hold();
    await live.button('City').click();
    await live.field('Age').fill('many');
    await live.field('Notes').focus();
    await release();
    await live.tab.locator('.wcf-error').waitFor({ timeout: 5000 });
    expect(await live.field('Age').inputValue()).toBe('many');
  });

  test('a failed submit does not take the focus from a field that is being typed in', async () => {
    const live = await openLive();
    const release = live.hold();
    await live.field('Age').fill('many');
    await live.field('Age').press('Enter');
    await live.field('Notes').pressSequentially('on');
    await live.updated(release);
    await live.tab.keyboard.type('e');
    expect([await live.field('Notes').inputValue(), await live.tab.locator('.wcf-summary').count()]).toEqual([
      'one',
      1,
    ]);
  });

  test('pressing again while the next page loads does not run the action twice', async () => {
    const live = await openLive({
      buttons:
        '<button id="$id.save" action="validate" label="Save" actionReference="save" forward="/slow"/>',
      prepare(app) {
        let presses = 0;
        const pressedTwice = new Promise((resolve) =>
          app.addHook(
            'onResponse',
            async ({ body }) =>
              void (JSON.stringify(body ?? '').includes('f.save') && ++presses === 2 && resolve(0)),
          ),
        );
        app.get('/slow', (_, reply) =>
          pressedTwice.then(() => reply.type('text/html').send('<h1>There</h1>')),
        );
      },
    });
    await live.field('Name').fill('Grace');
    // Playwright would wait for the page to load, so the page itself leaves the field and presses again.
    await live.tab.evaluate(() => {
      const press = () => document.getElementById('f.save')!.click();
      const later = () => {
        setTimeout(() => document.getElementById('f.age')!.focus(), 100);
        setTimeout(press, 800);
      };
      addEventListener('beforeunload', later, { once: true });
      press();
    });
    await live.tab.getByRole('heading', { name: 'There' }).waitFor();
    expect(live.saves).toHaveLength(1);
  });

  test('a check that arrives after a login does not replace the renewed session', async () => {
    const save = ({ request, reply }) => live.app.wcf.renewSession(request, reply);
    const live = await openLive({ page: { actions: { save } } });
    const [{ name, value }] = await live.tab.context().cookies();
    const _wcf = await live.tab.locator('[name=_wcf]').inputValue();
    await live.click('Save');
    const late = await live.app.inject({
      method: 'POST',
      url: '/',
      headers: { cookie: `${name}=${value}`, 'content-type': 'application/x-www-form-urlencoded' },
      payload: String(new URLSearchParams({ _wcf, _wcf_check: 'f' })),
    });
    expect([late.statusCode, late.headers['set-cookie']]).toEqual([200, undefined]);
  });
});

describeBrowser('the focus', () => {
  const lines = {
    fields: `${FIELDS}<repeat id="$id.lines" modelReference="lines" label="Lines">
      <textField id="$id.code" modelReference="code" label="Code" readonly="true"/>
      <textField id="$id.text" modelReference="text" label="Text"/></repeat>`,
    get model() {
      return { name: 'Ada', age: 1, notes: '', member: false, lines: [{ code: 'a', text: 'x' }] };
    },
  };

  test('goes to the first field of a new row, once, with the script and without', async () => {
    const live = await openLive(lines);
    for (const row of ['n1', 'n2']) {
      await live.updated(() => live.button('Add').press('Enter'));
      expect(await live.focused()).toBe(`f.text:${row}`);
    }
    const plain = await newTab();
    await plain.goto(live.url);
    await press(plain, 'Add');
    await plain.locator('[id="f.text:n1"]:focus').waitFor();
    await press(plain, 'City');
    expect(await plain.locator('[autofocus]').count()).toBe(0);
  });

  test('stays near a row that is moved to the top or removed, and near the last page', async () => {
    const live = await openLive({ ...lines, tableOptions: { pagesize: 20 } });
    await live.click('Add');
    for (const name of ['f.lines.up:n1', 'f.lines.remove:n1']) {
      await live.updated(() => live.tab.locator(`[name="${name}"]`).press('Enter'));
      expect([name, await live.tab.locator('.wcf-repeat :enabled:focus').count()]).toEqual([name, 1]);
    }
    await live.updated(() => live.button('Next page').press('Enter'));
    await live.updated(() => live.tab.keyboard.press('Enter'));
    expect(await live.tab.locator('tbody tr').first().innerText()).toContain('City 140');
    expect(await live.focused()).toBe('t-rows');
  });
});
