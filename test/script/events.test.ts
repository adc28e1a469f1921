import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { form, paramLinkGroup, statusline, table, wizard } from 'fastify-wcf';
import { openForm, SAVE, skin, xform } from '../support/app.js';
import { describeBrowser } from '../support/browser.js';
import { BUTTONS, FIELDS, openLive, ROWS } from './support.js';

test('the script is served, and is under 16 KB gzipped', async () => {
  const { app, page } = await openForm(xform(FIELDS), { name: '', age: 1, notes: '', member: true });
  expect(page.html).toContain('<script defer src="/wcf/wcf.js">');
  const { rawPayload, headers } = await app.inject('/wcf/wcf.js');
  expect(headers['content-type']).toContain('javascript');
  expect(gzipSync(rawPayload).length).toBeGreaterThan(5_000);
  expect(gzipSync(rawPayload).length).toBeLessThan(16_000);
});

test('script: false leaves the script and its marks out', async () => {
  const { page } = await openForm(xform(''), {}, { plugin: { script: false } });
  expect(page.html).not.toMatch(/<script|<!--/);
});

describeBrowser('events with the script', () => {
  const sortTwice = async ({ click }) => (await click('City'), await click('City'));

  test('sorting sends back that table and nothing else, from the first click on', async () => {
    const live = await openLive();
    await sortTwice(live);
    expect(await live.tab.locator('tbody tr').first().innerText()).toContain('City 159');
    const updates = (await Promise.all(live.answers))
      .map((text) => JSON.parse(text))
      .filter(({ token }) => token);
    expect(updates.map(({ page, regions }) => [page, Object.keys(regions)])).toEqual([
      [undefined, ['t:0']],
      [undefined, ['t:0']],
    ]);
    expect(updates[0].regions['t:0']).not.toMatch(/<html|Notes/);
    expect(live.loads).toHaveLength(1);
    expect(await live.tab.evaluate(() => document.activeElement!.textContent)).toBe('City');
  });

  test('links in the frame and a status line do not make the whole page come', async () => {
    const live = await openLive({
      page: {
        components: [
          statusline(),
          table({ id: 't', model: () => ROWS, columns: [{ path: 'city', title: 'City' }] }),
        ],
        async template(page, context) {
          const href = paramLinkGroup(context, { id: 'g' }).href({ page: '/plain' });
          const parts = (await page.render('statusline')) + (await page.render('t'));
          return `<!DOCTYPE html><html><head>${page.head}</head><body><a href="${href}">Go</a><form method="post">${page.hiddenFields}${parts}</form></body></html>`;
        },
      },
    });
    await sortTwice(live);
    expect((await Promise.all(live.answers)).join()).not.toContain('<html');
    await live.tab.getByRole('link', { name: 'Go' }).click();
    await live.tab.getByRole('heading', { name: 'Plain' }).waitFor();
  });

  test('a change outside the components is shown too', async () => {
    const model = { name: 'Ada', age: 1, notes: '', member: false };
    const live = await openLive({ model, page: { title: () => model.name } });
    await live.field('Name').fill('Grace');
    await live.click('Save');
    expect([await live.tab.title(), await live.tab.locator('h1').innerText()]).toEqual(['Grace', 'Grace']);
    await live.click('Save');
    expect([live.saves.length, live.loads.length]).toEqual([2, 1]);
    expect((await Promise.all(live.answers)).at(-1)).not.toContain('<html');
  });

  test('focus, caret, scroll position and text typed meanwhile stay', async () => {
    const live = await openLive();
    const { tab, field } = live;
    await tab.setViewportSize({ width: 900, height: 500 });
    await field('Age').fill('1,000');
    const release = live.hold();
    await live.button('Save').click();
    await tab.locator('html[data-wcf-busy] button[aria-busy=true]').waitFor();
    await field('Notes').click();
    await tab.keyboard.type('one three');
    for (let step = 0; step < 5; step++) await tab.keyboard.press('ArrowLeft');
    await tab.evaluate(() => scrollTo(0, 90));
    const top = async () => Math.round((await field('Notes').boundingBox())!.y);
    const before = await top();
    await live.updated(release);
    expect(await top()).toBe(before);
    await tab.keyboard.type('two ');
    expect(await field('Notes').inputValue()).toBe('one two three');
    expect(live.model).toMatchObject({ age: 1000, notes: '' });
    expect(await tab.locator('[aria-busy]').count()).toBe(0);
    await live.click('Save');
    expect(live.model.notes).toBe('one two three');
  });

  test('Reset puts the values back, though the server sends the same HTML', async () => {
    const live = await openLive();
    await live.field('Name').fill('Grace');
    await live.tab.evaluate(() => {
      (document.getElementById('f.member') as any).checked = true;
      (document.getElementById('f.reset') as any).click();
    });
    await live.tab.waitForFunction('updates > 0');
    expect([await live.field('Name').inputValue(), await live.field('Member').isChecked()]).toEqual([
      'Ada',
      false,
    ]);
  });

  test('each failed submit takes the focus to the summary, and a later sort does not', async () => {
    const live = await openLive();
    await live.field('Age').fill('many');
    for (let round = 0; round < 2; round++) {
      await live.updated(() => live.button('Save').press('Enter'));
      expect(await live.focused()).toMatch(/summary/);
    }
    await live.click('City');
    expect(await live.focused()).not.toMatch(/summary/);
    expect(await live.field('Age').inputValue()).toBe('many');
  });

  test('a double click runs the action once, however fast the answer', async () => {
    const live = await openLive({ page: { actions: { save: () => void live.saves.push(1) } } });
    await live.updated(() => live.button('Save').dblclick({ delay: 100 }));
    await live.click('City');
    expect(live.saves).toHaveLength(1);
  });

  test('presses that come while one waits all take effect, each once', async () => {
    const live = await openLive();
    const release = live.hold();
    for (const name of ['Save', 'Save', 'City']) await live.button(name).press('Enter');
    await live.updated(release);
    expect(live.saves).toHaveLength(1);
    expect(await live.tab.locator('[aria-sort=ascending]').innerText()).toBe('City');
    expect(await live.tab.getByText('Saved').count()).toBe(1);
  });

  test('Enter belongs to the component that has the focus', async () => {
    const live = await openLive({ tableOptions: { filter: true } });
    await live.enter('Name', 'Grace');
    await live.updated(() => live.tab.locator('[name="t.filter"]').press('Enter'));
    expect(live.saves).toEqual([]);
    await live.tab.locator('[name="t.filter"]').fill('City 11');
    await live.updated(() => live.field('Name').press('Enter'));
    expect(live.saves).toMatchObject([{ name: 'Grace' }]);
    expect(await live.focused()).toBe('f.name');
  });

  test('a link that selects a row keeps what is typed, and works again after an update', async () => {
    const live = await openLive({ tableOptions: { selmode: 'href' } });
    await live.field('Name').fill('Grace');
    await live.click('Save');
    await live.field('Notes').fill('unsaved');
    await live.updated(() => live.tab.locator('tbody .wcf-link').nth(2).click());
    expect(await live.tab.locator('tbody [aria-current]').count()).toBe(1);
    expect([await live.field('Notes').inputValue(), live.loads.length]).toEqual(['unsaved', 1]);
  });

  test('reload and Back show the present state, and repeat nothing', async () => {
    const live = await openLive();
    await live.tab.goto(`${live.url}/plain`);
    await live.tab.goto(live.url);
    await live.field('Name').fill('Grace');
    await live.click('Save');
    await sortTwice(live);
    await live.tab.reload();
    expect(await live.tab.locator('tbody tr').first().innerText()).toContain('City 159');
    await live.tab.goBack();
    expect(await live.tab.locator('h1').innerText()).toBe('Plain');
    live.model.age = 85;
    await live.tab.goForward();
    expect([await live.field('Name').inputValue(), await live.field('Age').inputValue()]).toEqual([
      'Grace',
      '85',
    ]);
    expect(live.saves).toHaveLength(1);
  });

  test('a page that the browser kept for Back is brought up to date, and keeps what was typed', async () => {
    const live = await openLive();
    await live.field('Notes').fill('half');
    live.model.age = 85;
    await live.updated(() =>
      live.tab.evaluate(() => dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }))),
    );
    expect([await live.field('Age').inputValue(), await live.field('Notes').inputValue()]).toEqual([
      '85',
      'half',
    ]);
  });

  test('a forward loads the other page, with its notice', async () => {
    const live = await openLive({
      buttons: '<button action="validate" label="Save" actionReference="save" forward="/done"/>',
      prepare: (app) => app.wcf.page('/done', { title: 'Done' }),
    });
    await live.button('Save').click();
    await live.tab.getByRole('heading', { name: 'Done' }).waitFor();
    expect(await live.tab.getByRole('status').innerText()).toBe('Saved');
    await live.tab.goBack();
    await live.field('Name').waitFor();
  });

  test("the application's own redirect, as to a login page, is followed", async () => {
    let isLoggedIn = true;
    const live = await openLive({
      page: { onRequest: async (_, reply) => (isLoggedIn ? undefined : reply.redirect('/plain', 303)) },
    });
    isLoggedIn = false;
    await live.button('Save').click();
    await live.tab.getByRole('heading', { name: 'Plain' }).waitFor();
    expect(live.saves).toEqual([]);
  });

  test('an export downloads, and the page goes on working', async () => {
    const live = await openLive({ tableOptions: { csv: true } });
    const [download] = await Promise.all([
      live.tab.waitForEvent('download'),
      live.tab.getByRole('button', { name: /Export|CSV/ }).click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toContain('City 159');
    await live.click('Save');
    expect(live.saves).toHaveLength(1);
  });

  test('a lost connection is shown, and the press is sent when it is back', async () => {
    const live = await openLive();
    await live.tab.context().setOffline(true);
    await live.field('Name').fill('Grace');
    await live.field('Name').press('Enter');
    expect(await live.tab.getByRole('alert').innerText()).toContain('The server did not answer');
    await live.updated(() => live.tab.context().setOffline(false));
    expect([live.saves.length, live.model.name, await live.tab.getByRole('alert').count()]).toEqual([
      1,
      'Grace',
      0,
    ]);
    expect(live.errors.splice(0).join()).toMatch(/^(Failed to load resource[^,]*,?)+$/);
  });

  test('trying again after a lost answer does not run the action twice', async () => {
    let losesAnswers = false;
    const live = await openLive({
      page: {
        onSend: async (_, reply, body) => (losesAnswers ? (reply.code(502).type('text/plain'), '') : body),
      },
    });
    losesAnswers = true;
    await live.button('Save').click();
    await live.button('Try again').waitFor();
    losesAnswers = false;
    await live.click('Try again');
    expect([live.saves.length, await live.tab.getByText('Saved').count()]).toEqual([1, 1]);
    expect(live.errors.splice(0)).toEqual([expect.stringContaining('502')]);
  });

  test('after the session has expired, the typed text comes back and can be saved', async () => {
    const live = await openLive();
    await live.tab.context().clearCookies();
    await live.field('Name').fill('Grace');
    await live.click('Save');
    expect([live.saves.length, await live.field('Name').inputValue()]).toEqual([0, 'Grace']);
    await live.updated(() => live.button('Save').press('Enter'));
    expect(live.saves).toMatchObject([{ name: 'Grace' }]);
  });

  test('an upload shows its progress, arrives whole, and is sent once', async () => {
    const live = await openLive({
      fields:
        '<fileUpload modelReference="file" label="File"/><textField modelReference="name" label="Name"/>',
      model: { file: null, name: '' },
    });
    const buffer = Buffer.alloc(300_000, 7);
    await live.field('File').setInputFiles({ name: 'ä.bin', mimeType: 'application/octet-stream', buffer });
    await live.enter('Name', 'checked meanwhile');
    const release = live.hold();
    await live.button('Save').click();
    await live.tab.getByRole('progressbar', { name: 'Uploading' }).waitFor();
    await live.updated(release);
    expect([live.model.file.name, buffer.equals(live.model.file.content)]).toEqual(['ä.bin', true]);
    expect([await live.field('File').inputValue(), await live.tab.locator('progress').count()]).toEqual([
      '',
      0,
    ]);
  });

  test('too much at once is refused, and the text stays', async () => {
    const live = await openLive({ plugin: { limits: { bodySize: 2000 } } });
    await live.field('Notes').fill('x'.repeat(3000));
    await live.field('Name').press('Enter');
    expect(await live.tab.getByRole('alert').innerText()).toContain('too much');
    expect(await live.field('Notes').inputValue()).toHaveLength(3000);
    expect(live.errors.splice(0).filter((text) => !text.includes('413'))).toEqual([]);
  });

  test('a password outlasts an event of another component, and not one of its own', async () => {
    const live = await openLive({
      fields: '<password modelReference="pin" label="PIN"/>',
      model: { pin: '' },
    });
    await live.field('PIN').fill('1234');
    await live.click('City');
    expect(await live.field('PIN').inputValue()).toBe('1234');
    await live.click('Save');
    expect([live.model.pin, await live.field('PIN').inputValue()]).toEqual(['1234', '']);
  });

  test("a wizard's next page gets the focus", async () => {
    const model = { name: '', age: 1 };
    const step = (id) => form({ id, xmlUri: `${id}.xml`, model: () => model });
    const live = await openLive({
      files: {
        'one.xml':
          '<xform><title value="One"/><textField modelReference="name" label="Name" required="true"/></xform>',
        'two.xml':
          '<xform><title value="Two"/><textField type="int" modelReference="age" label="Age"/></xform>',
      },
      page: { components: [wizard({ id: 'w', pages: [step('one'), step('two')] })] },
    });
    await live.enter('Name', ' ');
    expect(await live.errorTexts()).toHaveLength(1);
    await live.field('Name').fill('Ada');
    await live.updated(() => live.field('Name').press('Enter'));
    expect(
      await live.tab.evaluate(() =>
        document.activeElement!.contains(document.querySelector('input[type=text]')),
      ),
    ).toBe(true);
    expect(await live.focused()).toMatch(/^two/);
  });

  test('a skin with no ids, image buttons, several roots and a script of its own works', async () => {
    const old = skin(
      `<xsl:template match="/xform">
         <xsl:if test="//@error"><p class="fault"><xsl:value-of select="//@error"/></p><script>window.ran = (window.ran || 0) + 1</script></xsl:if>
         <table><xsl:for-each select="textField"><tr><td><input name="{@id}" value="{@value}" aria-label="{@label}"/></td></tr></xsl:for-each></table>
         <input type="image" name="{//button/@id}" alt="Save" src="/wcf/form/ok.png"/>
       </xsl:template>`,
      '<xsl:output method="html" indent="no"/>',
    );
    const live = await openLive({ files: { 'old.xsl': old }, formOptions: { xslUri: 'old.xsl' } });
    await live.field('Age').fill('many');
    await live.updated(() => live.field('Name').focus());
    expect(await live.tab.locator('.fault').innerText()).toContain('Age');
    await live.tab.keyboard.press('End');
    await live.tab.keyboard.type(' L');
    await live.updated(() => live.field('Age').focus());
    await live.field('Age').fill('37');
    await live.click('Save');
    expect(live.saves).toMatchObject([{ name: 'Ada L', age: 37 }]);
    expect([
      await live.tab.locator('.fault').count(),
      await live.tab.evaluate('ran'),
      live.loads.length,
    ]).toEqual([0, 1, 1]);
  });

  test('data-wcf-load leaves a button to the browser, and data-wcf-keep an element to the page', async () => {
    let count = 0;
    const live = await openLive({
      buttons: SAVE + BUTTONS.replace('$id.save', '$id.other').replace('"Save"', '"Other"'),
      page: {
        template: async (page) =>
          `<!DOCTYPE html><html><head>${page.head}</head><body><p id="map" data-wcf-keep="">${++count}</p><p id="count">${count}</p>` +
          `<form method="post">${page.hiddenFields}${await page.render('f')}<div data-wcf-load="">${await page.render('t')}</div></form></body></html>`,
      },
    });
    await live.click('Save');
    expect(await live.tab.locator('body > p').allTextContents()).toEqual(['1', '2']);
    await Promise.all([live.tab.waitForEvent('load'), live.button('City').click()]);
    expect(live.loads).toHaveLength(2);
  });
});
