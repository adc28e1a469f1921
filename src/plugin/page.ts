import type { FastifyInstance, FastifyRequest } from 'fastify';
import { defineBeans } from '../runtime/bean-definitions.js';
import type { Component } from '../core/component.js';
import { WcfError } from '../errors.js';
import { useFormParsers } from './body.js';
import { sendError } from './error-page.js';
import type { Mount } from './mount.js';
import { assertPageOptions, PAGE_OPTIONS } from './option-kinds.js';
import type { PageOptions } from './options.js';
import type { PageRoute } from './route.js';
import { serve } from './serve.js';

function componentsById(path: string, components: readonly Component[]): Map<string, Component> {
  const byId = new Map<string, Component>();
  for (const component of components) {
    const id: unknown = component?.id;
    const refuse = (reason: string): WcfError =>
      new WcfError('WCF_COMPONENT_INVALID', `In the page ${path}, ${reason}`);
    if (typeof id !== 'string' || !/^\p{L}[\p{L}\p{N}_.-]*$/u.test(id) || id in Object.prototype) {
      throw refuse(
        `a component's id must start with a letter and hold only letters, digits, _ . and -, but is ${JSON.stringify(id)}`,
      );
    }
    if (typeof component.open !== 'function') throw refuse(`the component "${id}" has no open()`);
    if (byId.has(id)) throw refuse(`two components have the id "${id}"`);
    byId.set(id, component);
  }
  return byId;
}

/** `route` is the whole path, with all prefixes. */
export function definePage(mount: Mount, route: string, options: PageOptions): PageRoute {
  assertPageOptions(options, route);
  const { components = [], beans, actions, connect = [], strict = false } = options;
  const { role, title, template = mount.options.template, contentType } = options;
  const page: PageRoute = {
    path: route,
    components: componentsById(route, components),
    beans: defineBeans(beans, mount.options.classes ?? [], route, mount.sharedBeans),
    actions: new Map(Object.entries({ ...mount.options.actions, ...actions })),
    connections: connect,
    strict,
    role,
    title,
    template,
    contentType,
  };
  const unknown = connect.flat().find((id) => !page.components.has(id));
  if (unknown !== undefined) {
    throw new WcfError(
      'WCF_COMPONENT_UNKNOWN',
      `The page ${route} connects "${unknown}", but has no such component`,
    );
  }
  return page;
}

export function addPage(
  app: FastifyInstance,
  mount: Mount,
  prefix: string,
  path: string,
  options: PageOptions,
): void {
  const page = definePage(mount, app.prefix.replace(/\/$/, '') + prefix + path, options);
  mount.pages.push(page);
  mount.paths.add(page.path);
  const routeOptions = Object.fromEntries(
    Object.entries(options).filter(([name]) => !Object.hasOwn(PAGE_OPTIONS, name)),
  );
  addRoute(app, mount, prefix, path, routeOptions, () => page);
}

export function addRoute(
  app: FastifyInstance,
  mount: Mount,
  prefix: string,
  path: string,
  routeOptions: object,
  pageFor: (request: FastifyRequest) => PageRoute,
): void {
  // A scope of its own keeps our body parsers from the host's routes.
  void app.register(
    async (scope) => {
      useFormParsers(scope, mount.site.limits);
      scope.setErrorHandler((error, request, reply) => {
        // What the host's hooks throw is for the host's own handler.
        const code = (error as { code?: unknown } | undefined)?.code;
        if (typeof code !== 'string' || !/^(FST_ERR_CTP_|WCF_)/.test(code)) throw error;
        return sendError(mount, request, reply, error);
      });
      scope.route({
        bodyLimit: mount.site.limits.bodySize,
        ...routeOptions,
        method: ['GET', 'POST'],
        url: path,
        handler: (request, reply) => serve(mount, pageFor(request), request, reply),
      });
    },
    { prefix },
  );
}
