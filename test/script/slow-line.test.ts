import { expect, test } from 'vitest';
import { OWNER, people, TEAM } from '../form/lookup-support.js';
import { describeBrowser, press } from '../support/browser.js';
import { openDesk } from './desk.js';
import { openLive } from './support.js';

const asks = (tab) => tab.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

const withLookups = (more = {}) =>
  openDesk({
    fields: OWNER + TEAM,
    plugin: { beans: { people } },
    values: () => ({ owner: 1, team: [1] }),
    ...more,
  });

describeBrowser('a lookup on a slow line', () => {
  const chips = (tab) => tab.locator('.wcf-chip').allTextContents();

  test('takes one entry after another, though no list has come', async () => {
    const desk = await withLookups();
    await desk.button('Remove: Ada Lovelace').waitFor();
    const release = desk.hold();
    await desk.field('Team').pressSequentially('zola\n"bo"\nlee #');
    await release();
    expect(desk.saves.map(({ team }) => team)).toEqual([
      [1, 4],
      [1, 4, 6],
    ]);
    expect([
      await chips(desk.tab),
      await desk.tab.getByRole('combobox', { name: 'Team' }).inputValue(),
    ]).toEqual([people().flatMap(({ id, name }) => ([1, 4, 6].includes(id) ? name : [])), 'lee #']);
  });

  test('keeps another user’s choice that a save brings', async () => {
    const desk = await withLookups();
    await desk.field('Team').fill('zola');
    await desk.tab.getByRole('option').click();
    await desk.rest();
    const release = desk.hold();
    await desk.button('Save').click();
    desk.people[0].team = [1, 5];
    await desk.button('Remove: Ada Lovelace').click();
    await release();
    await desk.button('Save').press('Enter').then(desk.rest);
    expect(desk.people[0].team).toEqual([5, 4]);
  });

  test('leaves its choices with their record', async () => {
    const desk = await withLookups();
    await desk.button('Remove: Ada Lovelace').waitFor();
    const release = desk.hold();
    await desk.open(1);
    await desk.button('Remove: Ada Lovelace').click();
    await desk.field('Owner').fill('zola');
    await release();
    await desk.button('Save').press('Enter').then(desk.rest);
    expect(desk.saves).toMatchObject([{ name: 'Bob', owner: 1, team: [1] }]);
    await desk.open(0).then(desk.rest);
    await desk.button('Save').press('Enter').then(desk.rest);
    expect(desk.saves[1]).toMatchObject({ name: 'Alice', owner: 4, team: [] });
  });

  test('is saved once the network is back', async () => {
    const desk = await withLookups();
    await desk.button('Remove: Ada Lovelace').waitFor();
    await desk.tab.context().setOffline(true);
    await desk.field('Team').fill('zola');
    await desk.tab.locator('.wcf-lookup-note').waitFor();
    await desk.tab.keyboard.press('Enter');
    await desk.tab.locator('.wcf-offline').waitFor();
    await desk.tab.context().setOffline(false);
    await expect.poll(() => chips(desk.tab), { timeout: 10_000 }).toEqual(['Ada Lovelace', 'Émile Zola']);
    expect([desk.people[0].team, await asks(desk.tab)]).toEqual([[1, 4], false]);
  });

  test('takes several choices with scripts off', async () => {
    const desk = await withLookups({ scripts: false });
    await desk.field('Ada Lovelace').uncheck();
    await desk.field('Team').fill('lee');
    await press(desk.tab, 'Save');
    await desk.field('Ann Lee #3').check();
    await press(desk.tab, 'Save');
    expect(desk.saves).toMatchObject([{ team: [3] }]);
  });
});

describeBrowser('clicks at one spot', () => {
  test('go on turning pages, though the button moves away', async () => {
    const desk = await openDesk();
    const { mouse } = desk.tab;
    await desk.button('Last page').press('Enter').then(desk.rest);
    const { x, y } = (await desk.button('Previous page').boundingBox())!;
    await mouse.move(x + 16, y + 16);
    // However busy the machine is, the clicks count as quick ones.
    await desk.tab.evaluate(() => void (performance.now = () => 0));
    for (const clickCount of [1, 2, 3, 1, 1]) {
      await mouse.down({ clickCount });
      await mouse.up({ clickCount });
      await desk.rest();
    }
    expect(await desk.tab.locator('.wcf-table-steps').innerText()).toBe('Page 2/7');
  });
});

describeBrowser('before the page is left, the browser', () => {
  test('asks for text that a download did not save, and not once it is saved', async () => {
    const live = await openLive({ tableOptions: { csv: true } });
    await live.enter('Name', 'Grace');
    await Promise.all([
      live.tab.waitForEvent('download'),
      live.tab.getByRole('button', { name: /Export|CSV/ }).click(),
    ]);
    expect(await asks(live.tab)).toBe(true);
    await live.click('Save');
    expect(await asks(live.tab)).toBe(false);
  });

  test('does not ask for stored values that it shows in its own way', async () => {
    const live = await openLive({
      fields: `<textField modelReference="lines" label="Lines"/><textArea modelReference="text" label="Text"/>
        <textField type="email" modelReference="email" label="Email"/>
        <textField type="dateTime" calendar="true" modelReference="at" label="At"/>
        <listBox1 modelReference="size" label="Size"><listItem value="1" label="One" disabled="true"/></listBox1>`,
      model: { lines: 'x\ny', text: '\nx\r\ny\rz', email: ' a@b.c ', at: new Date(0), size: null },
    });
    expect(await asks(live.tab)).toBe(false);
  });
});
