/* eslint-disable @typescript-eslint/no-require-imports -- a CommonJS application */
const assert = require('node:assert/strict');
const Fastify = require('fastify');

async function serve({ default: wcf, form }) {
  const app = Fastify();
  await app.register(wcf, { root: __dirname });
  app.wcf.page('/', { components: [form({ id: 'edit', xmlUri: 'form.xml', model: { name: 'Ann' } })] });
  assert.match((await app.inject('/')).body, /value="Ann"/);
}

async function main() {
  // Node.js requires ES modules from 20.19 and 22.12.
  if (process.features.require_module) {
    await serve(require('fastify-wcf'));
    assert.equal(typeof require('fastify-wcf/xslt').loadStylesheet, 'function');
    assert.equal(typeof require('fastify-wcf/testing').openPage, 'function');
  }
  await serve(await import('fastify-wcf'));
}

main();
