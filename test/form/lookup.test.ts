import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { form, wizard } from 'fastify-wcf';
import { keyOf, readEntry, tokenOf, writeEntry } from '../../src/components/form/controls/lookup/entry.js';
import { mount, xform } from '../support/app.js';
import { forge, labels, OWNER, people, PLACES, serve, suggest, TEAM, trip } from './lookup-support.js';

describe('typing and saving', () => {
  test.each([
    ['Ada', 5, 'Ada'],
    ['  ADA ', 5, 'Ada'],
    ['zola emi', 4, 'Émile Zola'],
    ['Ann Lee #3', 3, 'Ann Lee'],
    ['"bo"', 6, '<b>"Bo" & Co</b>'],
    ['', null, ''],
  ])('%j stores %j', async (text, key, label) => {
    const model = { owner: 1 };
    const { page } = await serve(OWNER, model);
    expect(page.value('Owner')).toBe('Ada Lovelace');
    const saved = await page.fill('Owner', text).press('Save');
    expect([model.owner, saved.value('Owner'), saved.errors]).toEqual([key, label, []]);
  });

  test('no match is an error, and keeps both the text and the old key', async () => {
    const model = { owner: 1 };
    const page = await (await serve(OWNER, model)).page.fill('Owner', 'Ada Lovex').press('Save');
    expect(page.error('Owner')).toContain('nothing matches “Ada Lovex”');
    expect((await page.press('Save')).value('Owner')).toBe('Ada Lovex');
    expect(model.owner).toBe(1);
  });

  test('several matches are offered, and namesakes show their keys', async () => {
    const model = { owner: 1 };
    const page = await (await serve(OWNER, model)).page.fill('Owner', 'ann').press('Save');
    expect([page.error('Owner'), model.owner]).toEqual([expect.stringContaining('several matches'), 1]);
    await page.fill('Ann Lee #3', true).press('Save');
    expect(model.owner).toBe(3);
  });

  test('a match does not count for other text than it was offered for', async () => {
    const model = { owner: 1 };
    const page = await (await serve(OWNER, model)).page.fill('Owner', 'ann').press('Save');
    await page.fill({ 'Ann Lee #3': true, Owner: 'zola' }).press('Save');
    expect(model.owner).toBe(4);
  });

  test('unchanged text keeps its key, though the label is ambiguous or has changed', async () => {
    const [model, rows] = [{ owner: '3' }, people()];
    const { page } = await serve(OWNER, model, { people: () => rows });
    rows[2]!.name = 'Ann Smith';
    expect([(await page.press('Save')).value('Owner'), model.owner]).toEqual(['Ann Smith', '3']);
  });

  test('a stored key whose row is gone is shown and left alone, but none can be forged', async () => {
    const model = { owner: 99 };
    const { page } = await serve(OWNER, model);
    expect([page.value('Owner'), (await page.press('Save')).errors]).toEqual(['99', []]);
    expect((await forge(page, 'f.owner', '98')).error('Owner')).toContain('not available');
    expect(model.owner).toBe(99);
  });

  test('it can be required', async () => {
    const { page } = await serve(OWNER.replace('/>', ' required="true"/>'), { owner: 1 });
    expect((await page.fill('Owner', ' ').press('Save')).error('Owner')).toContain('is required');
  });

  test.each([[0], ['007'], ['7'], ['n:1'], ['{a'], [2n ** 63n], [new Date(0)], [false]])(
    'the key %s keeps its type',
    async (code) => {
      const model = { owner: null };
      const body = OWNER.replace('/>', ` itemValue="code" itemLabel="#{last}, #{first}"/>`);
      const { page } = await serve(body, model, { people: () => [{ code, first: 'A', last: 'B' }] });
      expect((await page.fill('Owner', 'b').press('Save')).value('Owner')).toBe('B, A');
      expect(model.owner).toStrictEqual(code);
    },
  );

  test('an array of texts is its own keys', async () => {
    const model = { owner: null };
    await (
      await serve(OWNER, model, { people: () => ['red', 'green'] })
    ).page
      .fill('Owner', 'gr')
      .press('Save');
    expect(model.owner).toBe('green');
  });

  test('a source that only pages is read through for a label', async () => {
    const page = ({ filter, offset, limit }) => {
      const rows = people().filter(({ name }) => name.includes(filter));
      return { rows: rows.slice(offset, offset + Math.min(limit, 2)), total: rows.length };
    };
    const model = { owner: 5 };
    const site = await serve(OWNER, model, { people: () => ({ page }) });
    expect(site.page.value('Owner')).toBe('Ada');
    await site.page.fill('Owner', 'Zola').press('Save');
    expect(model.owner).toBe(4);
  });

  test.each([
    ['<lookup modelReference="owner"/>', 'needs a "source"'],
    ['<lookup modelReference="owner" source="owner"/>', 'but gives a number'],
  ])('%s is the author’s error', async (body, reason) => {
    const { page, log } = await serve(body, { owner: 1 });
    expect([page.status, JSON.stringify(log).replaceAll('\\', '')]).toEqual([
      500,
      expect.stringContaining(reason),
    ]);
  });
});

describe('a lookup that depends on another field', () => {
  test('both can be typed in one submit', async () => {
    const model = trip();
    await (await serve(PLACES, model)).page.fill({ Country: 'us', City: 'Paris' }).press('Save');
    expect([model.country, model.city]).toEqual([2, 20]);
  });

  test('a stored choice that the source no longer holds is refused', async () => {
    const model = trip(1, 10);
    const page = await (await serve(PLACES, model)).page.fill('Country', 'USA').press('Save');
    expect([page.error('City'), model.country]).toEqual([
      'City: “Paris” is not available. Choose another.',
      1,
    ]);
    await page.fill('City', '').press('Save');
    expect([model.country, model.city]).toEqual([2, null]);
  });

  test('its namesake in the new source is offered', async () => {
    const model = trip(1, 10);
    const page = await (await serve(PLACES, model)).page.fill('Country', 'USA').press('Save');
    await page.fill('Paris', true).press('Save');
    expect([model.country, model.city]).toEqual([2, 20]);
  });

  test('so is one that was not saved yet', async () => {
    const model = trip();
    const { page } = await serve(`${PLACES}<button label="Wait"/>`, model);
    const waiting = await page.fill('City', 'par').press('Wait');
    const refused = await waiting.fill('Country', 'USA').press('Save');
    expect([refused.value('City'), refused.error('City')]).toEqual([
      'Paris',
      expect.stringContaining('not available'),
    ]);
    expect(model.city).toBe(11);
  });

  test('its search follows the other field, but not to a forged key', async () => {
    const { page } = await serve(PLACES, trip());
    expect(labels(await suggest(page, 'f.city', '', { 'f.country': 'USA' }))).toEqual(['Paris', 'Boston']);
    const other = { 'f.country': 'X', 'f.country.chosen': '[["9","X"]]' };
    expect(labels(await suggest(page, 'f.city', '', other))).toEqual([]);
  });
});

describe('multiple', () => {
  test('a text adds, a box removes, and what stays keeps its place', async () => {
    const model = { team: [3, 99, 1] };
    let { page } = await serve(TEAM, model);
    expect(page.value('Team')).toEqual(['Ann Lee', '99', 'Ada Lovelace']);
    page = await page.fill({ Team: 'zola', 'Ada Lovelace': false }).press('Save');
    expect(model.team).toEqual([3, 99, 4]);
    page = await page.fill('Team', ['Ada', 'Ann Lee', 'Ada Lovelace']).press('Save');
    expect(model.team).toEqual([3, 5, 1]);
    await page.fill('Team', []).press('Save');
    expect(model.team).toEqual([]);
  });

  test.each([
    ['both add', [1, 5, 2], { Team: 'zola' }, [1, 5, 2, 4]],
    ['both add the same', [1, 5, 4], { Team: 'zola' }, [1, 5, 4]],
    ['they remove, and we add', [5], { Team: 'zola' }, [5, 4]],
    ['they add, and we remove', [1, 5, 2], { Ada: false }, [1, 2]],
    ['both remove the same', [1], { Ada: false }, [1]],
  ])('two users’ changes merge when %s', async (_, theirs, ours, merged) => {
    const model = { team: [1, 5] };
    const { page } = await serve(TEAM, model);
    model.team = theirs;
    expect([(await page.fill(ours).press('Save')).errors, model.team]).toEqual([[], merged]);
  });

  test('a merge outlasts a refusal, and cannot empty a required list', async () => {
    const model = { team: [1, 5] };
    const { page } = await serve(TEAM.replace('/>', ' required="true"/>'), model);
    model.team = [5];
    const refused = await page.fill({ Ada: false }).press('Save');
    expect([refused.errors.length, model.team]).toEqual([1, [5]]);
    model.team = [5, 2];
    await refused.fill('Team', 'zola').press('Save');
    expect(model.team).toEqual([2, 4]);
  });

  test('several matches can be ticked at once', async () => {
    const model = { team: null };
    const page = await (await serve(TEAM, model)).page.fill('Team', 'lee').press('Save');
    await page.fill({ 'Ann Lee #2': true, 'Ann Lee #3': true }).press('Save');
    expect(model.team).toEqual([2, 3]);
  });
});

describe('in a form', () => {
  test('a conflict names the other user’s choice', async () => {
    const model = { owner: 1 };
    const { page } = await serve(OWNER, model);
    model.owner = 4;
    expect((await page.press('Save')).value('Owner')).toBe('Émile Zola');
    const told = await page.fill('Owner', 'Ada').press('Save');
    expect(told.error('Owner')).toContain('changed to “Émile Zola”');
    await told.press('Save');
    expect(model.owner).toBe(5);
  });

  test('an expired page keeps typed text, and unchanged namesakes', async () => {
    const model = { owner: 3, team: [2] };
    const { page } = await serve(OWNER + TEAM, model);
    await page.open('/end');
    await (await page.fill('Team', 'zola').press('Save')).press('Save');
    expect(model).toEqual({ owner: 3, team: [2, 4] });
  });

  test('a bookmark holds keys', async () => {
    const share = async ({ notify, bookmark, bookmarkUrl }) => {
      expect(JSON.stringify(await bookmark())).not.toContain('Zola');
      notify(await bookmarkUrl());
    };
    const body = `${OWNER}${TEAM}<button actionReference="share" label="Share"/>`;
    const { page } = await serve(body, { owner: 1, team: [2] }, {}, { page: { actions: { share } } });
    const [url] = (await page.fill({ Owner: 'zola', Team: 'zola' }).press('Share')).notices;
    const opened = await page.open(url!);
    expect([opened.value('Owner'), opened.value('Team')]).toEqual(['Émile Zola', ['Ann Lee', 'Émile Zola']]);
  });

  test('each row of a repeat has its own', async () => {
    const model = { rows: [{ owner: 2 }, { owner: 3 }] };
    const { page } = await serve(`<repeat modelReference="rows">${OWNER}</repeat>`, model);
    await (await page.press('Add')).fill('Owner', 'zola', 2).press('Save');
    expect(model.rows).toEqual([{ owner: 2 }, { owner: 3 }, { owner: 4 }]);
  });
});

describe('the search', () => {
  test('gives the best matches first, and says if there are more', async () => {
    const names = ['Glove', 'In love', 'Lovely', 'Love', ...Array(30).fill('Clover')];
    const { page } = await serve(
      OWNER,
      { owner: null },
      { people: () => names.map((name, id) => ({ id, name })) },
    );
    const answer = await suggest(page, 'f.owner', 'LÖVE');
    expect(labels(answer).slice(0, 4)).toEqual(['Love', 'Lovely', 'In love', 'Clover #4']);
    expect([answer.items.length, answer.note]).toEqual([20, 'Type more to find the others.']);
  });

  test.each(['readonly="true"', 'disabled="true"', 'hidden="true"', 'role="admin"', 'hidden="#{!open}"'])(
    'does not answer for a lookup with %s',
    async (attribute) => {
      const model = { owner: 1, open: false };
      const { page } = await serve(OWNER.replace('/>', ` ${attribute}/>`), model);
      model.open = true;
      expect(await suggest(page, 'f.owner', 'a')).toBeUndefined();
    },
  );

  test('ends when the form is no longer visible, or the page has expired', async () => {
    let visible = true;
    const { page } = await serve(OWNER, { owner: 1 }, {}, { options: { visible: () => visible } });
    expect(labels(await suggest(page, 'f.owner', 'zo'))).toEqual(['Émile Zola']);
    visible = false;
    expect(await suggest(page, 'f.owner', 'zo')).toBeUndefined();
    visible = true;
    await page.open('/end');
    expect(await suggest(page, 'f.owner', 'zo')).toBeUndefined();
  });

  test('stores nothing, and leaves the token of a strict page good', async () => {
    const model = { owner: 1 };
    const site = await serve(OWNER, model, {}, { page: { strict: true } });
    const page = await site.page.press('Save');
    await suggest(page, 'f.owner', 'zo', { 'f.owner': 'zo' });
    expect((await page.open(page.url)).value('Owner')).toBe('Ada Lovelace');
    await page.fill('Owner', 'Ada').press('Save');
    expect(model.owner).toBe(5);
  });

  test('answers in a wizard', async () => {
    const { app, client } = await mount({}, { beans: { people } });
    const pages = [form({ id: 'p', xml: xform(OWNER), model: { owner: null } })];
    app.wcf.page('/', { components: [wizard({ id: 'f', pages })] });
    expect(labels(await suggest(await client.open('/'), 'p.owner', 'zo'))).toEqual(['Émile Zola']);
  });
});

test('any keys come back from an entry as they were', () => {
  const key = fc.oneof(
    fc.string({ minLength: 1 }),
    fc.integer(),
    fc.integer().map(String),
    fc.bigInt(-9n, 2n ** 64n),
  );
  const keys = fc.uniqueArray(key, { selector: String, maxLength: 3 });
  const comesBack = fc.property(
    keys,
    fc.array(fc.string({ minLength: 1 }), { maxLength: 1 }),
    (all, texts) => {
      const held = readEntry(writeEntry({ choices: all.map((each) => ({ token: tokenOf(each) })), texts }));
      expect([held.choices.map(({ token }) => keyOf(token)), held.texts]).toEqual([all, texts]);
    },
  );
  fc.assert(comesBack, { seed: 16 });
});
