import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openPage } from 'fastify-wcf/testing';
import { createApp } from '../app.js';

test('a customer needs a name, and then shows in the table', async () => {
  const page = await openPage(await createApp(), '/');
  const refused = await page.fill('Credit limit', '1,200').press('Save');
  assert.match(refused.error('Name'), /required/);

  const saved = await refused.fill('Name', 'Ann').press('Save');
  assert.equal(saved.rows().at(-1).Name, 'Ann');
  assert.equal(saved.rows().at(-1)['Credit limit'], '1,200.00');
});
