import type { LightMyRequestResponse } from 'fastify';
import { WcfError } from '../errors.js';

export interface Download {
  name: string;
  /** The media type, such as `text/csv`. */
  type: string;
  content: Buffer;
  /** The content in its charset, without a byte-order mark. */
  text: string;
}

export function downloadOf(
  { response, notices, errors }: { response: LightMyRequestResponse; notices: string[]; errors: string[] },
  label: string,
): Download {
  const status = response.statusCode;
  const disposition = String(response.headers['content-disposition'] ?? '');
  const contentType = String(response.headers['content-type'] ?? '');
  const type = contentType.split(';')[0]!.trim();
  if (status >= 300 || (type === 'text/html' && !/^attachment/i.test(disposition))) {
    const reason = [`"${label}" gives no file, but a page (status ${status})`, ...notices, ...errors];
    throw new WcfError('WCF_TEST_NOT_FOUND', reason.join('. '));
  }
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  const [, quoted, bare] = /filename=(?:"([^"]*)"|([^;]*))/i.exec(disposition) ?? [];
  const charset = /charset="?([\w-]+)/i.exec(contentType)?.[1];
  return {
    name: encoded ? decodeURIComponent(encoded) : (quoted ?? bare ?? ''),
    type,
    content: response.rawPayload,
    text: new TextDecoder(charset).decode(response.rawPayload),
  };
}
