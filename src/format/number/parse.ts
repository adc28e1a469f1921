import { normalize } from '../text.js';
import { readDecimal, shift, type Decimal } from './decimal.js';
import type { Affixes, NumberPattern } from './pattern.js';
import type { Grouping, NumberSymbols, Separators } from './symbols.js';

/** The digits of `text`, if its separators are all alike and stand where `grouping` puts them. */
function ungroup(
  text: string,
  separator: string,
  { last, others }: Grouping,
  width: number,
): string | undefined {
  const groups = text.split(text.includes(' ') ? ' ' : separator);
  const [first = '', ...rest] = groups;
  const digits = groups.join('');
  if (!/^\d*$/.test(digits)) return undefined;
  if (rest.length === 0) return digits;
  // 0,123 is a fraction in another locale's spelling, unless the pattern pads with zeros.
  if (first === '' || first.length > others || (first.startsWith('0') && digits.length !== width))
    return undefined;
  return rest.every((group, index) => group.length === (index === rest.length - 1 ? last : others))
    ? digits
    : undefined;
}

function readUnsigned(
  text: string,
  separators: Separators,
  groupings: Grouping[],
  width: number,
): string | undefined {
  const [mantissa = '', exponent = '0', ...surplus] = text.split('e');
  const [whole = '', fraction = '', ...more] = mantissa.split(normalize(separators.decimal));
  if (surplus.length > 0 || more.length > 0 || !/^\d*$/.test(fraction)) return undefined;
  const digits = groupings
    .map((grouping) => ungroup(whole, normalize(separators.group), grouping, width))
    .find((found) => found !== undefined);
  return digits === undefined ? undefined : `${digits}.${fraction}e${exponent}`;
}

function strip(text: string, { prefix, suffix }: Affixes): string | undefined {
  const before = normalize(prefix).trim().toLowerCase();
  const after = normalize(suffix).trim().toLowerCase();
  if (!text.startsWith(before) || !text.endsWith(after)) return undefined;
  return text.slice(before.length, text.length - after.length).trim();
}

function splitSign(text: string): [sign: string, rest: string] {
  return /^[+-]/.test(text) ? [text.charAt(0), text.slice(1).trimStart()] : ['', text];
}

/** The ways to see `text` as a sign and digits. A pattern's prefix and suffix may be left out. */
function* readings(
  text: string,
  { positive, negative }: NumberPattern,
): Generator<[string, string | undefined]> {
  if (negative) yield ['-', strip(text, negative)];
  yield splitSign(strip(text, positive) ?? '');
  const [sign, rest] = splitSign(text);
  yield [sign, strip(rest, positive)];
  yield [sign, rest];
}

/** Reads what a person typed, exactly. Undefined if it is no number, or could be more than one. */
export function parseNumber(
  typed: string,
  pattern: NumberPattern,
  symbols: NumberSymbols,
): Decimal | undefined {
  const text = symbols.numerals.normalize(typed).toLowerCase();
  const groupings = [symbols.grouping, ...(typeof pattern.grouping === 'object' ? [pattern.grouping] : [])];
  // The ASCII separators stand in only for those that a keyboard may lack.
  const spellings = /[.,]/.test(symbols.decimal) ? [symbols] : [symbols, symbols.latin];
  for (const [sign, digits] of readings(text, pattern)) {
    for (const separators of digits ? spellings : []) {
      const unsigned = readUnsigned(digits ?? '', separators, groupings, pattern.minWhole);
      const decimal = unsigned === undefined ? undefined : readDecimal(sign + unsigned);
      if (decimal) return shift(decimal, -pattern.scale);
    }
  }
  return undefined;
}
