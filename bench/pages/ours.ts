import Fastify from 'fastify';
import wcf, { type Component } from 'fastify-wcf';
import { PageRenderer } from '../../dist/render/page-renderer.js';
import { OpenPage } from '../../dist/runtime/open-page.js';

/** Gives a function that renders the component as a request would, in a new view, but with no HTTP and no store. */
export async function rendererOf(
  component: Component,
  engine: 'compiled' | 'saxon',
  output: 'render' | 'xml' = 'render',
): Promise<() => Promise<string>> {
  let first: PageRenderer | undefined;
  const app = Fastify({ pluginTimeout: 0 });
  await app.register(wcf, { root: import.meta.dirname, engine, locale: 'en-US' });
  app.wcf.page('/', {
    components: [component],
    template: (page) => (first = page as PageRenderer).render(component),
  });
  const { statusCode, body } = await app.inject('/');
  if (!first || statusCode !== 200) throw new Error(`The page answered ${statusCode}: ${body}`);
  const { setup, openPage } = first;
  const { site, definition: page, session, user } = openPage;
  const { request, reply } = openPage.context;
  const pageRequest = { site, page, request, reply, user, session, url: '/', tabId: undefined, uploads: [] };
  return async () => {
    const again = new OpenPage(pageRequest, session.viewOf(undefined, '/'), false);
    await again.opened.preload();
    return new PageRenderer(again, setup)[output](component.id);
  };
}
