import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { FastifyInstance } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { MountedSite } from '../runtime/site.js';
import { resolveWithin } from '../xml/files.js';

const STYLESHEETS = fileURLToPath(new URL('../../stylesheets', import.meta.url));
const SCRIPTS = new URL('../../dist/browser/', import.meta.url);

/** An application's `wcf` folder may also hold forms and skins, which are never served. */
const MEDIA_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.png': 'image/png',
  '.gif': 'image/gif',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.webp': 'image/webp',
  '.svg': 'image/svg+xml',
  '.ico': 'image/x-icon',
  '.woff2': 'font/woff2',
};

interface Asset {
  /** Only if it is not the one that the address implies. */
  type?: string;
  content: Buffer;
  etag: string;
}

const assetOf = (content: Buffer): Asset => ({
  content,
  etag: `"${createHash('sha256').update(content).digest('base64url').slice(0, 16)}"`,
});

/** Each component's CSS lies beside its templates. Browsers get them as one file, `base.css` first. */
async function readOwnCss(): Promise<Asset> {
  const names = new Set([
    'base.css',
    ...(await readdir(STYLESHEETS)).filter((name) => name.endsWith('.css')).sort(),
  ]);
  return assetOf(
    Buffer.concat(await Promise.all([...names].map((name) => readFile(join(STYLESHEETS, name))))),
  );
}

/** The application's `theme.css` follows our rules, so that a theme needs no template to link it. */
async function readThemedCss(folders: string[]): Promise<Asset> {
  const [own, theme] = await Promise.all([readOwnCss(), readAsset(folders, 'theme.css')]);
  // Decoding drops a byte-order mark, which would spoil the first selector.
  return theme ? assetOf(Buffer.from(`${own.content}\n${new TextDecoder().decode(theme.content)}`)) : own;
}

async function readAsset(folders: string[], name: string): Promise<Asset | undefined> {
  for (const folder of folders) {
    try {
      return assetOf(await readFile(resolveWithin(folder, name)));
    } catch {
      // Not in this folder, or not a name that may be read.
    }
  }
  if (name === 'wcf.js' || name === 'wcf-lookup.js') return assetOf(await readFile(new URL(name, SCRIPTS)));
  return name === 'wcf.css' ? readThemedCss(folders) : undefined;
}

/** The default skin asks for the SVG twin of one of our PNGs. An application's PNG replaces both. */
async function findAsset(folders: string[], name: string): Promise<Asset | undefined> {
  const own = folders.slice(0, 1);
  if (name.endsWith('.svg') && !(await readAsset(own, name))) {
    const png = await readAsset(own, name.replace(/svg$/, 'png'));
    if (png) return { ...png, type: 'image/png' };
  }
  return readAsset(folders, name);
}

/** Serves `CONTEXT/wcf/…`: the application's file of that name, else ours. */
export function serveAssets(app: FastifyInstance, prefix: string, site: MountedSite): void {
  const folders = [join(site.root, 'wcf'), join(STYLESHEETS, 'assets')];
  const cache = new LRUCache<string, Asset>({
    maxSize: 16_000_000,
    sizeCalculation: ({ content }) => content.length + 200,
  });
  app.get<{ Params: { '*': string } }>(`${prefix}/wcf/*`, async (request, reply) => {
    const name = request.params['*'];
    const type = MEDIA_TYPES[extname(name).toLowerCase()];
    const asset = type && ((!site.dev && cache.get(name)) || (await findAsset(folders, name)));
    if (!asset) return reply.callNotFound();
    cache.set(name, asset);
    reply.header('etag', asset.etag).header('cache-control', site.dev ? 'no-cache' : 'public, max-age=300');
    if (request.headers['if-none-match']?.includes(asset.etag)) return reply.code(304).send();
    return reply
      .type(asset.type ?? type)
      .header('x-content-type-options', 'nosniff')
      .send(asset.content);
  });
}
