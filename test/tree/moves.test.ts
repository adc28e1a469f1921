import { expect, test } from 'vitest';
import fc from 'fast-check';
import { attr } from '../support/client.js';
import { openTree, outline } from './support.js';

const flat = (list, isShown = (_node) => true) =>
  list.flatMap((node) => [{ node, list }, ...(isShown(node) ? flat(node.children, isShown) : [])]);

const dataOf = (list) => list.map(({ label, children }) => ({ label, children: dataOf(children) }));

const drawn = (list) =>
  list
    .map(
      (n) =>
        n.label + (n.selected ? '*' : '') + (n.open && n.children.length ? `(${drawn(n.children)})` : ''),
    )
    .join(' ');

/** The name of a control in the row with this number, if the row has it. */
function control(page, row: number, ending: string) {
  const name = `${attr(page.all('li')[row], 'id')}.${ending}`;
  return page.all('button input', (node) => attr(node, 'name') === name).length > 0 ? name : undefined;
}

const level = (below) =>
  fc.array(fc.record({ label: fc.constantFrom('a', 'b'), children: below }), { maxLength: 3 });
const ACTIONS = [
  'toggle',
  'toggle',
  'box',
  'fwd',
  'bwd',
  'delete',
  'paste-before',
  'paste-after',
  'paste-into',
];
const steps = fc.array(fc.tuple(fc.constantFrom(...ACTIONS), fc.nat(30), fc.nat(30)), {
  minLength: 10,
  maxLength: 14,
});

test('open and selected nodes stay so through any moves, with two labels and no keys', async () => {
  let model;
  const options = { model: () => model, selmode: 'multi', reorder: true, cutPaste: true, deletable: true };
  const { client } = await openTree(undefined, options);
  let moves = 0;
  const property = fc.asyncProperty(level(level(level(fc.constant([])))), steps, async (shape, actions) => {
    model = dataOf(shape);
    const expected = dataOf(shape);
    // Even nodes that look alike are told apart here, by identity.
    const twin = new Map(flat(expected).map(({ node }, index) => [node, flat(model)[index].node]));
    client.cookies.clear();
    let page = await client.open('/');
    for (const [action, first, second] of actions) {
      const rows = flat(expected, (node) => node.open);
      if (rows.length === 0) break;
      const [row, otherRow] = [first % rows.length, second % rows.length];
      const { node, list } = rows[row];
      const index = list.indexOf(node);
      const press = async (ending, at = row) => (page = await page.press(control(page, at, ending)!));
      if (action === 'box') {
        page = await page.fill({ [control(page, row, 'box')!]: (node.selected = !node.selected) }).enter();
      } else if (action === 'toggle') {
        if (node.children.length === 0) continue;
        node.open = !node.open;
        await press(node.open ? 'expand' : 'collapse');
      } else if (action === 'delete') {
        await press('delete');
        list.splice(index, 1);
      } else if (action === 'fwd' || action === 'bwd') {
        const to = index + (action === 'fwd' ? 1 : -1);
        expect(control(page, row, action) !== undefined).toBe(to in list);
        if (!(to in list)) continue;
        await press(action);
        list.splice(to, 0, ...list.splice(index, 1));
        moves++;
      } else {
        const target = rows[otherRow];
        const isInside = flat([node]).some((inner) => inner.node === target.node);
        await press('cut');
        expect(control(page, otherRow, action) === undefined).toBe(isInside);
        await (isInside ? press('uncut') : press(action, otherRow));
        if (isInside) continue;
        list.splice(index, 1);
        if (action === 'paste-into') Object.assign(target.node, { open: true }).children.push(node);
        else target.list.splice(target.list.indexOf(target.node) + Number(action === 'paste-after'), 0, node);
        moves++;
      }
      expect([outline(page), page.notices, model]).toEqual([drawn(expected), [], dataOf(expected)]);
      expect(flat(expected).every(({ node }, n) => twin.get(node) === flat(model)[n].node)).toBe(true);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 25 });
  expect(moves).toBeGreaterThan(40);
}, 120_000);
