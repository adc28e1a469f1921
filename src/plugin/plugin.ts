import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance, FastifyPluginAsync } from 'fastify';
import fastifyPlugin from 'fastify-plugin';
import { tidyPrefix } from '../runtime/urls.js';
import { serveAssets } from './assets.js';
import { createMount, type Mount } from './mount.js';
import type { PageOptions, Wcf, WcfOptions } from './options.js';
import { addPage } from './page.js';
import { changeSession } from './session-control.js';

async function prepare({ site, renderSetup, pages }: Mount): Promise<void> {
  for (const page of pages) {
    for (const component of page.components.values()) {
      for (const part of [component, ...(component.parts ?? [])]) await part.prepare?.(site);
      await renderSetup.skins.prepare(component.xslUri);
    }
  }
}

/** SaxonJS may need longer for a skin than Fastify gives a hook. The server then starts, and the skin's pages wait. */
async function prepareInTime(app: FastifyInstance, mount: Mount): Promise<void> {
  const preparing = prepare(mount);
  const { pluginTimeout } = app.initialConfig;
  if (!pluginTimeout) return preparing;
  const inTime = await Promise.race([
    preparing.then(() => true),
    sleep(pluginTimeout * 0.8, false, { ref: false }),
  ]);
  if (!inTime)
    preparing.catch((err: unknown) => app.log.error({ err }, 'A form or skin could not be loaded'));
}

/** Adds the routes of a higher layer. */
type Extension = (app: FastifyInstance, mount: Mount, prefix: string) => Promise<void>;

async function register(app: FastifyInstance, options: WcfOptions, extend: Extension): Promise<void> {
  // Fastify applies no `prefix` to a plugin that shares its parent's scope, as this one must.
  const prefix = tidyPrefix(options.prefix ?? '');
  const base = app.prefix;
  const mount = createMount(app, options, tidyPrefix(base + prefix));

  app.decorate('wcf', {
    getter(this: FastifyInstance): Wcf {
      return {
        renewSession: (request, reply) => changeSession(mount, 'renew', request, reply),
        endSession: (request, reply) => changeSession(mount, 'end', request, reply),
        page: (path, page) =>
          addPage(this, mount, this.prefix === base ? prefix : '', path, page as PageOptions),
      };
    },
  });
  serveAssets(app, prefix, mount.site);
  await extend(app, mount, prefix);
  app.addHook('onReady', () => prepareInTime(app, mount));
  app.addHook('onClose', async () => {
    await mount.site.uploads.close(options.store !== undefined);
    await mount.store.close?.();
  });
}

export function createPlugin(extend: Extension): FastifyPluginAsync<WcfOptions> {
  const plugin: FastifyPluginAsync<WcfOptions> = (app, options) => register(app, options, extend);
  return fastifyPlugin(plugin, { name: 'fastify-wcf', fastify: '5.x' });
}
