import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Fastify, { type FastifyInstance, type FastifyRequest } from 'fastify';
import { sayBuiltIn } from '../i18n/built-in.js';
import { negotiateLocale } from '../i18n/locale.js';
import { wcf } from '../pages/plugin.js';
import { headHtml, shellHtml } from '../render/html.js';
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

function notFoundPage(request: FastifyRequest): string {
  const language = negotiateLocale(request.headers['accept-language'], 'en').slice(0, 2);
  const lang = language === 'de' || language === 'fr' || language === 'es' ? language : 'en';
  const [title, text] = [sayBuiltIn(lang, 'wcf.error.notFoundTitle'), sayBuiltIn(lang, 'wcf.error.notFound')];
  return shellHtml({ lang, dir: 'ltr', title, head: headHtml(''), body: `<h1>${title}</h1><p>${text}</p>` });
}

export const command: Command = {
  usage: `Usage: wcf serve DIR [options]

Serves DIR/pages/NAME.xml at /NAME, with the plugin options that DIR/wcf.config.js exports, if there is one.

  --db FILE-OR-URL    The database of sql:query: an SQLite file, or a postgres:// URL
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
      app.setNotFoundHandler((request, reply) =>
        reply.code(404).type('text/html; charset=utf-8').send(notFoundPage(request)),
      );
      await listen(app, address);
    });
  },
};
