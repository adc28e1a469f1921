import { WcfError } from '../errors.js';

export function patternError(pattern: string, problem: string): WcfError {
  return new WcfError('WCF_FORMAT_PATTERN', `The format "${pattern}" ${problem}`);
}

export interface PatternChar {
  char: string;
  quoted: boolean;
}

/** Resolves the quoting that Java's number and date patterns share: `'text'`, and `''` for an apostrophe. */
export function unquote(pattern: string): PatternChar[] {
  const chars: PatternChar[] = [];
  let quoted = false;
  for (let at = 0; at < pattern.length; at++) {
    const char = pattern.charAt(at);
    if (char !== "'") chars.push({ char, quoted });
    else if (pattern[at + 1] === "'") chars.push({ char: pattern.charAt(++at), quoted: true });
    else quoted = !quoted;
  }
  if (quoted) throw patternError(pattern, "has a quote that is not closed; write '' for an apostrophe");
  return chars;
}
