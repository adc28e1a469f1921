import { afterEach } from 'vitest';
import Fastify from 'fastify';
import wcf, { form } from 'fastify-wcf';
import { Client } from './client.js';
import { folderWith } from './files.js';

const apps: any[] = [];
afterEach(() => Promise.all(apps.splice(0).map((app) => app.close())).then(() => {}));

/** A Fastify instance whose warnings and errors are collected in `log`. It is closed after the test. */
export function loggingApp(options = {}) {
  const log: any[] = [];
  const app = Fastify({
    logger: { level: 'warn', stream: { write: (line) => log.push(JSON.parse(line)) } },
    forceCloseConnections: true,
    ...options,
  });
  apps.push(app);
  return { app, log };
}

/** The plugin, mounted on a root that holds the files. */
export async function mount(files = {}, options = {}) {
  const { app, log } = loggingApp();
  const root = folderWith(files);
  await app.register(wcf, { root, ...options });
  return { app, log, root, client: new Client(app) };
}

export const SAVE = '<button id="$id.save" action="validate" label="Save"/>';

export const xform = (body: string, buttons = SAVE) =>
  `<xform style="twocolumn">${body}<buttons>${buttons}</buttons></xform>`;

/** Opens a page at `/` with one form, whose id is `f`. */
export async function openForm(
  xml: string,
  model,
  { plugin = {}, page = {}, options = {}, files = {}, headers = {} }: any = {},
) {
  const site = await mount({ 'form.xml': xml, ...files }, plugin);
  site.app.wcf.page('/', {
    components: [form({ id: 'f', xmlUri: 'form.xml', model: () => model, ...options })],
    ...page,
  });
  site.client.headers = headers;
  return { ...site, page: await site.client.open('/') };
}

export const skin = (body: string, top = '') =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${top}${body}</xsl:stylesheet>`;
