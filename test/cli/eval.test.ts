import { expect, test } from 'vitest';
import { runWcf } from '../support/cli.js';
import { folderWith } from '../support/files.js';

const cwd = folderWith({
  'm.json': JSON.stringify({ h: 2, lines: [{ price: 0.1 }, { price: 0.2 }] }),
  'm.xml': '<order><line><price>1.10</price></line><line><price>2.20</price></line></order>',
});
const run = (...args) => runWcf(['eval', ...args], { cwd });

test.each([
  [['Sum(lines, price)', '--model', 'm.json'], 0.3],
  [['--model=m.json', '-h * 2'], -4],
  [['-1'], -1],
  [['1 / 0'], 'Infinity'],
  [['Number(Sum(line, price))', '--model', 'm.xml'], 3.3],
  [['Format(1.5, "0.00")', '--locale', 'de'], '1,50'],
])('prints %j as JSON', async (args, value) => {
  const { status, stdout, stderr } = await run(...args);
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toEqual(value);
});

test('a fault shows its column', async () => {
  const { status, stdout, stderr } = await run('Sum(lines, prise)', '--model', 'm.json');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^column 12: .*Did you mean "price"\?.*\n {2}Sum\(lines, prise\)\n {13}\^\n$/);
});

test.each([[[]], [['1', '2']], [['1', '--model']], [['1', '--modle', 'x']], [['1', '--locale', '?']]])(
  '%j is a wrong call',
  async (args) => {
    expect((await run(...args)).status).toBe(2);
  },
);
