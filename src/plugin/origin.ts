import type { FastifyRequest } from 'fastify';
import { WcfError } from '../errors.js';

function isOwn(url: string, request: FastifyRequest): boolean {
  if (!URL.canParse(url)) return false;
  const { protocol, host } = new URL(url);
  const own = `${protocol}//${request.host}`;
  // Behind a proxy that ends TLS we may not know our own scheme, so only a downgrade is told apart.
  return (
    URL.canParse(own) && new URL(own).host === host && (protocol === 'https:' || request.protocol === 'http')
  );
}

function comesFromUs(request: FastifyRequest, origins: readonly string[]): boolean {
  const { origin, referer, 'sec-fetch-site': site } = request.headers;
  if (origin !== undefined && origins.includes(origin)) return true;
  // Only a browser sets this, and it stays right behind a proxy that changes the host.
  if (site !== undefined) return site === 'same-origin' || site === 'none';
  const source = origin ?? referer;
  return source === undefined || isOwn(source, request);
}

function sourceOf({ headers }: FastifyRequest): string {
  const source = headers.origin ?? headers.referer ?? '';
  return URL.canParse(source) ? new URL(source).origin : source || 'another site';
}

/** Refuses an event that a page of another origin sent. */
export function assertOwnOrigin(request: FastifyRequest, origins: readonly string[] = []): void {
  if (comesFromUs(request, origins)) return;
  const source = sourceOf(request);
  const own = `${request.protocol}://${request.host}`;
  let reason = `A submit came from ${source} to ${own}, and the first is not among the "origins"`;
  if (request.headers['sec-fetch-site'] === undefined && URL.canParse(source)) {
    // Over plain HTTP, a proxy that changes the host looks like this, and then nobody can submit.
    reason +=
      '. If both are this site, a proxy has changed the Host header. Have it pass Host on with its port, or send ' +
      `X-Forwarded-Host and set Fastify's "trustProxy", or add "${source}" to the option "origins"`;
    request.log.warn(reason);
  }
  throw new WcfError('WCF_FOREIGN_ORIGIN', reason, { statusCode: 403 });
}
