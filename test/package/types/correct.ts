// All of this must compile. The plugin's beans are not registered.
import Fastify from 'fastify';
import { confirm, form, paramPool, statusline, table, wizard } from 'fastify-wcf';
import type {
  Action,
  Component,
  Context,
  FormOptions,
  PageOptions,
  RecordKey,
  TableApi,
  TableColumn,
  TableOptions,
  TableSelection,
  Template,
} from 'fastify-wcf';

interface Customer {
  name: string;
  address?: { city: string } | null;
  tags: string[];
  getRank(): number;
}
declare const customer: Customer;
declare const find: (id: string) => Promise<Customer | undefined>;
declare const text: string;
declare const helper: (context: Context) => void;
const app = Fastify();

app.wcf.page('/customers/:id', {
  beans: {
    customer: () => customer,
    found: ({ params }) => find(params.id),
    count: { scope: 'tab', create: () => ({ n: 0 }) },
  },
  components: [
    form({ id: 'edit', xmlUri: 'f.xml', model: '#{customer}' }),
    table({ id: 'list', model: [customer], pageSize: 5, selectionMode: 'multi' }),
    table({ id: 'shared', model: '#{ofThePlugin}', pagesize: 5, selmode: 'multi' }),
    statusline(),
  ],
  connect: [['edit', 'list']],
  title: async ({ bean }) => (await bean('customer')).name,
  actions: {
    async save(context) {
      const { bean, component, model } = context;
      model.name = (await bean('customer')).name.trim();
      (await bean('count')).n++;
      const found: Customer = await bean('found');
      const shared: number = await bean('ofThePlugin');
      void [
        found,
        shared,
        await bean(text),
        (await bean<Customer>('found')).name,
        (await bean<any>('count')).x,
      ];
      component('list').clearSelection();
      component('edit').setError('name', 'Taken');
      component<TableApi>('list').reset();
      component(text).visible = component('edit.lines').visible = component(`row${text}`).visible;
      paramPool(context);
      helper(context);
    },
  },
  template: async (page) =>
    (await page.render('edit')) + (await page.xml(text)) + (await page.render('statusline')),
});

// Parts that are declared apart from their page.
declare const options: PageOptions;
declare const action: Action;
declare const template: Template;
declare const own: Component;
declare const formOptions: FormOptions;
app.wcf.page(text, options);
app.wcf.page<'/a'>('/a', {
  beans: { a: () => 1 },
  components: [form(formOptions)],
  actions: { action },
  template,
});
app.wcf.page(text, {
  components: [form({ id: 'a', xmlUri: '' })],
  connect: [['a', text]],
  actions: { action },
  template,
});
const list = [form({ id: 'a', xmlUri: 'f.xml', model: customer })];
list.push(form({ id: 'b', xmlUri: 'f.xml', model: '#{b}' }));
app.wcf.page('/list', { components: list, connect: [['a', 'b']], actions: { go: ({ model }) => model.any } });
app.wcf.page('/own', {
  actions: { go: ({ component, model, bean }) => [component('any'), model.any, bean('late')] },
  beans: { late: ({ params }) => params },
  components: [own, confirm<number>(), { id: 'inline', open: (context) => own.open(context) }],
});
app.wcf.page('/wizard', {
  components: [wizard({ id: 'steps', pages: list })],
  actions: { go: ({ component, model }) => [component('a').visible, model.any] },
});
app.wcf.page('/two', {
  components: [
    form({ id: 'a', xmlUri: '', model: customer }),
    form({ id: 'b', xmlUri: '', model: { other: 1 } }),
  ],
  actions: { go: ({ model }) => model.other },
});

form({ id: 'f', xmlUri: '', model: ({ params }) => find(params.id!), check: (values) => values.name });
form({ id: 'f', xmlUri: '', model: {}, check: (values) => values.any });
form({ id: 'f', xmlUri: '', model: '#{any}', check: (values) => values.any });
form({ id: 'f', xmlUri: '', model: '#{any}', check: (values: Customer) => values.name });

declare const columns: TableColumn<Customer>[];
table({
  id: 't',
  model: [customer],
  columns: ['name', 'address.city', 'tags[0]', 'tags.length', 'rank', text],
});
table({ id: 't', model: [customer], columns: ['name', 'address.city', 'tags[0]', 'tags.length', 'rank'] });
table({ id: 't', model: [customer], columns: ['name', { path: text }, ...columns] });
table({
  id: 't',
  model: ({ params }) => [{ ...customer, params }],
  columns: [
    { path: 'named', value: (row) => row.name },
    { title: 'A', cell: (row) => row.name },
    { path: 'params.id' },
  ],
});
table({ id: 't', model: '#{rows}', columns: ['any', { cell: (row: { name: string }) => row.name }] });
table({ id: 't', model: [] as Record<string, unknown>[], columns: ['any.thing'] });
table({ id: 't', model: [], columns: ['any'] });
table({ id: 't', model: [{ a: 1 }, { b: 2 }] as ({ a: number } | { b: number })[], columns: ['a', 'b'] });
table<Customer>({ id: 't', model: '#{rows}', columns: ['name', { path: 'name', cell: (row) => row.name }] });

// Compound keys.
declare const context: Context;
context.component<TableApi<Customer, RecordKey>>('t').selected.push([1, 'a']);
context.component<TableApi>('t').select([[1, 'a']]);
table({
  id: 't',
  model: [customer],
  rowKey: (row) => [row.name, 1],
  onSelect: ({ key }: TableSelection<Customer, RecordKey>) => key,
});

// Functions whose types are parameters.
export const named = <Row extends Customer>(rows: Row[]) =>
  table({ id: 't', model: rows, columns: ['name', { path: 'tags' }] });
export const withColumns = <Row>(rows: Row[], columns: (string | TableColumn<Row>)[]) =>
  table({ id: 't', model: rows, columns });
export const passed = <Row>(given: TableOptions<Row>) => table(given);
export function editor<Model extends object>(path: string, model: Model, save: (model: Model) => void) {
  app.wcf.page(path, {
    beans: { record: () => model },
    components: [form({ id: 'edit', xmlUri: '', model: '#{record}' }), table({ id: 'list', model: [model] })],
    actions: { save: (context) => save(context.model) },
  });
  form({ id: 'edit', xmlUri: '', model: () => model, check: (values) => save(values) });
}
