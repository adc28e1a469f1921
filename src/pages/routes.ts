import type { FastifyInstance, FastifyRequest } from 'fastify';
import { splitUrl } from '../dispatch/urls.js';
import { WcfError } from '../errors.js';
import type { Mount } from '../plugin/mount.js';
import { addRoute, type PageRoute } from '../plugin/page.js';
import { loadLibrary, type Library } from './library.js';

/** Serves the page files and the pages of the definitions. */
export function servePageFiles(app: FastifyInstance, mount: Mount, prefix: string): void {
  if (mount.site.dev) return serveWhileEdited(app, mount, prefix);
  const { pages, compose } = loadLibrary(mount);
  mount.site.compose = compose;
  for (const [path, page] of pages) {
    mount.pages.push(page, ...page.variants);
    mount.paths.add(page.path);
    addRoute(app, mount, prefix, path, {}, () => page);
    // For links and bookmarks from the time of JSP.
    app.get(`${prefix}${path === '/' ? '/index' : path}.jsp`, (request, reply) => {
      const [, query] = splitUrl(request.url);
      return reply.redirect(encodeURI(page.path) + (query && `?${query}`), 302);
    });
  }
}

/** One route takes all that no other does, so that a new file needs no restart, and a mistake does not stop the server. */
function serveWhileEdited(app: FastifyInstance, mount: Mount, prefix: string): void {
  let library: Library | undefined;
  const current = (): Library => {
    if (library && !library.isStale()) return library;
    library = loadLibrary(mount);
    for (const page of library.pages.values()) mount.paths.add(page.path);
    return library;
  };
  mount.site.compose = (...args) => current().compose(...args);
  try {
    current();
  } catch (err) {
    app.log.error({ err }, 'The pages could not be loaded');
  }
  const pageFor = (request: FastifyRequest): PageRoute => {
    const name = `/${(request.params as Record<string, string>)['*'] ?? ''}`;
    const page = current().pages.get(name.replace(/(\/index)?\.jsp$/, '') || '/');
    if (!page) throw new WcfError('WCF_PAGE_NOT_FOUND', `There is no page ${name}`, { statusCode: 404 });
    return page;
  };
  addRoute(app, mount, prefix, '/*', {}, pageFor);
}
