import { builtInFiles, textIn } from '../i18n/built-in.js';
import type { Texts } from '../i18n/bundle-files.js';
import { canonicalLocale } from '../i18n/locale.js';
import { BuiltInInputError, type BuiltInType, type FormatContext } from './field-type.js';
import { normalize, plainText, trimBlank } from './text.js';

function textType(parse: (text: string) => string | null, inputMode?: string): BuiltInType<string> {
  return { format: plainText, toLiteral: plainText, parse, parseLiteral: parse, inputMode };
}

const MAX_EMAIL_LENGTH = 254;
const MAILBOX_PART = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+$/u;
const DOMAIN_PART = /^(?!-)[\p{L}\p{M}\p{N}-]{1,63}(?<!-)$/u;

function isEmail(text: string): boolean {
  if (text.length > MAX_EMAIL_LENGTH) return false;
  const [mailbox = '', domain = '', ...surplus] = text.split('@');
  const labels = domain.split('.');
  return (
    surplus.length === 0 &&
    mailbox.split('.').every((part) => MAILBOX_PART.test(part)) &&
    labels.length > 1 &&
    labels.every((label) => DOMAIN_PART.test(label))
  );
}

function parseEmail(typed: string): string {
  const text = trimBlank(typed);
  if (text !== '' && !isEmail(text)) throw new BuiltInInputError('wcf.format.email', 'name@example.org');
  return text;
}

const MAX_URL_LENGTH = 8192;

/** Only http and https, so that the value is safe as a link; and nothing that `URL` would silently mend. */
function isWebAddress(text: string): boolean {
  if (text.length > MAX_URL_LENGTH || !/^https?:\/\/[^/]/i.test(text)) return false;
  if (/[\s\p{Cc}\\<>"]/u.test(text)) return false;
  try {
    return new URL(text).hostname !== '';
  } catch {
    return false;
  }
}

function parseUrl(typed: string): string {
  const text = trimBlank(typed);
  if (text !== '' && !isWebAddress(text))
    throw new BuiltInInputError('wcf.format.url', 'https://example.org/page');
  return text;
}

/** In lower case and with hyphens, which the text may lack. */
export function readUuid(text: string): string | undefined {
  const parts = /^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/i.exec(text);
  return parts?.slice(1).join('-').toLowerCase();
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function parseUuid(typed: string): string | null {
  const text = trimBlank(typed);
  const uuid = text === '' ? null : readUuid(text.replace(/^\{(.*)\}$/, '$1'));
  if (uuid !== undefined) return uuid;
  throw new BuiltInInputError('wcf.format.uuid', '123e4567-e89b-12d3-a456-426614174000');
}

/** It stays text, as parsing would round large numbers. */
function parseJson(text: string): string | null {
  if (trimBlank(text) === '') return null;
  if (!isJson(text)) throw new BuiltInInputError('wcf.format.json', '{"size": 12}');
  return text;
}

let truthWords: Texts[] | undefined;

function readTruth(text: string, language: string): boolean | undefined {
  const words = (truthWords ??= builtInFiles.read('boolean'));
  const word = normalize(text).toLowerCase();
  return [true, false].find((truth) => textIn(words, `${language}.${truth}`)?.split(' ').includes(word));
}

function parseBoolean(typed: string, { locale }: FormatContext): boolean | null {
  const text = trimBlank(typed);
  if (text === '') return null;
  const truth = readTruth(text, 'en') ?? readTruth(text, canonicalLocale(locale)?.split('-')[0] ?? 'en');
  if (truth === undefined) throw new BuiltInInputError('wcf.format.boolean');
  return truth;
}

const boolean: BuiltInType<boolean> = {
  format: plainText,
  parse: parseBoolean,
  parseLiteral: (text, context) => parseBoolean(text, { ...context, locale: 'en' }),
  toLiteral: (value) => plainText(readTruth(plainText(value), 'en') ?? value),
};

export const textTypes = {
  string: textType((text) => text),
  reqstr: textType((text) => text),
  email: textType(parseEmail, 'email'),
  url: textType(parseUrl, 'url'),
  uuid: textType(parseUuid),
  json: textType(parseJson),
  boolean,
};
