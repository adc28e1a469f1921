import type { FastifyRequest } from 'fastify';
import type { User } from '../runtime/page-request.js';
import type { Context } from '../core/context.js';
import { assertTimeZone } from '../format/index.js';
import { canonicalLocale, negotiateLocale } from '../i18n/locale.js';
import { hash } from '../state/fingerprint.js';
import type { WcfOptions } from './options.js';

const NO_ROLES: ReadonlySet<string> = new Set();

export async function localeOf({ locale }: WcfOptions, request: FastifyRequest): Promise<string> {
  const chosen = typeof locale === 'function' ? await locale(request) : locale;
  return (chosen && canonicalLocale(chosen)) || negotiateLocale(request.headers['accept-language'], 'en');
}

/** `beanFor` reads a bean for the user as far as they are known before their roles. */
export async function identify(
  options: WcfOptions,
  request: FastifyRequest,
  beanFor: (user: User, name: string) => Promise<unknown>,
): Promise<User> {
  const timeZone =
    (typeof options.timeZone === 'function' ? await options.timeZone(request) : options.timeZone) || 'UTC';
  if (typeof options.timeZone === 'function') assertTimeZone(timeZone);
  const user = { locale: await localeOf(options, request), timeZone, roles: NO_ROLES };
  if (!options.roles) return user;
  const given = await options.roles(request, {
    bean: ((name: string) => beanFor(user, name)) as Context['bean'],
  });
  // One role given as a string must not be read as its letters.
  const roles = given ? new Set(typeof given === 'string' ? [given] : given) : NO_ROLES;
  return { ...user, roles, rolesHash: hash(JSON.stringify([...roles].sort())) };
}
