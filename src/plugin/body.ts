import type { Readable } from 'node:stream';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Parameters } from '../dispatch/input.js';
import type { Limits } from '../dispatch/limits.js';
import { WcfError } from '../errors.js';

export type Fields = Record<string, string | string[]>;

/** The bodies that are still to be read. */
export const multipartBodies = new WeakMap<FastifyRequest, Readable>();

export function tooManyFields(limit: number): WcfError {
  const reason = `The request has more than ${limit} fields (the limit "fields")`;
  return new WcfError('WCF_LIMIT_FIELDS', reason, { statusCode: 413 });
}

export function addField(fields: Fields, name: string, value: string): void {
  const earlier = fields[name];
  if (earlier === undefined) fields[name] = value;
  else if (typeof earlier === 'string') fields[name] = [earlier, value];
  else earlier.push(value);
}

export function parseUrlEncoded(text: string, limit: number): Fields {
  for (let count = 1, at = text.indexOf('&'); at >= 0; at = text.indexOf('&', at + 1)) {
    if (++count > limit) throw tooManyFields(limit);
  }
  const fields = Object.create(null) as Fields;
  for (const [name, value] of new URLSearchParams(text)) addField(fields, name, value);
  return fields;
}

/** Replaces the parsers that the scope inherited. Hooks see `request.body` as @fastify/formbody would give it. */
export function useFormParsers(scope: FastifyInstance, limits: Limits): void {
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser(
    'application/x-www-form-urlencoded',
    { parseAs: 'buffer' },
    async (_request: FastifyRequest, body: Buffer) => parseUrlEncoded(body.toString(), limits.fields),
  );
  // It is read only after the host's hooks have let the request through, as it writes to disk.
  scope.addContentTypeParser('multipart/form-data', (request, payload, done) => {
    multipartBodies.set(request, payload);
    done(null, Object.create(null));
  });
}

export function parametersOf(fields: unknown): Parameters {
  return new Map(Object.entries(fields ?? {}).map(([name, value]) => [name, [value].flat().map(String)]));
}
