import Fastify from 'fastify';
import wcf, { type Component } from 'fastify-wcf';
import { Visit } from '../../dist/dispatch/visit.js';
import { PageRenderer } from '../../dist/render/page-renderer.js';

/** Gives a function that renders the component as a request would, in a new view, but with no HTTP and no store. */
export async function rendererOf(
  component: Component,
  engine: 'compiled' | 'saxon',
  output: 'render' | 'xml' = 'render',
): Promise<() => Promise<string>> {
  let first: Visit | undefined;
  const watched: Component = {
    ...component,
    open(context) {
      first ??= context.visit;
      return component.open(context);
    },
  };
  const app = Fastify({ pluginTimeout: 0 });
  await app.register(wcf, { root: import.meta.dirname, engine, locale: 'en-US' });
  app.wcf.page('/', { components: [watched] });
  const { statusCode, body } = await app.inject('/');
  if (!first || statusCode !== 200) throw new Error(`The page answered ${statusCode}: ${body}`);
  const { site, page, session, context } = first;
  const { request, reply, locale, timeZone } = context;
  const user = { locale, timeZone, roles: new Set<string>() };
  return async () => {
    const view = session.viewOf(undefined, '/');
    const visit = new Visit({ site, page, request, reply, user, session }, view, false);
    await visit.components.preload();
    return new PageRenderer(visit)[output](component.id);
  };
}
