const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';

export const HASH_LENGTH = 8;

const digit = (bits: number): number => ALPHABET.charCodeAt(bits & 63);

/** A 48-bit hash, the same in every process. It tells texts apart; it is no defence against a forger. */
export function hash(text: string): string {
  let high = 0x811c9dc5;
  let low = 0x2f6b3a71 ^ text.length;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    high = Math.imul(high ^ code, 0x01000193);
    high ^= high >>> 15;
    low = Math.imul(low + code, 0x5bd1e995);
    low ^= low >>> 13;
  }
  const a = Math.imul(high ^ (low >>> 16), 0x85ebca6b) >>> 8;
  const b = Math.imul(low ^ (high >>> 16), 0xc2b2ae35) >>> 8;
  // prettier-ignore
  return String.fromCharCode(
    digit(a), digit(a >> 6), digit(a >> 12), digit(a >> 18),
    digit(b), digit(b >> 6), digit(b >> 12), digit(b >> 18),
  );
}

/** A short stand-in for a text, to see later whether it changed. A text shorter than a hash stands for itself. */
export function fingerprint(text: string): string {
  return text.length < HASH_LENGTH ? text : hash(text);
}
