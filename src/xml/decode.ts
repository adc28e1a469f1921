import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { WcfError } from '../errors.js';
import { Source } from './source.js';

const iconv = (): typeof Iconv => createRequire(import.meta.url)('iconv-lite');

// Editors save "€" and curly quotes under these labels, so they are read as browsers read them.
const LATIN = /^(?:iso[-_]?8859[-_]?1|latin-?1|l1|(?:us-)?ascii|(?:windows-|cp)1252)$/i;
const DECLARED_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]*)["']/;

/** Text with no declaration: Unicode if it has a byte-order mark or reads as such, else Windows-1252. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const buffer = toBuffer(bytes);
  return decode(buffer, sniff(buffer) ?? (isUtf8(buffer) ? 'UTF-8' : western(buffer, file)), file);
}

/** Any bytes can be read as Windows-1252, so those that are plainly something else are refused. */
function western(bytes: Buffer, file: string): string {
  const asUtf8 = bytes.toString('utf8');
  const beyondAscii = asUtf8.replace(/[^\x80-\uFFFF]+/g, '');
  const valid = beyondAscii.replaceAll('\uFFFD', '').length;
  if (valid * 2 >= beyondAscii.length) throw invalidBytes(asUtf8, asUtf8.indexOf('\uFFFD'), 'UTF-8', file);
  // No Western word has so many accented letters in a row, and most words of other scripts do.
  const text = bytes.toString('latin1');
  for (const { 0: run, index } of text.matchAll(/[\xA1-\xFF]{5,}/g)) {
    if (new Set(run).size < 3) continue;
    const reason = 'This text is neither UTF-8 nor Western European: save the file as UTF-8';
    throw new Source(file, text).error(index, reason, 'WCF_FILE_ENCODING');
  }
  return 'windows-1252';
}

/** XML or a DTD: a byte-order mark decides, then the declaration. With neither, as `decodeText`. */
export function decodeXml(bytes: Uint8Array, file: string): string {
  const buffer = toBuffer(bytes);
  const declared = DECLARED_ENCODING.exec(buffer.toString('latin1', 0, 1024))?.[1];
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  if (!declared || /^(?:utf-?(?:16|32)|ucs-?[24]|unicode$)/i.test(declared)) return decodeText(buffer, file);
  return decode(buffer, LATIN.test(declared) ? 'windows-1252' : declared, file);
}

function toBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function sniff(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start.startsWith('efbbbf')) return 'UTF-8';
  if (start === 'fffe0000') return 'UTF-32LE';
  if (start === '0000feff') return 'UTF-32BE';
  if (start.startsWith('fffe')) return 'UTF-16LE';
  if (start.startsWith('feff')) return 'UTF-16BE';
  // Text has no NUL, but in UTF-16 half of each ASCII character is one.
  const sample = bytes.subarray(0, 1024);
  let [even, odd] = [0, 0];
  for (let i = sample.indexOf(0); i >= 0; i = sample.indexOf(0, i + 1)) {
    if (i % 2 === 0) even++;
    else odd++;
  }
  if (Math.max(even, odd) * 32 <= sample.length || (even + odd < 2 && bytes.length > 2)) return undefined;
  return odd > even ? 'UTF-16LE' : 'UTF-16BE';
}

function decode(bytes: Buffer, encoding: string, file: string): string {
  if (/^utf-?8$/i.test(encoding) && isUtf8(bytes)) return bytes.toString('utf8').replace(/^\uFEFF/, '');
  if (encoding === 'windows-1252') {
    return bytes.toString('latin1').replace(/[\x80-\x9F]/g, fromWindows1252);
  }
  if (/^utf-16[lb]e$/i.test(encoding)) return decodeUtf16(bytes, encoding, file);
  const codec = iconv();
  const label: string = encoding;
  if (!codec.encodingExists(label) || /^(?:hex|base64|binary|utf-?7)/i.test(encoding)) {
    return decodeByPlatform(bytes, encoding, file);
  }
  const text = codec.decode(bytes, label);
  const fault = text.indexOf('\uFFFD');
  if (fault >= 0 && !codec.encode(text, label, { addBOM: /^utf-32/i.test(label) }).equals(bytes)) {
    throw invalidBytes(text, fault, encoding, file);
  }
  return text;
}

let windows1252: string | undefined;

/** The five bytes that Windows-1252 leaves undefined keep their meaning in ISO-8859-1. */
function fromWindows1252(character: string): string {
  windows1252 ??= iconv().decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), 'windows-1252');
  const mapped = windows1252[character.charCodeAt(0)]!;
  return mapped === '\uFFFD' ? character : mapped;
}

function decodeUtf16(bytes: Buffer, encoding: string, file: string): string {
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  const text = (/be$/i.test(encoding) ? units.swap16() : units).toString('utf16le').replace(/^\uFEFF/, '');
  const fault = bytes.length % 2 ? text.length : text.search(/\p{Surrogate}/u);
  if (fault >= 0) throw invalidBytes(text, fault, encoding, file);
  return text;
}

/** For the encodings that iconv-lite lacks, such as ISO-2022-JP. */
function decodeByPlatform(bytes: Buffer, encoding: string, file: string): string {
  let text: string;
  try {
    text = new TextDecoder(encoding).decode(bytes);
  } catch (cause) {
    const reason = `The encoding "${encoding}" is unknown: expected a name such as UTF-8, ISO-8859-1 or Shift_JIS`;
    const start = bytes.toString('latin1', 0, 1024);
    const location = new Source(file, start).locate(Math.max(0, start.indexOf('encoding')));
    throw new WcfError('WCF_FILE_ENCODING', reason, { location, cause });
  }
  if (text.includes('\uFFFD')) throw invalidBytes(text, text.indexOf('\uFFFD'), encoding, file);
  return text;
}

function invalidBytes(text: string, offset: number, encoding: string, file: string): WcfError {
  return new Source(file, text).error(
    offset,
    `These bytes are not valid ${encoding}: save the file in that encoding, or declare the one that it has`,
    'WCF_FILE_ENCODING',
  );
}
