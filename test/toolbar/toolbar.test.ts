import { expect, test } from 'vitest';
import {
  ActionError,
  form,
  formbutton,
  imgbutton,
  pushbutton,
  scriptbutton,
  separator,
  statusline,
  toolbar,
} from 'fastify-wcf';
import { mount, xform } from '../support/app.js';
import { attr, textOf } from '../support/client.js';

const FILES = {
  'form.xml': xform('<textField type="int" modelReference="age" label="Age"/>'),
  'tips.properties': 'tip=A tip\nname=Named',
};
const ageForm = (model, options = {}) =>
  form({ id: 'f', xmlUri: 'form.xml', model: () => model, ...options });
const pressed = (page) => page.all('button', (node) => attr(node, 'aria-pressed') === 'true').map(textOf);

async function open(buttons, { before = [], page = {}, plugin = {}, options = {} }: any = {}) {
  const { app, client } = await mount(FILES, plugin);
  app.wcf.page('/', { components: [...before, toolbar({ id: 'bar', buttons, ...options })], ...page });
  app.wcf.page('/next', { template: () => 'Next page' });
  return client.open('/');
}

test('a click sets the state that its page offered', async () => {
  const first = await open([pushbutton({ id: 'a' }), pushbutton({ id: 'b', pressed: true })]);
  const second = await first.press('a');
  expect(pressed(second)).toEqual(['a', 'b']);
  expect(pressed(await first.forge('a', { other: 'data' }))).toEqual(['a', 'b']);
  expect(pressed(await second.press('b'))).toEqual(['a']);
});

test('a radio group has one pressed button, of whatever kind', async () => {
  const bean = { on: false };
  let page = await open(
    [
      pushbutton({ id: 'a', radioGroup: 'g', pressed: true }),
      scriptbutton({ id: 'b', radioGroup: 'g', model: '#{bean.on}' }),
    ],
    { page: { beans: { bean: () => bean } } },
  );
  page = await (await page.press('b')).press('b');
  expect([pressed(page), bean.on]).toEqual([['b'], true]);
  expect([pressed(await page.press('a')), bean.on]).toEqual([['a'], false]);
});

test('a script button shows and hides a component', async () => {
  let page = await open([scriptbutton({ id: 'edit', model: '#{f.visible}' })], {
    before: [ageForm({ age: 3 }, { visible: false })],
  });
  expect(page.text).not.toContain('Age');
  page = await page.press('edit');
  expect([page.value('Age'), pressed(page)]).toEqual(['3', ['edit']]);
  expect((await page.press('edit')).text).not.toContain('Age');
});

test.each(['path', 'sync', 'async'])(
  'pressed is right before the toolbar renders (%s model)',
  async (kind) => {
    const bean = { on: true };
    const get = kind === 'sync' ? () => bean.on : async () => bean.on;
    const seen: boolean[] = [];
    const read = (context) => context.component('bar').buttons.s.pressed;
    const page = await open(
      [
        pushbutton({ id: 'extra', visibleRef: '#{bar.buttons.s.pressed}' }),
        scriptbutton({
          id: 's',
          model: kind === 'path' ? '#{bean.on}' : { get, set: (on) => (bean.on = on) },
          onPress: (context) => seen.push(read(context)),
        }),
      ],
      {
        before: [
          statusline({ text: (context) => `is ${read(context)}` }),
          ageForm({ age: 1 }, { visible: '#{bar.buttons.s.pressed}' }),
        ],
        page: { beans: { bean: async () => bean } },
      },
    );
    expect(page.text).toMatch(/is true.*Age.*extra/);
    const { text } = await page.press('s');
    expect(text).toContain('is false');
    expect(text).not.toMatch(/Age|extra/);
    expect(seen).toEqual([false]);
  },
);

test('a bean may depend on the toolbar that it is a model of', async () => {
  const page = await open(
    ['a', 'b']
      .map((id) => scriptbutton({ id, model: '#{bean.on}' }))
      .concat(scriptbutton({ id: 'c', model: '#{other.on}' })),
    {
      page: {
        beans: {
          other: () => ({ on: true }),
          bean: async ({ resolve }) => ({ on: await resolve('#{bar.buttons.c.pressed}') }),
        },
      },
    },
  );
  expect(pressed(page)).toEqual(['a', 'b', 'c']);
});

test('two toolbars may share a bean that reads one of them', async () => {
  const buttons = (id) => [
    scriptbutton({ id, model: '#{bean.on}' }),
    pushbutton({ id: `${id}2`, pressed: true }),
  ];
  const page = await open(buttons('b'), {
    before: [toolbar({ id: 'first', buttons: buttons('a') })],
    page: {
      beans: { bean: async ({ resolve }) => ({ on: await resolve(await '#{bar.buttons.b2.pressed}') }) },
    },
  });
  expect(pressed(page)).toEqual(['a', 'a2', 'b', 'b2']);
});

test('a model that names its own button is an error, not a hang', async () => {
  const page = await open([scriptbutton({ id: 's', model: '#{bar.buttons.s.pressed}' })], {
    plugin: { dev: true },
  });
  expect([page.status, page.text]).toEqual([500, expect.stringContaining('own state')]);
});

test('a refusal takes back the whole group', async () => {
  const bean = { a: true, b: false };
  const set = async (on) => void (bean.b = await new Promise((done) => setImmediate(done, on)));
  const onPress = () => Promise.reject(new ActionError('No'));
  const first = await open(
    [
      scriptbutton({ id: 'a', radioGroup: 'g', model: '#{bean.a}' }),
      scriptbutton({ id: 'b', radioGroup: 'g', model: { get: () => bean.b, set }, onPress }),
      pushbutton({ id: 'c', radioGroup: 'g', onPress }),
    ],
    { page: { beans: { bean: () => bean } } },
  );
  const page = await (await first.press('b')).press('c');
  expect([pressed(page), page.notices, bean]).toEqual([['a'], ['No'], { a: true, b: false }]);
});

test('role and visibleRef are checked again at the event', async () => {
  let allowed = true;
  let runs = 0;
  const onPress = () => runs++;
  const page = await open(
    [
      imgbutton({ id: 'a', role: 'admin', onPress }),
      imgbutton({ id: 'b', visibleRef: () => allowed, onPress }),
    ],
    { plugin: { roles: () => (allowed ? ['admin'] : []) } },
  );
  await (await page.press('a')).press('b');
  allowed = false;
  for (const id of ['a', 'b']) expect((await page.forge(id, { again: 'x' })).notices[0]).toMatch(/no longer/);
  expect(runs).toBe(2);
});

test.each(['f', '#{f}', '#{f.form}'])('a form button for %s forwards only on success', async (name) => {
  const model = { age: 1 };
  let page = await open(
    [
      formbutton({ id: 'ok', form: name, forward: '/next' }),
      formbutton({ id: 'undo', form: name, action: 'revert' }),
    ],
    { before: [ageForm(model)] },
  );
  page = await page.fill({ Age: 'x' }).press('ok');
  expect(page.error('Age')).toBeDefined();
  page = await page.press('undo');
  expect(page.value('Age')).toBe('1');
  expect([(await page.fill({ Age: '7' }).press('ok')).text, model.age]).toEqual(['Next page', 7]);
});

test('links take the prefix and a random text, and never a script', async () => {
  const hrefs = ['{0}/a?r={1}', ' Java\nScript:x()', 'data:text/html,x'];
  const page = await open(hrefs.map((href, index) => imgbutton({ id: `l${index}`, href: () => href })));
  expect(page.all('a').map((link) => attr(link, 'href'))).toEqual([
    expect.stringMatching(/^\/a\?r=\w{16}$/),
    undefined,
    undefined,
  ]);
});

test('the DOM is the one that old skins know', async () => {
  const { html } = await open(
    [
      pushbutton({ id: 'a', img: 'pen', tooltip: 'tip', pressed: true }),
      separator(),
      imgbutton({ id: 'b', img: 'go', href: '/x', label: 'fmt:name' }),
    ],
    { options: { bundle: 'tips' }, page: { template: (parts) => parts.xml('bar') } },
  );
  expect(html).toContain(
    '<tool-button id="a" img="pen-down" title="A tip" pressed="true"/><tool-sep size="1ex"/>',
  );
  expect(html).toContain('<img-button id="b" img="go-up" title="Named" label="Named" href="/x"/>');
});

test('mistakes are named when the toolbar is made', () => {
  expect(() => toolbar({ id: 't', buttons: [pushbutton({ id: 'a' }), pushbutton({ id: 'a' })] })).toThrow(
    'two buttons',
  );
  expect(() => scriptbutton({ id: 'a', model: 'bean.on' as any })).toThrow('#{path}');
  expect(() => formbutton({ id: 'a', form: 'f', action: 'save' as any })).toThrow('"save"');
});
