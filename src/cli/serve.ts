import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Fastify, { type FastifyInstance, type FastifyRequest } from 'fastify';
import { Bundles } from '../i18n/bundles.js';
import { directionOf, negotiateLocale } from '../i18n/locale.js';
import { wcf } from '../pages/plugin.js';
import { escapeHtml, headHtml, shellHtml } from '../render/html.js';
import { parseArguments, type Command } from './arguments.js';
import { readConfig } from './config.js';
import { addressOf, listen, LISTEN_OPTIONS, LISTEN_USAGE } from './listen.js';
import { plainLogger } from './logger.js';
import { startWithStore, STORE_OPTIONS, STORE_USAGE } from './store.js';

const OPTIONS = {
  ...LISTEN_OPTIONS,
  ...STORE_OPTIONS,
  dev: { type: 'boolean' },
  db: { type: 'string' },
} as const;

function notFoundPage(request: FastifyRequest, bundles: Bundles): string {
  const locale = negotiateLocale(request.headers['accept-language'], 'en');
  const { say } = bundles.translator(locale);
  const [title, text] = [say('wcf.error.notFoundTitle'), say('wcf.error.notFound')];
  const lang = text === bundles.translator('en').say('wcf.error.notFound') ? 'en' : locale.split('-')[0]!;
  const body = `<h1>${escapeHtml(title)}</h1><p>${escapeHtml(text)}</p>`;
  return shellHtml({ lang, dir: directionOf(lang), title, head: headHtml(''), body });
}

export const command: Command = {
  usage: `Usage: wcf serve DIR [options]

Serves DIR/pages/NAME.xml at /NAME, with the plugin options that DIR/wcf.config.js exports, if there is one.

  --db FILE-OR-URL    The database of sql:query: an SQLite file, or a postgres:// or mysql:// URL
  --dev               Shows edited files at the next request, and mistakes in the page
${STORE_USAGE}${LISTEN_USAGE}`,

  async run(args) {
    const { values, positionals } = parseArguments(args, OPTIONS, ['DIR']);
    const address = addressOf(values);
    const root = resolve(positionals[0]!);
    const config = await readConfig(root);
    const hasPages = existsSync(join(root, 'pages')) || config.definitions === undefined;
    const app: FastifyInstance = Fastify({ loggerInstance: plainLogger(true), forceCloseConnections: true });
    const db =
      values.db === undefined ? undefined : await (await import('../sql/index.js')).openDatabase(values.db);
    if (db) app.addHook('onClose', () => db.destroy());
    await startWithStore(values.store, async (store) => {
      await app.register(wcf, {
        pages: hasPages ? 'pages' : undefined,
        ...config,
        root: resolve(root, config.root ?? '.'),
        db: db ?? config.db,
        store: store ?? config.store,
        dev: values.dev ?? config.dev,
      });
      const dir = resolve(root, config.root ?? '.', config.bundles ?? '.');
      const bundles = new Bundles({ dir, defaultBundle: config.bundle });
      app.setNotFoundHandler((request, reply) =>
        reply.code(404).type('text/html; charset=utf-8').send(notFoundPage(request, bundles)),
      );
      await listen(app, address);
    });
  },
};
