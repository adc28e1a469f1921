import { expect, test } from 'vitest';
import { skin } from '../support/app.js';
import { describeBrowser, press } from '../support/browser.js';
import { formWith, openLive, pageWith } from './support.js';

describeBrowser('text that was checked but not sent', () => {
  test('is there after Back, and can be saved', async () => {
    const live = await openLive({ page: { strict: true } });
    await live.click('Save');
    await live.enter('Name', 'Grace');
    await live.enter('Notes', 'half');
    await live.updated(() => live.field('Member').check());
    await live.tab.goto(`${live.url}/plain`);
    await live.tab.goBack();
    await live.click('Save');
    expect(live.model).toMatchObject({ name: 'Grace', notes: 'half', member: true });
  });

  test('comes back after Back, but a choice that was saved does not hide a later change', async () => {
    const items = (tag) =>
      ['s', 'm', 'l'].map((size) => `<${tag} value="${size}" label="${size}"/>`).join('');
    const live = await openLive({
      fields: `<checkBox modelReference="member" label="Member"/>
               <listBox1 modelReference="hat" label="Hat">${items('listItem')}</listBox1>
               <radioButtons modelReference="shirt" label="Shirt">${items('radioButton')}</radioButtons>`,
      model: { member: false, hat: 's', shirt: 's' },
    });
    await live.updated(() => live.field('Member').check());
    await live.updated(() => live.field('Hat').press('ArrowDown'));
    await live.updated(() => live.field('m').check());
    await live.click('Save');
    await live.updated(() => live.field('l').check());
    await live.tab.goto(`${live.url}/plain`);
    Object.assign(live.model, { member: false, hat: 'l' });
    await live.tab.goBack();
    await live.click('Save');
    expect(live.saves).toEqual([
      { member: true, hat: 'm', shirt: 'm' },
      { member: false, hat: 'l', shirt: 'l' },
    ]);
  });

  test('stays in a page that the browser kept for Back', async () => {
    const live = await openLive();
    await live.click('City');
    await live.enter('Notes', 'half');
    await live.updated(() =>
      live.tab.evaluate(() => dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }))),
    );
    expect(await live.field('Notes').inputValue()).toBe('half');
  });

  test('outlasts a press in another <form> of the page', async () => {
    const template = async (page) =>
      pageWith(page, `<input aria-label="Find">${await formWith(page, 'f')}${await formWith(page, 't')}`);
    const live = await openLive({ page: { template } });
    await live.field('Find').fill('mine');
    await live.enter('Name', 'Grace');
    await live.updated(() => live.field('Member').check());
    await live.click('City');
    await live.click('Save');
    expect(live.model).toMatchObject({ name: 'Grace', member: true });
    expect(await live.field('Find').inputValue()).toBe('mine');
  });

  test('does not pass to the record that another <form> selects', async () => {
    const template = async (page) =>
      pageWith(page, (await formWith(page, 'f')) + (await formWith(page, 't')));
    const onSelect = ({ row }) => void (live.model.name = row.city);
    const live = await openLive({ page: { template }, tableOptions: { selmode: 'href', onSelect } });
    await live.enter('Notes', 'about Ada');
    await live.updated(() => live.tab.locator('tbody .wcf-link').first().click());
    expect([await live.field('Name').inputValue(), await live.field('Notes').inputValue()]).toEqual([
      'City 100',
      '',
    ]);
  });
});

describeBrowser('odd pages', () => {
  test('a tick does not pass to the row that takes its place', async () => {
    const live = await openLive({ tableOptions: { selmode: 'multi' } });
    await live.tab.locator('tbody input').first().check();
    await live.updated(() => live.tab.getByRole('button', { name: /^Next/ }).click());
    expect(await live.tab.locator('tbody :checked').count()).toBe(0);
  });

  test('with no ids in the skin, text and focus stay with their field when another appears', async () => {
    const bare = skin(
      `<xsl:template match="/xform"><p><xsl:for-each select="textField[not(@hidden = 'true')]">
         <input name="{@id}" value="{@value}" aria-label="{@label}"/>
       </xsl:for-each></p></xsl:template>`,
    );
    const live = await openLive({
      fields: `<textField modelReference="first" label="First"/>
               <textField modelReference="second" label="Second" hidden="#{first == ''}"/>
               <textField modelReference="third" label="Third"/>`,
      model: { first: '', second: 'two', third: '' },
      files: { 'bare.xsl': bare },
      formOptions: { xslUri: 'bare.xsl' },
    });
    const release = live.hold();
    await live.field('First').fill('one');
    await live.field('Third').pressSequentially('thr');
    await live.updated(release);
    await live.tab.keyboard.type('ee');
    expect([await live.field('Second').inputValue(), await live.field('Third').inputValue()]).toEqual([
      'two',
      'three',
    ]);
  });

  test.each([
    ['id action submit method target name children remove role', 1],
    ['attributes closest querySelector', 3],
  ])('fields may be named like members of a <form>: %s', async (names, loads) => {
    const model = { name: 'Ada' };
    const others = names.split(' ').map((id) => `<textField id="${id}" label="${id}"/>`);
    const live = await openLive({
      fields: `${others.join('')}<textField modelReference="name" label="Name"/>`,
      model,
      page: { title: () => model.name },
    });
    for (const name of ['Grace', 'Edith']) {
      await live.field('Name').fill(name);
      await live.field('Name').press('Enter');
      await live.tab.getByRole('heading', { name }).waitFor();
      await live.tab.waitForLoadState();
    }
    expect([live.saves.length, live.loads.length]).toEqual([2, loads]);
  });

  test('an update that cannot be shown is loaded', async () => {
    const live = await openLive();
    await live.tab.evaluate(`void (document.createElement = () => { throw new Error('No') })`);
    await press(live.tab, 'City');
    expect(await live.tab.locator('[aria-sort=ascending]').count()).toBe(1);
    expect(live.errors.splice(0)).toEqual(['No']);
  });

  test('a frame that changes back is shown, however the page ends', async () => {
    const template = async (page) =>
      `<!DOCTYPE html><HTML><HEAD>${page.head}</HEAD><BODY><h1>${model.name}</h1>${await formWith(page, 'f')}</BODY></HTML>`;
    const model = { name: 'Ada', age: 1, notes: '', member: false };
    const live = await openLive({ model, page: { template } });
    for (const name of ['Grace', 'Ada']) {
      await live.field('Name').fill(name);
      await live.updated(() => live.field('Name').press('Enter'));
      expect(await live.tab.locator('h1').innerText()).toBe(name);
    }
  });

  test('what is in <noscript> stays off, and what the frame gains at its end is shown', async () => {
    const hide = '<noscript><style>h1 { display: none }</style></noscript>';
    let count = 0;
    const template = async (page) =>
      pageWith(
        page,
        `<h1>Hi</h1>${hide}${await formWith(page, 'f')}${'<div>More</div>'.repeat(count)}`,
        hide,
      );
    const save = ({ notify }) => (count++, notify('Saved'));
    const live = await openLive({ page: { template, actions: { save } } });
    await live.tab.evaluate(() => Object.assign(document, { ariaNotify: undefined }) && 0);
    for (let round = 0; round < 2; round++) await live.updated(() => live.button('Save').press('Enter'));
    expect([await live.tab.locator('h1').isVisible(), await live.tab.getByText('More').count()]).toEqual([
      true,
      2,
    ]);
  });

  test('a page with a nonce updates in place, and keeps its fragment', async () => {
    let count = 0;
    const live = await openLive({
      page: {
        async template(page, { reply }) {
          const nonce = `n${++count}`;
          reply.header('content-security-policy', `default-src 'self' data: 'nonce-${nonce}'`);
          const script = `<script nonce="${nonce}">window.ran = (window.ran || 0) + 1</script>`;
          return pageWith(page, (await formWith(page, 'f')) + script, script);
        },
      },
    });
    await live.tab.evaluate(() => (location.hash = 'part'));
    await live.click('Save');
    expect([await live.tab.evaluate('[ran, location.hash]'), live.loads.length]).toEqual([[2, '#part'], 1]);
  });
});
