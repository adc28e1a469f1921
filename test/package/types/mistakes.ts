// The compiler must catch each marked mistake. The plugin's beans are not registered.
import Fastify from 'fastify';
import { form, table, tree } from 'fastify-wcf';

const customer = { name: 'Ann', age: 30, address: { city: 'Oslo' } };
const orders = [{ id: 1, total: 5, customer }];
const app = Fastify();

app.wcf.page('/customers/:id', {
  beans: {
    customer: async ({ params }) => (params.id ? customer : undefined),
    cart: { scope: 'session', create: () => ({ count: 0 }) },
  },
  components: [
    form({ id: 'edit', xmlUri: 'f.xml', model: '#{customer}' }),
    table({ id: 'list', model: orders }),
  ],
  actions: {
    async save({ bean, component, model, params }) {
      // @ts-expect-error: a misspelt property of a bean
      void (await bean('cart')).cuont;
      // @ts-expect-error: a value of the wrong type
      (await bean('cart')).count = 'many';
      // @ts-expect-error: the bean may be undefined
      void (await bean('customer')).name;
      // @ts-expect-error: a bean that the page does not declare has no known properties
      void (await bean('custmer')).name;
      // @ts-expect-error: a misspelt property of the model
      void model.nmae;
      // @ts-expect-error: a misspelt id
      component('lsit').visible = false;
      // @ts-expect-error: a form has no selection
      component('edit').clearSelection();
      // @ts-expect-error: a misspelt property of a selected row
      void (await component('list').selectedRows())[0]!.totl;
      // @ts-expect-error: a parameter that the path lacks
      void params.key;
    },
  },
  // @ts-expect-error: a misspelt id
  template: (page) => page.render('eidt'),
});

app.wcf.page('/connected', {
  components: [form({ id: 'edit', xmlUri: 'f.xml' }), table({ id: 'list' })],
  // @ts-expect-error: a misspelt id
  connect: [['edit', 'lsit']],
});

// @ts-expect-error: a misspelt property of the model
form({ id: 'f', xmlUri: 'f.xml', model: customer, check: (values) => values.nmae });
// prettier-ignore
// @ts-expect-error: the same, with a model from a function
form({ id: 'f', xmlUri: 'f.xml', model: async ({ params }) => ({ ...customer, key: params.id }), check: (values) => values.nmae });
// @ts-expect-error: a misspelt column
table({ id: 't', model: orders, columns: ['id', 'totl'] });
// @ts-expect-error: a misspelt step of a path
table({ id: 't', model: () => orders, columns: ['customer.address.ctiy'] });
// @ts-expect-error: a misspelt path, beside a column with a function
table({ id: 't', model: orders, columns: [{ path: 'totl', title: 'Total' }, { cell: (row) => row.id }] });
// @ts-expect-error: a misspelt option of a column
table({ id: 't', model: orders, columns: [{ path: 'total', titel: 'Total' }] });
// @ts-expect-error: the same, with the row's type given
table<(typeof orders)[0]>({ id: 't', columns: [{ path: 'total', titel: 'Total' }] });
// @ts-expect-error: a misspelt option
table({ id: 't', pageSzie: 5 });
// @ts-expect-error: there is no such mode
tree({ id: 't', selectionMode: 'many' });
