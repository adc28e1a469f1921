import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { redisStore } from 'fastify-wcf/redis';
import { openForm, xform } from '../support/app.js';
import { describeRedis, startRedis } from '../support/redis.js';

const FORM = xform(
  '<textField type="string" modelReference="name" label="Name"/>',
  '<button action="validate" label="Save" actionReference="save"/>',
);

describeRedis('when Redis loses data', () => {
  let redis;
  beforeAll(async () => void (redis = await startRedis()));
  beforeEach(() => {
    redis.command('config', 'set', 'maxmemory', '0');
    redis.command('config', 'resetstat');
    redis.command('flushall');
  });

  async function editor(during = (): unknown => undefined, options = {}) {
    const model = { name: 'Ann' };
    const saved: string[] = [];
    async function save({ notify }) {
      saved.push(model.name);
      await during();
      notify('Saved');
    }
    const plugin = { store: redisStore(redis.url, options), actions: { save } };
    return { ...(await openForm(FORM, model, { plugin })), model, saved };
  }

  const sessionKey = () => redis.command('keys', '*}');
  const causes = (log) => log.map(({ err }) => err?.message).join('\n');

  /** Writes 8 MB of keys that expire after our locks, into 1 MB of room. */
  function fill(policy: string) {
    const used = Number(/used_memory:(\d+)/.exec(redis.command('info', 'memory'))![1]);
    redis.command('config', 'set', 'maxmemory-policy', policy);
    for (let i = 0; i < 8; i++) {
      redis.command('setrange', `filler${i}`, '1000000', 'x');
      redis.command('expire', `filler${i}`, '600');
    }
    redis.command('config', 'set', 'maxmemory', String(used + 1_000_000));
    redis.command('set', 'last', '1');
  }

  test('a page that is newer than the snapshot comes back with its text', async () => {
    const { page, model, saved } = await editor();
    const snapshot = await page.fill('Name', 'Bea').press('Save');
    redis.command('save');
    const newer = await snapshot.fill('Name', 'Cy').press('Save');
    redis.command('config', 'set', 'save', '');
    await redis.stop();
    await redis.start();

    const back = await newer.fill('Name', 'Di').press('Save');
    expect([back.status, back.value('Name'), model.name]).toEqual([200, 'Di', 'Cy']);
    expect(back.notices).toEqual([expect.stringMatching(/had expired/)]);
    await back.press('Save');
    expect(saved).toEqual(['Bea', 'Cy', 'Di']);
  });

  test('a session that goes during an action is stored whole again', async () => {
    const removed: string[] = [];
    const { page, saved, log } = await editor(() => removed.push(redis.command('del', sessionKey())));
    const after = await page.fill('Name', 'Bea').press('Save');
    expect([after.status, after.notices]).toEqual([200, ['Saved']]);
    expect(Math.round(redis.command('ttl', sessionKey()) / 3600)).toBe(8);
    // The first submit is still known as a replay.
    await page.press('Save');
    await after.fill('Name', 'Cy').press('Save');
    expect([saved, removed, log]).toEqual([['Bea', 'Cy'], ['1', '1'], []]);
  });

  test('an evicted lock is put down to the policy', async () => {
    const { page, log } = await editor(() => fill('volatile-ttl'));
    expect((await page.press('Save')).status).toBe(503);
    expect(causes(log)).toMatch(/evicted \d+ keys by the policy volatile-ttl.*volatile-lru/);
    expect(causes(log)).not.toContain('lockTime');
  });

  test('a lock that goes with no eviction is put down to neither', async () => {
    const { page, log } = await editor(() => redis.command('flushall'));
    expect((await page.press('Save')).status).toBe(503);
    expect(causes(log)).toMatch(/evicted nothing, so it restarted/);
  });

  test('a lock that runs out is put down to lockTime', async () => {
    const { page, log } = await editor(() => sleep(1100), { lockTime: 1000 });
    expect((await page.press('Save')).status).toBe(503);
    expect(causes(log)).toContain('1000 ms (lockTime)');
  });

  test('a Redis that is full and evicts nothing is called full', async () => {
    const { page, log, saved } = await editor();
    fill('noeviction');
    expect([(await page.press('Save')).status, saved]).toEqual([503, []]);
    expect(causes(log)).toMatch(/^Redis is full/);
  });
});
