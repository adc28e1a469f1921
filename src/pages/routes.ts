import { randomUUID } from 'node:crypto';
import { unescape } from 'node:querystring';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { prefixAt, publicUrl, splitUrl } from '../runtime/urls.js';
import { WcfError } from '../errors.js';
import type { Mount } from '../plugin/mount.js';
import { addRoute } from '../plugin/page.js';
import type { PageRoute } from '../plugin/route.js';
import { loadLibrary, pageFiles, type Library } from './library.js';

const jspPathOf = (path: string): string => `${path === '/' ? '/index' : path}.jsp`;
const withoutJsp = (path: string): string => path.replace(/(\/index)?\.jsp$/, '') || '/';

/** For links and bookmarks from the time of JSP. */
function redirectFromJsp(
  { site }: Mount,
  path: string,
  request: FastifyRequest,
  reply: FastifyReply,
): FastifyReply {
  const url = publicUrl(site, request.url);
  const [, query] = splitUrl(url);
  return reply.redirect(prefixAt(site, url) + encodeURI(path) + (query && `?${query}`), 302);
}

/** Serves the page files and the pages of the definitions. */
export function servePageFiles(app: FastifyInstance, mount: Mount, prefix: string): void {
  if (mount.site.dev) return serveWhileEdited(app, mount, prefix);
  const { pages, compose } = loadLibrary(mount);
  mount.renderSetup.compose = compose;
  for (const [path, page] of pages) {
    mount.pages.push(page, ...page.variants);
    mount.paths.add(page.path);
    addRoute(app, mount, prefix, path, {}, () => page);
    app.get(prefix + jspPathOf(path), (request, reply) => redirectFromJsp(mount, path, request, reply));
  }
}

/** A new file needs no restart, and a mistake does not stop the server. What is no page is left to the host. */
function serveWhileEdited(app: FastifyInstance, mount: Mount, prefix: string): void {
  let library: Library | undefined;
  const current = (): Library => {
    if (library && !library.isStale()) return library;
    library = loadLibrary(mount);
    for (const page of library.pages.values()) mount.paths.add(page.path);
    return library;
  };
  mount.renderSetup.compose = (...args) => current().compose(...args);
  try {
    current();
  } catch (err) {
    app.log.error({ err }, 'The pages could not be loaded');
  }
  const exists = (path: string): boolean => {
    try {
      return current().pages.has(path);
    } catch {
      return mayBePage(mount, path);
    }
  };
  const pageAt = (path: string): PageRoute => {
    const page = current().pages.get(path);
    if (!page) throw new WcfError('WCF_PAGE_NOT_FOUND', `There is no page ${path}`, { statusCode: 404 });
    return page;
  };

  for (const path of library?.pages.keys() ?? []) {
    const onRequest = (_request: FastifyRequest, reply: FastifyReply, done: () => void): void =>
      exists(path) ? done() : reply.callNotFound();
    addRoute(app, mount, prefix, path, { onRequest }, () => pageAt(path));
    app.get(prefix + jspPathOf(path), { onRequest }, (request, reply) =>
      redirectFromJsp(mount, path, request, reply),
    );
  }

  // Pages that come later share a wildcard. Its constraint lets it stand beside one of the host's.
  const depth = mount.site.context.split('/').length;
  const pathOf = (url = ''): string => `/${unescape(splitUrl(url)[0].split('/').slice(depth).join('/'))}`;
  const constraint = addConstraint(app, (url) => {
    const path = pathOf(url);
    if (!exists(withoutJsp(path))) return undefined;
    return path.endsWith('.jsp') ? 'jsp' : 'page';
  });
  addRoute(app, mount, prefix, '/*', { constraints: { [constraint]: 'page' } }, ({ url }) =>
    pageAt(pathOf(url)),
  );
  app.get(`${prefix}/*`, { constraints: { [constraint]: 'jsp' } }, (request, reply) =>
    redirectFromJsp(mount, withoutJsp(pathOf(request.url)), request, reply),
  );
}

/** While the pages cannot be loaded, these paths show the mistake. */
function mayBePage(mount: Mount, path: string): boolean {
  if (mount.options.definitions !== undefined && path.startsWith('/page/')) return true;
  try {
    return pageFiles(mount).has(path);
  } catch {
    // The folder is missing.
    return path === '/';
  }
}

/** Lets routes depend on what `derive` makes of a request's URL, and gives the name for their `constraints`. */
function addConstraint(
  app: FastifyInstance,
  derive: (url: string | undefined) => string | undefined,
): string {
  // The router compiles the name into code, and each mount needs its own.
  const name = `wcf${randomUUID().slice(0, 8)}`;
  app.addConstraintStrategy({
    name,
    storage() {
      const routes = new Map();
      return {
        get: (value) => routes.get(value) ?? null,
        set: (value, route) => void routes.set(value, route),
      };
    },
    deriveConstraint: ({ url }) => derive(url),
  });
  return name;
}
