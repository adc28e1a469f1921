import { expect } from 'vitest';
import fc from 'fast-check';
import { navigate, newTab } from '../support/browser.js';

const TEXTS = ['', '7', '12', 'many', ' two  words ', 'Ärger <&> "x"', '1,5', '\nfirst\n\nthird\n'];

/** What can be used in the page, each with a selector that finds it in the twin. */
const usable = (tab) =>
  tab.evaluate(() =>
    [...document.querySelectorAll<any>('form :is(input,textarea,select,button)[name]:enabled')]
      .filter((one) => one.checkVisibility() && !one.readOnly && !one.matches('.wcf-enter,[type=file]'))
      .filter((one) => !one.closest('form:has(.wcf-dialog)') || one.closest('.wcf-dialog'))
      .map(({ name, type, value, options }) => ({
        type,
        selector: `[name="${name}"]${type === 'radio' ? `[value="${value}"]` : ''}`,
        choices: [...(options ?? [])].filter(({ disabled }) => !disabled).map(({ text }) => text),
      })),
  );

const shown = (tab) =>
  tab.evaluate(() => ({
    text: document.body.innerText,
    controls: [
      ...document.querySelectorAll<any>('input:not([type=hidden],[type=password]),textarea,select'),
    ].map(({ name, value, checked, disabled, selectedOptions = [] }) =>
      JSON.stringify([name, value, checked, disabled, [...selectedOptions].map(({ text }) => text)]),
    ),
  }));

async function edit(tab, { type, selector, choices }, pick) {
  const control = tab.locator(selector).first();
  if (/checkbox|radio/.test(type)) await control.press('Space');
  else if (/select/.test(type)) await control.selectOption({ label: choices[pick % choices.length] });
  else if (/text|search|password/.test(type)) await control.fill(TEXTS[pick % TEXTS.length]);
  await control.blur();
}

/** Does the same at random in two copies of a page, one of them with the script. After each event, both must show the same. */
export async function playTwins(plainUrl, liveUrl, seed, steps, afterEvent = async () => {}) {
  const [plain, live] = await Promise.all([newTab(), newTab({ javaScriptEnabled: true })]);
  const errors: string[] = [];
  live.on('pageerror', ({ message }) => errors.push(message));
  await live.addInitScript(() => {
    const page = window as any;
    const { fetch } = page;
    page.pending = 0;
    page.fetch = (...args) => (
      page.pending++,
      fetch(...args).finally(() => setTimeout(() => page.pending--, 20))
    );
  });
  const rest = () =>
    live.waitForFunction(() => !(window as any).pending && !document.querySelector('[data-wcf-busy]'));
  await Promise.all([plain.goto(plainUrl), live.goto(liveUrl)]);
  const done: string[] = [];
  let events = 0;
  for (const [kind, which, pick] of fc.sample(fc.noBias(fc.tuple(fc.nat(4), fc.nat(), fc.nat())), {
    seed,
    numRuns: steps,
  })) {
    await rest();
    // A check may have hidden a field, or changed a list, ahead of the twin.
    const [all, inLive] = await Promise.all([usable(plain), usable(live)]);
    const common = all.filter((one) => inLive.some((other) => JSON.stringify(other) === JSON.stringify(one)));
    const isEvent = kind < 2;
    const fit = common.filter(({ type }) => /submit|image/.test(type) === isEvent);
    const target = fit[which % fit.length];
    if (!target || (/select/.test(target.type) && target.choices.length === 0)) continue;
    done.push(`${target.selector} ${isEvent ? '' : pick % TEXTS.length}`);
    if (!isEvent) {
      await Promise.all([plain, live].map((tab) => edit(tab, target, pick)));
      continue;
    }
    const click = (tab) =>
      tab
        .locator(target.selector)
        .first()
        .evaluate((button) => button.click());
    await Promise.all([navigate(plain, () => click(plain)), click(live).then(rest)]);
    expect({ done, errors, ...(await shown(live)) }).toEqual({ done, errors: [], ...(await shown(plain)) });
    await afterEvent();
    events++;
  }
  return events;
}
