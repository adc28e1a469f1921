import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import type { Download } from '../core/component.js';

const MAX_NAME_LENGTH = 120;

function disposition(name: string): string {
  const characters = [...name.replace(/[\p{Cc}\p{Cf}\p{Cs}"\\/:*?<>|]/gu, '_')];
  const safe = characters.slice(-MAX_NAME_LENGTH).join('');
  const encoded = encodeURIComponent(safe).replace(/['()]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${safe.replace(/[^ -~]|%/gu, '_')}"; filename*=UTF-8''${encoded}`;
}

/** Fastify reads the stream as fast as the client does, and destroys it when the client leaves. */
export function sendDownload(reply: FastifyReply, { name, type, body }: Download): Readable {
  reply
    .type(type)
    .header('content-disposition', disposition(name))
    .header('x-content-type-options', 'nosniff');
  return Readable.from(body, { objectMode: false });
}
