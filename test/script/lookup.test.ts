import { expect, test } from 'vitest';
import { OWNER, people, PLACES, TEAM, trip } from '../form/lookup-support.js';
import { audit } from '../skin/audit.js';
import { describeBrowser } from '../support/browser.js';
import { openLive } from './support.js';

const NOTE = '<textField modelReference="note" label="Note"/>';

async function open(fields: string, model: object, more = {}) {
  const live = await openLive({ fields, model, plugin: { beans: { people } }, ...more });
  const box = (name: string) => live.tab.getByRole('combobox', { name, exact: true });
  const option = (name: string) => live.tab.getByRole('option', { name, exact: true });
  const options = () => live.tab.locator('.wcf-lookup-popup [role=option]').allTextContents();
  const pick = async (name: string, text: string, label: string) => {
    await box(name).fill(text);
    await option(label).click();
  };
  const saved = () => expect.poll(() => live.saves.at(-1));
  return { ...live, box, option, options, pick, saved };
}

const isSearch = (request) => request.postData()?.includes('_wcf_search');

describeBrowser('a lookup with the script', () => {
  test('is a combobox that works by keys, and Enter on its list does not submit', async () => {
    const { tab, box, options, saves, saved } = await open(OWNER + TEAM, { owner: 1, team: [4] });
    await box('Owner').fill('ANN');
    await expect.poll(options).toEqual(['Ann Lee #2', 'Ann Lee #3']);
    for (const key of ['ArrowDown', 'ArrowDown']) await tab.keyboard.press(key);
    expect(await box('Owner').getAttribute('aria-activedescendant')).toBe('wcf-lookup-list-1');
    expect(await audit(tab)).toEqual([]);
    await tab.setViewportSize({ width: 360, height: 640 });
    await tab.emulateMedia({ colorScheme: 'dark' });
    // The colours of the page's buttons fade over.
    await tab.waitForFunction(() => !document.getAnimations().some((one) => one instanceof CSSTransition));
    expect(await audit(tab)).toEqual([]);
    await tab.keyboard.press('Enter');
    expect([await box('Owner').inputValue(), await options(), saves]).toEqual(['Ann Lee', [], []]);

    await tab.keyboard.press('ArrowDown');
    await expect.poll(options).toHaveLength(6);
    await tab.keyboard.press('Escape');
    expect(await box('Owner').getAttribute('aria-expanded')).toBe('false');
    await tab.keyboard.press('Enter');
    await saved().toEqual({ owner: 3, team: [4] });
  });

  test('ignores a late answer', async () => {
    const { tab, box, options } = await open(OWNER, { owner: null });
    const late = new Promise<any>((resolve) =>
      tab.route('**/*', (route) =>
        route.request().postData()?.includes('_wcf_text=ada') ? resolve(route) : route.continue(),
      ),
    );
    await box('Owner').fill('ada');
    const route = await late;
    await box('Owner').fill('zola');
    await expect.poll(options).toEqual(['Émile Zola']);
    await route.continue();
    await tab.waitForTimeout(150);
    expect(await options()).toEqual(['Émile Zola']);
  });

  test('a namesake chosen while a save is under way goes with the press that waits', async () => {
    const { tab, pick, button, saves, field } = await open(OWNER + NOTE, { owner: 2, note: '' });
    let release;
    const gate = new Promise((resolve) => (release = resolve));
    await tab.route('**/*', async (route) => (isSearch(route.request()) || (await gate), route.continue()));
    await field('Note').fill('x');
    await button('Save').click();
    await pick('Owner', 'ann', 'Ann Lee #3');
    await tab.keyboard.press('Enter');
    await pick('Owner', 'zo', 'Émile Zola');
    release();
    await expect.poll(() => saves.map(({ owner }) => owner)).toEqual([2, 3]);
    await tab.waitForSelector('html:not([data-wcf-busy])');
    await button('Save').click();
    await expect.poll(() => saves.at(-1).owner).toBe(4);
  });

  test('Back brings the choices again', async () => {
    const { tab, url, pick, button, saved } = await open(OWNER + TEAM, { owner: 2, team: [1] });
    await pick('Owner', 'ann', 'Ann Lee #3');
    await pick('Team', 'ann', 'Ann Lee #2');
    tab.on('dialog', (dialog) => dialog.accept());
    await tab.goto(`${url}/plain`);
    await tab.goBack();
    await button('Remove: Ann Lee').waitFor();
    await button('Save').click();
    await saved().toEqual({ owner: 3, team: [1, 2] });
  });

  test('several are added and removed, and Reset undoes that', async () => {
    const { tab, pick, button, click, saved } = await open(TEAM, { team: [1, 5] });
    const chips = () => tab.locator('.wcf-chip').allTextContents();
    await pick('Team', 'zo', 'Émile Zola');
    await click('Reset');
    await expect.poll(chips).toEqual(['Ada Lovelace', 'Ada']);
    await pick('Team', 'ann', 'Ann Lee #3');
    await button('Remove: Ada Lovelace').click();
    await pick('Team', 'zo', 'Émile Zola');
    await button('Save').click();
    await saved().toEqual({ team: [5, 3, 4] });
    expect(await tab.locator('.wcf-unsaved').count()).toBe(0);
  });

  test('text that is left is checked, and its matches can be ticked', async () => {
    const { tab, box, enter, field, button, saved, errorTexts } = await open(OWNER + NOTE, {
      owner: 1,
      note: '',
    });
    await box('Owner').waitFor();
    await enter('Owner', 'zola');
    expect(await box('Owner').inputValue()).toBe('Émile Zola');
    await enter('Owner', 'ann');
    expect(await errorTexts()).toEqual([expect.stringContaining('several matches')]);
    expect(await audit(tab)).toEqual([]);
    await field('Ann Lee #3').check();
    await field('Note').focus();
    await expect.poll(errorTexts).toEqual([]);
    await button('Save').click();
    await saved().toEqual({ owner: 3, note: '' });
    expect(await tab.locator('.wcf-unsaved').count()).toBe(0);
  });

  test('a check of another field leaves the word that is being typed alone', async () => {
    const { tab, box, field, updated } = await open(OWNER + NOTE, { owner: 1, note: '' });
    await box('Owner').fill('zo');
    await field('Note').evaluate((note: HTMLInputElement) => (note.value = 'x'));
    await updated(() => field('Note').dispatchEvent('focusout'));
    await tab.keyboard.type('l');
    expect(await box('Owner').inputValue()).toBe('zol');
  });

  test('a search follows the field that it depends on', async () => {
    const { pick, button, saved } = await open(PLACES, trip());
    await pick('Country', 'us', 'USA');
    await pick('City', 'par', 'Paris');
    await button('Save').click();
    await saved().toMatchObject({ country: 2, city: 20 });
  });

  test('its code is fetched only when an update brings the first one', async () => {
    const { tab, click, pick, button, saved } = await open(
      `<repeat modelReference="rows">${OWNER}</repeat>`,
      {
        rows: [],
      },
    );
    const fetched = () =>
      tab.evaluate(() => performance.getEntries().some(({ name }) => /wcf-lookup/.test(name)));
    expect(await fetched()).toBe(false);
    await click('Add');
    await pick('Owner', 'zo', 'Émile Zola');
    expect(await fetched()).toBe(true);
    await button('Save').click();
    await saved().toEqual({ rows: [{ owner: 4 }] });
  });
});
