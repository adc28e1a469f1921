import type { Context } from '../core/context.js';
import { WcfError } from '../errors.js';
import { BeanCodec } from '../state/bean-codec.js';

const SCOPES = ['request', 'tab', 'session', 'application'] as const;

export type BeanScope = (typeof SCOPES)[number];

/** A function alone makes a bean of `request` scope. */
export type BeanDefinition<Params = Record<string, string>> =
  | ((context: Context<Params>) => unknown)
  | {
      scope: BeanScope;
      create(context: Context<Params>): unknown;
      /** @internal Pages whose beans have the same text here share one bean. */
      sharedAs?: string;
    };

export type Class = abstract new (...args: never[]) => unknown;

export interface Bean {
  name: string;
  scope: BeanScope;
  create(context: Context): unknown;
  /** The route of the page that declares it; none for the plugin's. */
  page: string | undefined;
  codec: BeanCodec;
  /** The one instance of `application` scope. */
  instance?: Promise<unknown>;
}

export type SharedBeans = Map<string, Bean>;

export type BeanRegistry = ReadonlyMap<string, Bean>;

export function defineBeans(
  definitions: Record<string, BeanDefinition> | undefined,
  classes: readonly Class[],
  page?: string,
  shared = new Map<string, Bean>(),
): BeanRegistry {
  const beans = new Map<string, Bean>();
  for (const [name, definition] of Object.entries(definitions ?? {})) {
    const { scope, create } =
      typeof definition === 'function'
        ? { scope: 'request' as const, create: definition }
        : { ...definition };
    if (!SCOPES.includes(scope) || typeof create !== 'function') {
      throw new WcfError(
        'WCF_BEAN_INVALID',
        `The bean "${name}" must be a function, or { scope, create } with one of the scopes ${SCOPES.join(', ')}`,
      );
    }
    const sharedAs = typeof definition === 'function' ? undefined : definition.sharedAs;
    const bean = {
      name: sharedAs ?? name,
      scope,
      create,
      page: sharedAs ? undefined : page,
      codec: new BeanCodec(name, classes),
    };
    const key = `${scope} ${sharedAs}`;
    if (sharedAs) shared.set(key, Object.assign(shared.get(key) ?? bean, { create }));
    beans.set(name, shared.get(key) ?? bean);
  }
  return beans;
}
