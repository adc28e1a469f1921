import type { Readable } from 'node:stream';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Parameters } from '../runtime/input.js';
import type { Limits } from '../core/limits.js';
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

/**
 * Gives a function that counts a field, and tells whether it is within the limit. A box sends a marker,
 * `ID.valid`, beside its value. The markers are counted apart, so that a box counts once.
 */
export function fieldCounter(limit: number): (name: string) => boolean {
  let [values, markers] = [0, 0];
  return (name) => (name.endsWith('.valid') ? ++markers : ++values) <= limit;
}

export function parseUrlEncoded(text: string, limit: number): Fields {
  for (let count = 1, at = text.indexOf('&'); at >= 0; at = text.indexOf('&', at + 1)) {
    if (++count > 2 * limit) throw tooManyFields(limit);
  }
  const fields = Object.create(null) as Fields;
  const countField = fieldCounter(limit);
  for (const [name, value] of new URLSearchParams(text)) {
    if (!countField(name)) throw tooManyFields(limit);
    addField(fields, name, value);
  }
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
