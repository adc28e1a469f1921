/** Rewrites ASCII digits in the family of `zero`, with `separator` between groups of `size` from the right. */
export function writeDigits(digits: string, zero: string, separator = '', size = 0): string {
  const grouped = size > 0 && digits.length > size;
  if (zero === '0' && !grouped) return digits;
  const offset = zero.codePointAt(0)! - 48;
  let text = '';
  for (let at = 0; at < digits.length; at++) {
    if (grouped && at > 0 && (digits.length - at) % size === 0) text += separator;
    text += String.fromCodePoint(digits.charCodeAt(at) + offset);
  }
  return text;
}
