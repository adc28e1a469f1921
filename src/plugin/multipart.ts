import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { BusboyHeaders } from '@fastify/busboy';
import type { FastifyRequest } from 'fastify';
import type { MountedSite } from '../runtime/site.js';
import { WcfError } from '../errors.js';
import type { Upload } from '../state/uploads.js';
import { addField, fieldCounter, tooManyFields, type Fields } from './body.js';

const MAX_FILES = 100;

/** So much past `uploadSize` is read and thrown away, to reach the text that follows the file. */
const MAX_SKIPPED = 2 ** 30;

export interface Multipart {
  fields: Fields;
  files: Map<string, Upload>;
}

function tooLarge(what: string, limit: number, name: 'bodySize' | 'uploadSize'): WcfError {
  const code = name === 'bodySize' ? 'WCF_LIMIT_BODY_SIZE' : 'WCF_LIMIT_UPLOAD_SIZE';
  return new WcfError(code, `${what} larger than ${limit} bytes (the limit "${name}")`, { statusCode: 413 });
}

const tooManyFiles = (): WcfError =>
  new WcfError('WCF_LIMIT_FIELDS', `The request has more than ${MAX_FILES} files`, { statusCode: 413 });

const malformed = (cause: unknown): WcfError =>
  new WcfError('WCF_BODY_MALFORMED', 'The multipart body is broken or incomplete', {
    cause,
    statusCode: 400,
  });

/** Browsers write a quote as %22. Some send the folder too. */
function baseName(name: string): string {
  const last = name.split(/[/\\]/).at(-1)!;
  return /^\.+$/.test(last) ? 'file' : last.replaceAll('%22', '"').replace(/\p{Cc}/gu, '');
}

/** Streams the files to disk. `created` gets the id of each, also when this fails, for the caller to remove. */
export async function readMultipart(
  request: FastifyRequest,
  body: Readable,
  site: MountedSite,
  created: string[],
): Promise<Multipart> {
  const { uploadSize, fields: maxFields } = site.limits;
  const bodySize = request.routeOptions.bodyLimit;
  const uploadTooLarge = (): WcfError => tooLarge('The files are', uploadSize, 'uploadSize');
  const maxTotal = uploadSize + bodySize + MAX_SKIPPED;
  if (Number(request.headers['content-length']) > maxTotal) throw uploadTooLarge();

  const { Busboy } = await import('@fastify/busboy');
  const result: Multipart = { fields: Object.create(null) as Fields, files: new Map() };
  const writes: Promise<unknown>[] = [];
  const abort = new AbortController();
  const countField = fieldCounter(maxFields);
  let [total, fileBytes, textBytes] = [0, 0, 0];

  async function store(field: string, stream: Readable, name: string, type: string): Promise<void> {
    const { id, path } = await site.uploads.create();
    created.push(id);
    const hash = createHash('sha256');
    let size = 0;
    let pastLimit: number | undefined;
    async function* measure(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
      for await (const chunk of chunks) {
        size += chunk.length;
        if (pastLimit !== undefined) continue;
        if ((fileBytes += chunk.length) > uploadSize) {
          pastLimit = uploadSize;
          // The files after it may still fit.
          fileBytes -= size;
          continue;
        }
        hash.update(chunk);
        yield chunk;
      }
    }
    const file = createWriteStream(path, { flags: 'wx', mode: 0o600 });
    const closed = new Promise<void>((resolve) => file.once('close', resolve));
    // The file may be opened after a failure, so its removal must wait until it is closed.
    await pipeline(stream, measure, file, { signal: abort.signal }).finally(() => closed);
    const digest = pastLimit === undefined ? hash.digest('hex') : `refused ${size}`;
    result.files.set(field, { id, path, name: baseName(name), type, size, digest, pastLimit });
    if (pastLimit !== undefined) await site.uploads.remove([id]);
  }

  try {
    await new Promise<void>((resolve, reject) => {
      const broken = (cause?: unknown): void => reject(malformed(cause));
      let parser;
      try {
        const limits = { fieldSize: bodySize + 1, fieldNameSize: 2000 };
        parser = new Busboy({ headers: request.headers as BusboyHeaders, preservePath: true, limits });
      } catch (cause) {
        return broken(cause);
      }
      parser.on('field', (name, value) => {
        textBytes += Buffer.byteLength(name + value);
        if (textBytes > bodySize) reject(tooLarge('The text of the request is', bodySize, 'bodySize'));
        else if (!countField(name)) reject(tooManyFields(maxFields));
        else addField(result.fields, name, value);
      });
      parser.on('file', (field, stream, name, _encoding, type) => {
        stream.on('error', broken);
        // A file box that was left empty sends a part with no name.
        if (name && writes.length < MAX_FILES)
          return void writes.push(store(field, stream, name, type).catch(reject));
        if (name) reject(tooManyFiles());
        else if (!countField(field)) reject(tooManyFields(maxFields));
        stream.resume();
      });
      parser.on('error', broken).on('finish', () => void Promise.all(writes).then(() => resolve()));
      if (body.destroyed) return broken();
      body.on('data', (chunk: Buffer) => (total += chunk.length) > maxTotal && reject(uploadTooLarge()));
      body.on('error', broken).on('close', () => body.readableEnded || broken());
      body.pipe(parser);
    });
    return result;
  } catch (error) {
    body.unpipe();
    abort.abort();
    await Promise.all(writes);
    throw error;
  }
}
