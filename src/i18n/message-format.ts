import { intlLocale } from './locale.js';
import { memoize } from './memoize.js';

export type Argument = string | number;

/** Replaces `{0}`, `{1}`… in one pass, so that an argument's own braces stay text. */
export function fillArguments(text: string, args: readonly Argument[]): string {
  return text.replace(/\{(\d+)\}/g, (whole, index: string) => String(args[Number(index)] ?? whole));
}

const numberFormats = memoize((locale) => ({
  '': new Intl.NumberFormat(intlLocale(locale)),
  integer: new Intl.NumberFormat(intlLocale(locale), { maximumFractionDigits: 0 }),
  percent: new Intl.NumberFormat(intlLocale(locale), { style: 'percent' }),
}));

/** The text of the last choice, as in `0#none|1#one|1<many`, whose limit the number reaches. */
function choose(choices: string, number: number): string {
  let chosen: string | undefined;
  for (const choice of choices.match(/(?:\{[^{}]*\}|[^|])+/g) ?? []) {
    const [, limit = '', relation, text = choice] = /^([^#<≤]*)([#<≤])(.*)$/s.exec(choice) ?? [];
    const bound = Number(limit.replace('∞', 'Infinity'));
    if (chosen === undefined || (relation === '<' ? number > bound : number >= bound)) chosen = text;
  }
  return chosen ?? '';
}

function formatElement(element: string, args: readonly Argument[], locale: string): string {
  const [, index, type, style = ''] = /^\s*(\d+)\s*(?:,\s*(\w+)\s*(?:,(.*))?)?$/s.exec(element) ?? [];
  const argument = args[Number(index)];
  if (argument === undefined) return `{${element}}`;
  if (type === 'choice') return formatMessage(choose(style, Number(argument)), args, locale);
  if (type !== 'number' || typeof argument !== 'number') return String(argument);
  const name = style.trim();
  if (name !== '' && name !== 'integer' && name !== 'percent') return String(argument);
  return numberFormats(locale)[name].format(argument);
}

function closingBrace(pattern: string, opening: number): number {
  for (let depth = 0, at = opening; at < pattern.length; at++) {
    if (pattern[at] === '{') depth++;
    else if (pattern[at] === '}' && --depth === 0) return at;
  }
  return -1;
}

/**
 * Java's `MessageFormat`: `''` is an apostrophe and `'{…}'` is literal. Any other apostrophe is kept,
 * where Java would drop it along with the arguments after it, so that `l'élément {0}` reads as meant.
 */
export function formatMessage(pattern: string, args: readonly Argument[], locale: string): string {
  let result = '';
  let quoted = false;
  for (let at = 0; at < pattern.length; at++) {
    const char = pattern.charAt(at);
    const next = pattern.charAt(at + 1);
    const end = char === '{' && !quoted ? closingBrace(pattern, at) : -1;
    if (end >= 0) {
      result += formatElement(pattern.slice(at + 1, end), args, locale);
      at = end;
    } else if (char !== "'") result += char;
    else if (next === "'") result += pattern.charAt(++at);
    else if (quoted) quoted = false;
    else if ((next === '{' || next === '}') && pattern.includes("'", at + 1)) quoted = true;
    else result += char;
  }
  return result;
}
