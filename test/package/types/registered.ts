// With the plugin's beans registered, every bean's name is known.
import Fastify from 'fastify';
import { form, table, type Context } from 'fastify-wcf';

declare module 'fastify-wcf' {
  interface Register {
    beans: { user: { name: string } };
  }
}

declare const text: string;
const app = Fastify();

export const userName = async ({ bean }: Context) => [(await bean('user')).name, await bean('ofSomePage')];

app.wcf.page('/customers/:id', {
  beans: { customer: ({ params }) => ({ id: params.id, address: { city: '' } }) },
  components: [
    form({ id: 'edit', xmlUri: 'f.xml', model: '#{customer.address}' }),
    table({ id: 'list', model: '#{user.orders}' }),
    table({ id: 'chosen', model: '#{list.selected}' }),
  ],
  actions: {
    async save({ bean, model }) {
      model.city = (await bean('user')).name + (await bean('customer')).id + String(await bean(text));
      // @ts-expect-error: a misspelt bean
      await bean('custmer');
    },
  },
});

// prettier-ignore
// @ts-expect-error: a misspelt bean in an expression
app.wcf.page('/a', { beans: { customer: () => ({}) }, components: [form({ id: 'f', xmlUri: '', model: '#{custmer}' })] });
// @ts-expect-error: the same, in a page with no beans of its own
app.wcf.page('/b', { components: [table({ id: 't', model: '#{usr.orders}' })] });
// @ts-expect-error: a misspelt property of a registered bean
form({ id: 'f', xmlUri: '', model: '#{user}', check: (values) => values.nmae });
