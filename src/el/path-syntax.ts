import { WcfError } from '../errors.js';
import { fault } from './errors.js';

export interface Step {
  readonly key: string;
  /** The key as a number, where it is written as one. */
  readonly index: number | undefined;
  /** A name must exist; an index, or a quoted or mapped key, need not. */
  readonly named: boolean;
  /** Whether a built-in prototype has this key, so that a plain read might reach it. */
  readonly builtIn: boolean;
  /** The key in `name(key)`. */
  readonly argument: Step | undefined;
}

export interface Path {
  /** The path as written, without `#{…}`. */
  readonly text: string;
  /** Every name, index and key: `a(b).c[0]` has `a`, `b`, `c` and `0`. */
  readonly keys: readonly string[];
  readonly steps: readonly Step[];
}

const MAX_LENGTH = 2000;
const MAX_CACHED = 5000;
const REFUSED = new Set(['__proto__', 'constructor', 'prototype']);
const BUILT_INS = [Array.prototype, Function.prototype, Map.prototype];

const QUOTED = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
const NAME = new RegExp(
  String.raw`([\p{ID_Continue}$@#:\-]+)(?:\(\s*(${QUOTED}|[^()'"\s][^()]*)\s*\))?`,
  'uy',
);
const BRACKET = new RegExp(String.raw`\[\s*(0|[1-9]\d{0,8}|${QUOTED})\s*\]`, 'uy');

const cache = new Map<string, Path>();

function unquote(text: string): string {
  return /^(['"]).*\1$/s.test(text) ? text.slice(1, -1).replace(/\\(['"\\])/g, '$1') : text.trim();
}

/** One step of a path. Every key passes here, so that none escapes the guard. */
export function stepOf(path: Pick<Path, 'text'>, key: string, named: boolean, argument?: Step): Step {
  if (REFUSED.has(key)) {
    throw new WcfError(
      'WCF_PATH_REFUSED',
      `The path "${path.text}" names "${key}", which is never followed.`,
    );
  }
  const index = /^(0|[1-9]\d{0,14})$/.test(key) ? Number(key) : undefined;
  const builtIn = BUILT_INS.some((prototype) => key in prototype);
  return { key, index, named: named && index === undefined, builtIn, argument };
}

/** `start` is where the text stands in what the author wrote. */
function parse(text: string, start: number): Path {
  const steps: Step[] = [];
  let at = 0;
  do {
    const bracket = text[at] === '[';
    const pattern = bracket ? BRACKET : NAME;
    const dotted = at > 0 && text[at] === '.';
    pattern.lastIndex = dotted ? ++at : at;
    const match = bracket || dotted || at === 0 ? pattern.exec(text) : null;
    if (!match) {
      const found = at < text.length ? `has an unexpected "${text.slice(at, at + 20)}"` : 'lacks a name';
      throw fault(
        'WCF_PATH_SYNTAX',
        `The path "${text}" ${found} at character ${at + 1}. Expected a path such as a.b, a[0], a['key'] or a(key).b.`,
        start + at,
      );
    }
    const argument = match[2] === undefined ? undefined : stepOf({ text }, unquote(match[2]), false);
    steps.push(stepOf({ text }, unquote(match[1]!), !bracket, argument));
    at = pattern.lastIndex;
  } while (at < text.length);

  return {
    text,
    steps,
    keys: steps.flatMap(({ key, argument }) => (argument ? [key, argument.key] : [key])),
  };
}

/** Parses `a.b`, `a[0]`, `a['key']` or `a(key).b`, bare or within `#{…}`. */
export function parsePath(text: string): Path {
  let path = cache.get(text);
  if (path) return path;
  if (text.length > MAX_LENGTH) {
    throw new WcfError(
      'WCF_PATH_SYNTAX',
      `The path "${text.slice(0, 40)}…" is longer than ${MAX_LENGTH} characters.`,
    );
  }
  const trimmed = text.trim();
  const bare = trimmed.startsWith('#{') && trimmed.endsWith('}') ? trimmed.slice(2, -1).trim() : trimmed;
  path = parse(bare, text.indexOf(bare));
  if (cache.size >= MAX_CACHED) cache.clear();
  cache.set(text, path);
  return path;
}
