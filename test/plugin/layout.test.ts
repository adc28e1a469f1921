import { expect, test } from 'vitest';
import { ActionError, element, form, table } from 'fastify-wcf';
import { mount, xform } from '../support/app.js';
import { Client } from '../support/client.js';

const NAME = '<title value="Person"/><textField modelReference="name" label="Name"/>';

test('one template serves every page, with its title and its components in order', async () => {
  async function template(page) {
    let body = '';
    for (const component of page.components)
      body += `<section id="of-${component.id}">${await page.render(component)}</section>`;
    return `<title>${page.title}</title><form method="post">${page.hiddenFields}${body}</form>`;
  }
  const { app } = await mount({ 'f.xml': xform(NAME) }, { template });
  const edit = (model) => form({ id: 'f', xmlUri: 'f.xml', model: () => model });
  app.wcf.page('/a/:id', {
    title: ({ params }) => `Order ${params.id}`,
    components: [table({ id: 't', model: [] }), edit({ name: '' })],
  });
  app.wcf.page('/b', { components: [edit({ name: '' })] });
  app.wcf.page('/gone', { title: () => null.name, components: [edit(null)] });
  expect((await app.inject('/a/7')).body).toMatch(/<title>Order 7<.*id="of-t".*id="of-f"/s);
  expect((await app.inject('/b')).body).toContain('<title>Person<');
  expect((await app.inject('/gone')).statusCode).toBe(404);
});

test('roles come from a session bean that a login sets, with one cookie', async () => {
  const record = { name: 'Ada' };
  const { app, client } = await mount(
    {
      'login.xml': xform(
        NAME,
        '<button action="validate" label="Log in" actionReference="logIn" forward="/edit"/>',
      ),
      'edit.xml': xform(`${NAME}<fileUpload label="File"/>`),
    },
    {
      beans: { user: { scope: 'session', create: () => ({ name: '', roles: [] }) } },
      roles: async (_, { bean }) => (await bean('user')).roles,
    },
  );
  app.wcf.page('/login', {
    components: [form({ id: 'f', xmlUri: 'login.xml', model: '#{user}' })],
    actions: {
      async logIn({ model, request, reply }) {
        model.roles = model.name === 'boss' ? ['admin'] : [];
        await app.wcf.renewSession(request, reply);
      },
    },
  });
  app.wcf.page('/edit', {
    role: 'admin',
    components: [form({ id: 'f', xmlUri: 'edit.xml', model: () => record })],
  });
  const logIn = async (Name) => (await client.open('/login')).fill({ Name }).press('Log in');

  const stranger = await app.inject('/edit');
  expect([stranger.statusCode, stranger.headers['set-cookie']]).toEqual([403, undefined]);
  const saved = await (await logIn('boss')).fill({ Name: 'Grace' }).press('Save');
  expect([record.name, (await new Client(app).open('/edit')).status]).toEqual(['Grace', 403]);
  await logIn('guest');
  expect([(await saved.fill({ Name: 'Hedy' }).press('Save')).status, record.name]).toEqual([403, 'Grace']);
});

test("a component's transaction holds every write and the action, and sees their failure", async () => {
  const steps: string[] = [];
  let fails = false;
  const { app, client } = await mount({
    'f.xml': xform(NAME, '<button action="validate" label="Save" actionReference="save"/>'),
  });
  const staged = {
    async transaction(work) {
      steps.push('begin');
      await work().catch((error) => (steps.push('roll back'), Promise.reject(error)));
      steps.push('commit');
    },
    write: () => void steps.push('write'),
    done: () => void steps.push('done'),
  };
  const model = { name: 'Ada' };
  app.wcf.page('/', {
    components: [
      form({ id: 'f', xmlUri: 'f.xml', model: () => model }),
      { id: 'own', open: () => ({ render: () => element('own'), check: () => staged }) },
    ],
    connect: [['f', 'own']],
    actions: {
      save() {
        steps.push(`act on ${model.name}`);
        if (fails) throw new ActionError('No');
      },
    },
  });
  const page = await (await client.open('/')).fill({ Name: 'Grace' }).press('Save');
  expect(steps.splice(0)).toEqual(['begin', 'write', 'act on Grace', 'commit', 'done']);
  fails = true;
  await page.fill({ Name: 'Hedy' }).press('Save');
  expect([steps, model.name]).toEqual([['begin', 'write', 'act on Hedy', 'roll back'], 'Grace']);
});
