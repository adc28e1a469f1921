import { parse, serialize } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { MountedSite } from '../runtime/site.js';
import { hash } from '../state/fingerprint.js';

/** Plugins under different prefixes have different stores, so each needs its own cookie. */
function cookieName({ publicPrefix, context }: MountedSite): string {
  const prefix = publicPrefix + context;
  return prefix ? `wcf.sid.${hash(prefix)}` : 'wcf.sid';
}

export function readSessionId(site: MountedSite, request: FastifyRequest): string | undefined {
  const { cookie } = request.headers;
  const id = cookie && parse(cookie)[cookieName(site)];
  return id && /^[\w-]{32}$/.test(id) ? id : undefined;
}

export function sendSessionId(
  site: MountedSite,
  request: FastifyRequest,
  reply: FastifyReply,
  id: string,
): void {
  const secure = request.protocol === 'https';
  reply.header(
    'set-cookie',
    serialize(cookieName(site), id, { path: '/', httpOnly: true, sameSite: 'lax', secure }),
  );
}

export function clearSessionId(site: MountedSite, reply: FastifyReply): void {
  reply.header(
    'set-cookie',
    serialize(cookieName(site), '', { path: '/', httpOnly: true, sameSite: 'lax', maxAge: 0 }),
  );
}
