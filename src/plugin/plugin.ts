import type { FastifyInstance, FastifyPluginAsync } from 'fastify';
import fastifyPlugin from 'fastify-plugin';
import { serveAssets } from './assets.js';
import { createMount, type Mount } from './mount.js';
import type { PageOptions, Wcf, WcfOptions } from './options.js';
import { addPage } from './page.js';

const tidy = (prefix: string): string => `/${prefix}`.replace(/\/+/g, '/').replace(/\/$/, '');

async function prepare({ site, pages }: Mount): Promise<void> {
  for (const page of pages) {
    for (const component of page.components.values()) {
      for (const part of [component, ...(component.parts ?? [])]) await part.prepare?.(site);
      await site.skins.prepare(component.xslUri);
    }
  }
}

const plugin: FastifyPluginAsync<WcfOptions> = async (app, options) => {
  // Fastify applies no `prefix` to a plugin that shares its parent's scope, as this one must.
  const prefix = tidy(options.prefix ?? '');
  const base = app.prefix;
  const mount = createMount(app, options, tidy(base + prefix));

  app.decorate('wcf', {
    getter(this: FastifyInstance): Wcf {
      return {
        page: (path, page) =>
          addPage(this, mount, this.prefix === base ? prefix : '', path, page as PageOptions),
      };
    },
  });
  serveAssets(app, prefix, mount.site);
  app.addHook('onReady', () => prepare(mount));
  app.addHook('onClose', async () => {
    await mount.site.uploads.close(options.store !== undefined);
    await mount.store.close?.();
  });
};

export const wcf = fastifyPlugin(plugin, { name: 'fastify-wcf', fastify: '5.x' });
