// A program in the style of the first release, 0.1.0. It compiles against that release, and must go on compiling.
import Fastify from 'fastify';
import wcf, {
  confirm,
  embedded,
  form,
  InputError,
  statusline,
  table,
  tablePropertiesForm,
  tree,
  wizard,
} from 'fastify-wcf';
import type {
  Action,
  Component,
  Context,
  FormApi,
  FormOptions,
  Input,
  Lease,
  Limits,
  Offer,
  PageOptions,
  PageParts,
  RowKey,
  SqlTableApi,
  Store,
  TableApi,
  TableColumn,
  TableOptions,
  TableSelection,
  TableSource,
  Template,
  TreeOptions,
  WcfOptions,
} from 'fastify-wcf';
import { sqlSource, type Database } from 'fastify-wcf/sql';

type Key = string | number | bigint | Date;
interface Customer {
  id: number;
  name: string;
  address: { city: string };
}
declare const customers: Customer[];
declare const context: Context;
declare const db: Database;
declare const show: (key: Key | undefined) => void;
const app = Fastify();

// Keys are single values.
declare const key: RowKey;
show(key);
const source: TableSource<Customer> = {
  page: () => ({ rows: customers, total: 0 }),
  find: (key: Key) => customers.find(({ id }) => id === key),
};
export const inferred: TableSource<Customer> = { ...source, find: (key) => void show(key) };
export class Remote implements TableSource<Customer> {
  page = source.page;
  find = (key: Key) => void show(key);
}
const list = table({ id: 'list', model: source, onSelect: ({ key, keys }) => [key, ...keys].forEach(show) });
export const onSelect = (selection: TableSelection<Customer>) => show(selection.key);
context.component(list).selected.forEach(show);
context.component<TableApi>('list').selected.forEach(show);
tablePropertiesForm({ id: 'properties', table: list });
export const rows: Required<TableSource<Record<string, unknown>>> = sqlSource<Record<string, unknown>>(
  db,
  db.selectFrom('t').selectAll(),
);
table({ id: 't', model: customers, pageable: true, pagable: false, pagesize: 5, selmode: 'multi' });
embedded({ model: customers, columns: ['name'] });

// Functions whose types are parameters.
export const dotted = <Row extends Customer>(model: Row[]) =>
  table({ id: 't', model, columns: ['name', 'address.city', { path: 'address.city', title: 'City' }] });
export const beyond = <Row extends Customer>(model: Row[]) => table({ id: 't', model, columns: ['extra'] });
export const unknownRows = <Row>(model: Row[]) =>
  table({ id: 't', model, columns: ['name', { path: 'a.b' }] });
export const objects = <Row extends object>(model: TableSource<Row>) =>
  table({ id: 't', model, columns: ['name'] });
export const given = <Row>(model: () => Row[]) => table<Row>({ id: 't', model, columns: ['name'] });
export const keyed = <Row>(model: Row[], columns: (keyof Row & string)[]) =>
  table({ id: 't', model, columns });
export const paths = <Row, Path extends keyof Row & string>(model: Row[], path: Path) =>
  table({ id: 't', model, columns: [path, { path }] });
export const extra = <Row>(model: Row[], columns: TableColumn<Row>[]) =>
  table({ id: 't', model, columns: ['id', ...columns] });
export const defaults = <Row>(options: TableOptions<Row>) => table({ pagesize: 20, ...options });
export const outline = <Node>(options: TreeOptions<Node>) => tree({ expanded: 1, ...options });
export function editor<Model extends Customer>(model: Model) {
  app.wcf.page('/', {
    components: [form({ id: 'f', xmlUri: 'f.xml', model, check: (values) => values.name })],
    actions: { save: ({ model }) => model.address.city },
  });
}

export function viewer<Model extends Customer>(load: () => Promise<Model>, save: (model: Model) => void) {
  app.wcf.page('/', {
    beans: { record: load },
    components: [
      form({ id: 'f', xmlUri: 'f.xml', model: '#{record}' }),
      form({ id: 'g', xmlUri: 'f.xml', model: '#{record}' }),
    ],
    actions: { save: ({ model }) => [save(model), (model.name = 'Ann')] },
  });
  form({ id: 'f', xmlUri: 'f.xml', model: load, check: (values) => values.address.city });
}
export const named = <Id extends string>(id: Id) =>
  app.wcf.page('/', {
    components: [table({ id }), statusline()],
    actions: { go: ({ component }) => component(id).visible },
    template: (page) => page.render(id),
  });
export const wrapped = <Id extends string>(id: Id, bean: Id) =>
  app.wcf.page('/', {
    components: [form({ id, xmlUri: 'f.xml', model: `#{${bean}}` })],
    connect: [[id]],
    title: (context) => context.bean<string>(bean),
    actions: { go: async (context) => [context.model.name, await context.bean(bean)] },
  });

// Options are read as well as written.
export const fileOf = (options: FormOptions): string => options.xmlUri;
export const steps = (all: FormOptions[]) => wizard({ id: 'w', pages: all.map(form) });
export const templateOf = (options: WcfOptions, page: PageOptions): Template | undefined =>
  page.template ?? options.template;
export const limits: Limits = {
  depth: 1,
  entityExpansion: 1,
  fileSize: 1,
  bodySize: 1,
  fields: 1,
  sessionSize: 1,
  uploadSize: 1,
  views: 1,
};
export const components: Component[] = [list, statusline(), confirm<number>()];
export const edit: Component<unknown, FormApi> = form({ id: 'f', xmlUri: 'f.xml', model: '#{m}' });
export const refusal = new InputError('No');
declare const action: Action;
declare const template: Template;
await app.register(wcf, {
  root: '.',
  limits,
  template,
  actions: { action },
  roles: (request) => [request.url],
});

// Interfaces that an application implements, or its tests do.
export const input: Input = {
  get: () => '',
  getAll: () => [],
  has: () => true,
  names: () => [],
  file: () => undefined,
};
declare const embed: Offer['embed'];
export const offer: Offer = { renderParams: {}, shown: null, event() {}, link: () => '', embed };
const text = async () => '';
const parts: PageParts = {
  head: '',
  hiddenFields: '',
  enctype: '',
  lang: 'en',
  dir: 'ltr',
  notices: () => '',
  render: text,
  xml: text,
  compose: text,
};
await template(parts, context);
const lease: Lease = {
  records: new Map(),
  async save(_changes: ReadonlyMap<string, string | undefined>, _options: { active: boolean }) {},
  async release() {},
};
export const store: Store = { acquire: async () => lease };
export const tableApi: TableApi<Customer> = {
  selected: [],
  pageable: true,
  pageSize: 1,
  selectedRows: async () => [],
  select(_keys: readonly Key[]) {},
  clearSelection() {},
  reset() {},
};
export const sqlTableApi: SqlTableApi = {
  descending: false,
  isNearEnd: false,
  maxRows: 1,
  startRow: 0,
  orderBy: undefined,
  nestedOrderBy: undefined,
  fit() {},
};
export const fake: Pick<Context, 'bean'> = { bean: async <T>(name: string) => name as T };

// A source is cast to the type of its rows.
export const cast = sqlSource(db, db.selectFrom('t').selectAll()) as TableSource<Customer>;
