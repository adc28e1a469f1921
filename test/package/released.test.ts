import { expect, test } from 'vitest';
import { form, table } from 'fastify-wcf';
import { mount, xform } from '../support/app.js';

test('pageable wins over pagable', async () => {
  const { app, client } = await mount();
  const model = Array.from({ length: 12 }, (_, id) => ({ id }));
  for (const pageable of [true, false])
    app.wcf.page(`/${pageable}`, { components: [table({ id: 't', model, pageable, pagable: !pageable })] });
  expect((await client.open('/true')).rows()).toHaveLength(10);
  expect((await client.open('/false')).rows()).toHaveLength(12);
});

test('a form works with an offer and an input that have only the members of 0.1.0', async () => {
  const { app, client } = await mount({
    'f.xml': xform(
      '<textField label="Name" modelReference="name"/><fileUpload label="File" modelReference="file"/>',
    ),
  });
  const model = { name: '', file: null };
  const inner = form({ id: 'f', xmlUri: 'f.xml', model });
  const without = (object, ...names) =>
    new Proxy(object, {
      get(_, name) {
        if (names.includes(name)) return undefined;
        return typeof object[name] === 'function' ? object[name].bind(object) : object[name];
      },
      set: (_, name, value) => Reflect.set(object, name, value),
    });
  function open(context) {
    const instance = inner.open(context);
    const [render, read] = [instance.render.bind(instance), instance.read!.bind(instance)];
    return Object.assign(instance, {
      render: (offer) => render(without(offer, 'mark', 'describe')),
      read: (input, shown) => read(without(input, 'refusedFile'), shown),
    });
  }
  app.wcf.page('/', { components: [{ ...inner, open }] });
  await (await client.open('/')).fill('Name', 'Ann').press('Save');
  expect(model.name).toBe('Ann');
});
