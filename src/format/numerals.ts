import { intlLocale } from '../i18n/locale.js';
import { normalize } from './text.js';

/** Converts between ASCII digits and a locale's own. */
export interface Numerals {
  localize(text: string): string;
  /** `normalize`, which also knows digits that Unicode files under letters, such as 三. */
  normalize(text: string): string;
}

export function numeralsOf(locale: string): Numerals {
  const format = new Intl.NumberFormat(intlLocale(locale));
  const digits = Array.from({ length: 10 }, (_, digit) => format.format(digit));
  if (digits[0] === '0') return { localize: (text) => text, normalize };
  const own = new RegExp(`[${digits.join('')}]`, 'gu');
  return {
    localize(text) {
      let result = '';
      for (let at = 0; at < text.length; at++) result += digits[text.charCodeAt(at) - 48] ?? text.charAt(at);
      return result;
    },
    normalize: (text) => normalize(text.replace(own, (digit) => String(digits.indexOf(digit)))),
  };
}
