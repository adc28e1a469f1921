import { types } from 'node:util';

const BLANK = /[\s\p{Cf}]/u;
const DIGIT = /\p{Nd}/u;
const FULL_WIDTH_OFFSET = 0xfee0;

/** Drops space, and characters of no width, at both ends. */
export function trimBlank(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && BLANK.test(text.charAt(start))) start++;
  while (end > start && BLANK.test(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Unicode lays out each script's digits as a run from 0 to 9. */
function digitValue(digit: string): number {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
  return (code - zero) % 10;
}

/**
 * Reduces the many ways to type one thing to ASCII digits, signs and single spaces.
 * NFKC would go too far: it reads `10²` as 102.
 */
export function normalize(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .replace(/[\uff01-\uff5e]/g, (char) => String.fromCharCode(char.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace(/(?![0-9])\p{Nd}/gu, (digit) => String(digitValue(digit)))
    .replaceAll('\u2212', '-')
    .replace(/[\u2019\u02bc]/g, "'");
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** Any value as text, whatever the time zone and locale of the process. */
export function plainText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined) return '';
  if (types.isDate(value)) return Number.isNaN(value.getTime()) ? '' : value.toISOString();
  try {
    if (Array.isArray(value)) return value.map(plainText).join(', ');
    const lacksText = typeof value === 'object' && (!value.toString || String(value) === '[object Object]');
    return lacksText ? JSON.stringify(value) : String(value);
  } catch {
    return Object.prototype.toString.call(value);
  }
}
