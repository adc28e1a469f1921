import { expect, test } from 'vitest';
import { startServer } from '../support/cli.js';
import { Client } from '../support/client.js';
import { projectWith } from '../support/project.js';
import { blocksOf } from './markdown.js';

const DATA = `
const customer = { name: 'Ann', credit: { limit: 1 }, saves: 0, async save() { this.saves++; } };
const customers = { find: (id: string) => (id === '7' ? customer : undefined) };
const orders = { of: (id: string) => [{ id: 1, item: 'Lamp ' + id, saves: customer.saves }] };
`;

async function checkExample(doc) {
  const first = (wanted) => blocksOf(doc).find(({ language }) => language === wanted)!.code;
  const code = first('ts').replace(
    /await app\.listen.*/,
    "console.log('Listening on ' + (await app.listen({ host: '127.0.0.1', port: 0 })));",
  );
  const cwd = projectWith({ 'server.ts': DATA + code, 'forms/customer.xml': first('xml') });
  const { app } = await startServer(['--import', 'tsx', 'server.ts'], { cwd });
  const saved = await (await new Client(app).open('/customers/7')).fill({ 'Credit limit': '2500' }).enter();
  expect(saved.value('Credit limit')).toBe('2,500.00');
  expect(saved.text).toMatch(/Lamp 7 ?1/);
}

test("the README's example runs", () => checkExample('README.md'));
