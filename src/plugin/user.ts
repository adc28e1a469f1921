import type { FastifyRequest } from 'fastify';
import type { User } from '../runtime/visit.js';
import { checkTimeZone } from '../format/index.js';
import { canonicalLocale, negotiateLocale } from '../i18n/locale.js';
import { hash } from '../state/fingerprint.js';
import type { WcfOptions } from './options.js';

const NO_ROLES: ReadonlySet<string> = new Set();

export async function localeOf({ locale }: WcfOptions, request: FastifyRequest): Promise<string> {
  const chosen = typeof locale === 'function' ? await locale(request) : locale;
  return (chosen && canonicalLocale(chosen)) || negotiateLocale(request.headers['accept-language'], 'en');
}

export async function identify(options: WcfOptions, request: FastifyRequest): Promise<User> {
  const timeZone =
    (typeof options.timeZone === 'function' ? await options.timeZone(request) : options.timeZone) || 'UTC';
  if (typeof options.timeZone === 'function') checkTimeZone(timeZone);
  const given = options.roles && (await options.roles(request));
  // One role given as a string must not be read as its letters.
  const roles = given ? new Set(typeof given === 'string' ? [given] : given) : NO_ROLES;
  const rolesHash = options.roles && hash(JSON.stringify([...roles].sort()));
  return { locale: await localeOf(options, request), timeZone, roles, rolesHash };
}
