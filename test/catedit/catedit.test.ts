import { expect, test } from 'vitest';
import { ActionError, catedit } from 'fastify-wcf';
import { mount } from '../support/app.js';
import { attr } from '../support/client.js';

async function open(model, options = {}, page = {}) {
  const { app, client } = await mount();
  app.wcf.page('/', { components: [catedit({ id: 'c', model: () => model, ...options })], ...page });
  return client.open('/');
}
const two = (items, rules = {}): any[] => [
  { name: 'A', items, orderSignificant: true, ...rules },
  { name: 'B', items: [] },
];
const itemsOf = (model) => model.map(({ items }) => items);
const moves = (page) =>
  page
    .all('button')
    .map((button) => attr(button, 'aria-label'))
    .filter(Boolean);

test('items move in place, between categories and within one', async () => {
  const items = ['x', 'y', 'z'];
  const model = two(items);
  const changes: string[] = [];
  const page = await open(model, {
    onChange: (_, { item, to, index }) => changes.push(item + to.name + index),
  });
  await (await (await page.press('Move z up')).press('Move x down')).press('Move y to B');
  expect([items, model[1].items, changes]).toEqual([['z', 'x'], ['y'], ['zA1', 'xA1', 'yB0']]);
});

test('only what the rules allow is offered', async () => {
  const page = await open([
    { name: 'A', items: ['last'], emptyAllowed: false },
    { name: 'B', items: [{ label: 'fixed', movable: false }, { name: 'p' }, 'q'], orderSignificant: true },
  ]);
  expect(moves(page)).toEqual(['Move p to A', 'Move p down', 'Move q to A', 'Move q up']);
});

test('the rules are checked again at the event', async () => {
  const model = two(['x', { name: 'y' }, 'z'], { emptyAllowed: false });
  const page = await open(model);
  model[0].items[1].movable = false;
  expect((await page.press('Move y to B')).notices[0]).toMatch(/no longer/);
  model[0].items.splice(1, 1);
  await page.press('Move x to B');
  await page.press('Move z to B');
  expect(itemsOf(model)).toEqual([['z'], ['x']]);
});

test('an old page follows its item, or does nothing', async () => {
  const model = two(['x', 'y', 'z', 'w']);
  const page = await open(model);
  await page.press('Move x to B');
  await page.press('Move x down');
  await page.press('Move y up');
  await page.press('Move z to B');
  expect(itemsOf(model)).toEqual([
    ['y', 'w'],
    ['x', 'z'],
  ]);
});

test('namesakes are never mistaken for each other', async () => {
  const model = two([1, 2].map((size) => ({ name: 'x', size })));
  const page = await open(model);
  await page.press('Move x down');
  await page.press('Move x to B', 0);
  expect(itemsOf(model).map((items) => items.map(({ size }) => size))).toEqual([[2, 1], []]);
});

test('a refusal takes the move back', async () => {
  const model = two(['x', 'y']);
  const page = await open(model, { onChange: () => Promise.reject(new ActionError('No')) });
  expect((await page.press('Move x to B')).notices).toEqual(['No']);
  expect(itemsOf(model)).toEqual([['x', 'y'], []]);
});

test('a bean of tab scope keeps the moves', async () => {
  const beans = { layout: { scope: 'tab', create: () => ({ categories: two(['x']) }) } };
  const page = await open(undefined, { model: '#{layout}' }, { beans });
  expect(moves(await page.press('Move x to B'))).toEqual(['Move x to A']);
});

test('the DOM is the one that old skins know', async () => {
  const { html } = await open(two(['x', 'y']), {}, { template: (parts) => parts.xml('c') });
  expect(html.replace(/ (id|title|label)="[^"]*"/g, '')).toContain(
    '<cat-edit><cat-category icon="category1.png" name="A"><cat-item name="x"><cat-button icon="category2.png"/>' +
      '<move-button/><move-button style="fwd"/></cat-item>',
  );
});
