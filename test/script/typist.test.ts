import { expect, test } from 'vitest';
import fc from 'fast-check';
import { describeBrowser } from '../support/browser.js';
import { openDesk } from './desk.js';

const SEEDS = (process.env.SEED ?? '1,2,3').split(',').map(Number);
const STEPS = Number(process.env.STEPS ?? 45);

/** Notes, in the page, which record was in sight as each word went in, and which text was typed over. */
function watchTyping() {
  const page = window as any;
  Object.assign(page, { typed: [], typedOver: [] });
  addEventListener('beforeinput', ({ target, data }: any) => {
    // After a pause, the focus leaves a field whose record has changed.
    if (!data || !target.name) return;
    const number = (document.getElementsByName('person.number')[0] as any).value;
    page.typed.push({ word: data.trim(), field: target.name.split('.')[1], number });
    page.typedOver.push(target.value.slice(target.selectionStart, target.selectionEnd));
  });
}

const wordsIn = (text) =>
  String(text ?? '')
    .split(/\s+/)
    .filter(Boolean);

async function work(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 5000 });
  const delays = numbers.splice(2000);
  const pick = (count) => numbers.pop()! % count;
  const desk = await openDesk({ delay: () => [0, 10, 50, 200][delays.pop()! % 4], pagesize: 7 });
  const { tab, field, button, append } = desk;
  const errors: string[] = [];
  tab.on('pageerror', ({ message }) => errors.push(message));
  await tab.evaluate(watchTyping);
  let count = 100;
  const word = () => `w${count++}`;
  const tryAgain = tab.locator('.wcf-offline button');
  const turnPage = () =>
    tab.evaluate(() => document.querySelector<any>('[name="list.next"],[name="list.prev"]').click());
  const overwrite = async (label, text) => (
    await field(label).press('Control+a'),
    tab.keyboard.insertText(text)
  );

  async function settle() {
    desk.losesAnswers = false;
    await tab.context().setOffline(false);
    for (await desk.rest(); await tryAgain.count(); await desk.rest())
      await tryAgain.evaluateAll((all) => all.forEach((one) => one.click()));
  }
  const steps = [
    () => append('Name', ` ${word()}`),
    () => append('Notes', ` ${word()}`),
    () => overwrite('Name', word()),
    () => overwrite('Age', `${count++}`),
    async () => (await append('Name', ` ${word()}`), tab.keyboard.press('Enter')),
    () => button('Save').press('Enter'),
    () => desk.open(pick(3)),
    async () => (await desk.open(pick(3)), append('Name', ` ${word()}`)),
    turnPage,
    async () => {
      for (let left = 1 + pick(3); left > 0; left--)
        await append('Article', word()).then(() => tab.keyboard.press('Enter'));
    },
    () => (pick(2) ? tab.context().setOffline(true) : (desk.losesAnswers = true)),
    settle,
    async () => {
      await settle();
      const release = desk.hold();
      await overwrite('Age', word());
      await tab.keyboard.press('Enter');
      await desk.open(pick(3));
      await release();
      if ((await tab.locator('.wcf-summary').count()) === 0) errors.push('A failed save showed no error');
      await overwrite('Age', `${count++}`);
    },
  ];
  for (let step = 0; step < STEPS; step++) await steps[pick(steps.length)]();
  await settle();

  // What is in sight for each record once it is opened, and what the page lists as set aside.
  const { typed, typedOver } = await tab.evaluate(() => ({
    typed: window.typed,
    typedOver: window.typedOver,
  }));
  const inSight = new Map();
  for (let page = 0; page < 2; page++) {
    for (let place = 0; place < 3; place++) {
      await desk.open(place).then(settle);
      const [number, ...values] = await tab
        .locator('.wcf-root [name^="person."]:is(input,textarea)')
        .evaluateAll((all) => all.map(({ value }) => value));
      inSight.set(number, values.flatMap(wordsIn));
    }
    await turnPage().then(settle);
  }
  const elsewhere = [await desk.notes(), ...typedOver].flatMap(wordsIn);
  return { ...desk, errors, typed, inSight, elsewhere, article: await field('Article').inputValue() };
}

describeBrowser('a random typist on a slow line that fails at times', () => {
  test.each(SEEDS)(
    'loses nothing, and nothing lands in the wrong place (seed %i)',
    async (seed) => {
      const { typed, saves, articles, article, inSight, elsewhere, errors } = await work(seed);
      const [entries, edits] = [true, false].map((is) =>
        typed.filter(({ field }) => (field === 'article') === is),
      );
      const recordOf = new Map(edits.map(({ word, number }) => [word, number]));
      const held = [
        ...saves.map(({ number, name, age, notes }) => [number, [name, age, notes].flatMap(wordsIn)]),
        ...inSight,
      ];
      const astray = held.flatMap(([number, words]) =>
        words.filter((word) => (recordOf.get(word) ?? number) !== number),
      );
      const found = new Set([...held.flatMap(([, words]) => words), ...elsewhere]);
      const lost = edits.filter(({ word }) => !found.has(word));
      expect({ astray, lost, errors, articles, article }).toEqual({
        astray: [],
        lost: [],
        errors: [],
        articles: entries.map(({ word }) => word),
        article: '',
      });
      expect(saves.length + articles.length).toBeGreaterThan(2);
    },
    200_000,
  );
});
