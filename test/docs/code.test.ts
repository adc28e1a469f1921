import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import wcf from 'fastify-wcf';
import { openPage } from 'fastify-wcf/testing';
import { loggingApp } from '../support/app.js';
import { CHECKOUT, projectWith, typeErrors } from '../support/project.js';
import { CODE_CASES } from './code-cases.js';
import { EXAMPLES, isCode } from './markdown.js';
import { createDatabase, FILES } from './site.js';
import { surroundings } from './surroundings.js';

const IMPORT = /^import [^(][^]*?;/gm;

/** A block that only makes a component is put on a page. */
const wrapByDefault = (code: string) =>
  /^\w+(<\w+>)?\(\{/.test(code) ? `SHOW(${code.replace(/;\s*$/, '')});` : code;

/** The block has a scope of its own, so that its declarations hide those of the surroundings. */
function moduleOf({ code, wrap = wrapByDefault }, names: string[]) {
  const imports = code.match(IMPORT)?.join('\n') ?? '';
  return `${imports}
import type { City, Surroundings } from ${JSON.stringify(join(CHECKOUT, 'test/docs/surroundings.js'))};
export default async function ({ ${names.filter((name) => !new RegExp(`[{, ]${name}[, ]`).test(imports))} }: Surroundings) {
  const SHOW = (...components: import('fastify-wcf').Component[]) => app.wcf.page('/', { components });
  {
${wrap(code.replace(IMPORT, ''))}
  }
}`;
}

const examples = EXAMPLES.filter(isCode).map((block) => ({
  ...block,
  ...CODE_CASES[block.name],
  file: `${block.name.replace(/\W+/g, '-')}.ts`,
}));

const root = projectWith(FILES);
let db;
beforeAll(async () => {
  db = await createDatabase(root);
  const names = Object.keys(surroundings(undefined as any, root, db));
  for (const example of examples) writeFileSync(join(root, example.file), moduleOf(example, names));
});
afterAll(() => db.destroy());

test('every case belongs to a block', () => {
  expect(examples.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(CODE_CASES)));
});

test('every block type-checks against the built package', async () => {
  expect(await typeErrors(root)).toBe('');
}, 180_000);

const pluginOptions = ({ customer, city, calls }) => ({
  root,
  roles: () => ['admin'],
  actions: { count: () => void calls.push(['count']) },
  beans: {
    customer: () => customer,
    cities: () => [city],
    trip: () => ({ travellers: 1, from: '2024-03-01', to: '2024-03-02' }),
    order: () => ({ who: 'Ann', where: '', pay: 'card', ship: false }),
  },
});

for (const { name, code, file, wrap = String, notRun, arrange, check } of examples) {
  if (notRun) continue;
  test(`${name} runs, and its pages open`, async () => {
    // A block that would use a fixed port needs a reason not to run.
    expect(code).not.toMatch(/redis:\/\/|\.listen\(/);
    const { app, log } = loggingApp();
    const urls: string[] = [];
    app.addHook('onRoute', ({ method, url }) => {
      if (method.includes('GET') && !url.includes('*')) urls.push(`${url.replace(/:\w+/g, '7')}?id=7`);
    });
    const given = surroundings(app, root, db);
    if (!wrap(code).includes('.register(wcf')) await app.register(wcf, pluginOptions(given));
    const result = await (await import(join(root, file))).default(given);
    arrange?.(given);
    await app.ready();

    const open = (url) => openPage(app, url);
    for (const url of urls) expect([url, (await open(url)).status, log]).toEqual([url, 200, []]);
    await check?.({ ...given, open, result });
    expect(log).toEqual([]);
  });
}
