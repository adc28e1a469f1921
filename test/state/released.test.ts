import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as wcf from 'fastify-wcf';
import { mount } from '../support/app.js';
import { addPages, FILES, OPTIONS, sightOf } from './released-site.js';

// One session that 0.1.0 stored, with a tab for each scene. A scene also holds what 0.1.0 showed next.
const FIXTURE = new URL('../fixtures/session-v1-whole.json', import.meta.url);
const { key, cookies, records, scenes } = JSON.parse(readFileSync(FIXTURE, 'utf8'));

async function newUser(store = wcf.memoryStore()) {
  const { app, client } = await mount(FILES, { ...OPTIONS, store });
  addPages(app, wcf);
  return client;
}

async function storedUser() {
  const store = wcf.memoryStore();
  const lease = await store.acquire(key);
  await lease.save(new Map(records), { active: true });
  await lease.release();
  return Object.assign(await newUser(store), { cookies: new Map(cookies) });
}

describe.each(Object.entries<any>(scenes))('%s, as 0.1.0 stored it', (_name, scene) => {
  const { url, link, submit, bookmark } = scene;

  test('opens again', async () => {
    expect(sightOf(await (await storedUser()).open(url))).toEqual(scene.reopened);
  });

  test('takes what the old page sends', async () => {
    const user = await storedUser();
    const page = link ? await user.open(link) : await user.follow(url, await user.post(url, submit));
    expect(sightOf(page)).toEqual(scene.continued);
  });

  test('opens from its bookmark', async () => {
    expect(sightOf(await (await newUser()).open(bookmark))).toEqual(scene.bookmarked);
  });
});
