import { expect, test } from 'vitest';
import { ActionError, element, table, where, type TableFeature } from 'fastify-wcf';
import { openPage } from 'fastify-wcf/testing';
import { mount } from '../support/app.js';
import { numbered } from './support.js';

async function open(options) {
  const { app } = await mount({});
  app.wcf.page('/', { components: [table({ id: 't', model: numbered(30), ...options })] });
  return openPage(app, '/');
}

const ids = (page) => page.rows().map(({ id }) => Number(id));
const button = (view, name, ...args) =>
  view.tools.push(element('button', { id: view.event(name, [name, ...args]), label: name }));

const upTo: TableFeature<{ upTo?: number }> = {
  state: { upTo: { narrows: true } },
  open: ({ state }, table) => ({
    query: ({ query }, { upTo }) => void (upTo && query.where.push(where.between('id', 1, upTo))),
    render: (view) => view.addWideRow('range', [view.box('upTo', `${state.upTo ?? ''}`, 'Up to', 'Limit')]),
    applyBoxes({ upTo }) {
      if (upTo === undefined) return;
      if (!/^\d*$/.test(upTo)) throw new ActionError('Enter a number.');
      state.upTo = Number(upTo) || undefined;
      table.toFirstPage();
    },
  }),
};

test("a feature's box takes Enter, and a refusal applies no box and keeps the texts", async () => {
  let page = await open({ features: [upTo], filter: true });
  page = await page.fill({ Filter: '2', 'Up to': 'x' }).press('Limit');
  expect(page.text).toContain('Enter a number.');
  expect([ids(page)[0], page.value('Filter'), page.value('Up to')]).toEqual([1, '2', 'x']);
  page = await page.fill('Up to', '20').enter('Up to');
  expect(ids(page)).toEqual([2, 12, 20]);
  page = await page.fill('Up to', '0'.repeat(300)).press('Limit');
  expect([page.text.includes('200'), ids(page)]).toEqual([true, [2, 12, 20]]);
});

test('export and select-all take the rows that their page showed', async () => {
  let page = await open({ features: [upTo], csv: true, selectionMode: 'multi', columns: ['id'] });
  const all = page;
  const three = await page.fill('Up to', '3').press('Limit');
  page = await three.fill('Up to', '5').press('Limit');
  expect(ids(page)).toHaveLength(5);
  const exported = async (from) => (await from.download('Export CSV')).text.trim().split('\r\n').length - 1;
  expect([await exported(three), await exported(page)]).toEqual([3, 5]);
  expect(await exported(all.fill('Up to', ''))).toBe(30);
  page = await page.press('Select all');
  page = await page.fill('Up to', '2').press('Limit');
  expect((await page.press('Deselect all')).text).toContain('3 selected');
});

test('a feature edits cells of the columns that ask for it, and writes all or none', async () => {
  const model = numbered(2);
  const editing: TableFeature = {
    columnOptions: ['edit'],
    open(context, table) {
      const typed = new Map<string, string>();
      return {
        render(view) {
          const place = view.data.query.columns.findIndex(({ declared }) => 'edit' in declared);
          view.shown.cells = view.ids().map(({ rowId, name }, line) => {
            const { row, cells } = view.lines[line] as any;
            const field = element('textField', { id: name, title: `Name ${row.id}`, value: row.name });
            cells[place] = element('xtd', {}, field);
            return [rowId, name];
          });
          button(view, 'Save');
        },
        read: (input, { cells }: any) => cells.forEach(([rowId, name]) => typed.set(rowId, input.get(name)!)),
        validates: ({ data }: any) => data[0] === 'Save',
        check: () =>
          ![...typed.values()].includes('') && {
            async write() {
              for (const [rowId, name] of typed) Object.assign((await table.row(rowId))!, { name });
            },
          },
        events: { Save: () => context.notify('Saved') },
      };
    },
  };
  let page = await open({ model, columns: ['id', { path: 'name', edit: true }], features: [editing] });
  page = await page.fill({ 'Name 1': 'Ann', 'Name 2': '' }).press('Save');
  expect([page.notices, model]).toEqual([[], numbered(2)]);
  page = await page.fill({ 'Name 1': 'Ann', 'Name 2': 'Bob' }).press('Save');
  expect([page.notices, model.map(({ name }) => name)]).toEqual([['Saved'], ['Ann', 'Bob']]);
});

test('a feature has flags, adds rows and columns, and embeds a component', async () => {
  const kinds: string[] = [];
  const help: TableFeature<{ helping?: true }> = {
    flags: { help: false },
    open: (context, { flags }) => ({
      render(view) {
        if (flags.help) button(view, 'Help');
        const cells = view.lines.map(() => element('xtd', {}, '!'));
        view.addColumn('start', element('xth', {}, 'Flag'), cells);
        view.addRow('subhead', [element('xtd', {}, 'above')]);
        view.addRow('foot', [element('xtd', {}, 'below')]);
      },
      replace: (offer) => context.state.helping && offer.embed('help'),
      child: (key) =>
        key === 'help' && context.state.helping
          ? context.open({
              id: 't.help',
              open: () => ({
                render: (offer) => (
                  offer.event('t.back'),
                  element('button', { id: 't.back', label: 'Back' })
                ),
                handle: () => void (context.state.helping = undefined),
              }),
            })
          : undefined,
      events: { Help: () => (context.state.helping = true) },
      afterEvent: () => void kinds.push('event'),
    }),
  };
  const options = { model: numbered(1), columns: ['name'], features: [help] };
  expect((await open(options)).text).not.toContain('Help');
  let page = await (await open({ ...options, help: () => true })).press('name');
  expect(page.html).toMatch(
    /Flag.*<td><\/td><td>above<.*<\/thead>.*!.*Row 1.*<tfoot><tr><td><\/td><td>below/s,
  );
  page = await page.press('Help');
  expect([page.text.includes('Row 1'), kinds.length]).toEqual([false, 2]);
  expect((await page.press('Back')).text).toContain('Row 1');
});

test('refuses a feature that is none, a taken state key, and an option that no feature declares', () => {
  const refusal = (options) => expect(() => table({ id: 't', ...options }));
  refusal({ features: [null] }).toThrow('The table "t" has a feature without open()');
  refusal({ features: upTo }).toThrow('takes an array as "features"');
  refusal({ features: [{ ...upTo, state: { sort: {} } }] }).toThrow('two features with the state key "sort"');
  refusal({ features: [{ ...upTo, options: ['limit'] }], limti: 1 }).toThrow(/no option "limti".*"limit"/);
  refusal({ features: [upTo], columns: [{ path: 'a', edit: true }] }).toThrow('no option "edit"');
});
