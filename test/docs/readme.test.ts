import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { startServer } from '../support/cli.js';
import { Client } from '../support/client.js';
import { CHECKOUT, codeBlocks, projectWith, typeErrors } from '../support/project.js';
import { describeShared, sharedPath } from '../support/shared.js';

const DATA = `
const customer = { name: 'Ann', credit: { limit: 1 }, saves: 0, async save() { this.saves++; } };
const customers = { find: (id: string) => (id === '7' ? customer : undefined) };
const orders = { of: (id: string) => [{ id: 1, item: 'Lamp ' + id, saves: customer.saves }] };
`;

async function checkExample(file) {
  const code = codeBlocks(file, 'ts')[0].replace(
    /await app\.listen.*/,
    "console.log('Listening on ' + (await app.listen({ host: '127.0.0.1', port: 0 })));",
  );
  const misspelt =
    "// @ts-expect-error The path has no such parameter.\nvoid (() => app.wcf.page('/:id', { beans: { a: ({ params }) => params.di } }));\n";
  const cwd = projectWith({
    'server.ts': DATA + code + misspelt,
    'forms/customer.xml': codeBlocks(file, 'xml')[0],
  });
  expect(await typeErrors(cwd)).toBe('');
  const { app } = await startServer(['--import', 'tsx', 'server.ts'], { cwd });
  const saved = await (await new Client(app).open('/customers/7')).fill({ 'Credit limit': '2500' }).enter();
  expect(saved.value('Credit limit')).toBe('2,500.00');
  expect(saved.text).toMatch(/Lamp 7 ?1/);
}

test("the README's example type-checks and runs", () => checkExample(join(CHECKOUT, 'README.md')));

describeShared('the design', () => {
  test('its first example type-checks and runs', () => checkExample(sharedPath('design.md')));
});
