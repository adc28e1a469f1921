import type { FileLimits } from './files.js';
import { Source } from './source.js';

const SPACE = /[ \t\n\r]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
// eslint-disable-next-line no-control-regex -- JSON forbids these in a string
const STRING_PART = /[^"\\\x00-\x1F]+|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4}/y;

/**
 * `JSON.parse`, but a fault has its line and column (V8 often tells neither), nesting is limited, and an
 * integer too large for a number stays a string of its digits.
 */
export function parseJson(text: string, file: string, { depth }: FileLimits): unknown {
  const source = new Source(file, text);
  let offset = 0;
  let exact = '';
  let copied = 0;

  function match(pattern: RegExp): string | undefined {
    pattern.lastIndex = offset;
    const found = pattern.exec(text)?.[0];
    offset += found?.length ?? 0;
    return found;
  }

  function take(character: string): boolean {
    match(SPACE);
    if (text[offset] !== character) return false;
    offset++;
    return true;
  }

  function expected(what: string): never {
    const found = offset < text.length ? JSON.stringify(text[offset]) : 'the end';
    throw source.error(offset, `Invalid JSON: expected ${what}, but found ${found}`, 'WCF_JSON_SYNTAX');
  }

  function assertString(): void {
    while (match(STRING_PART));
    if (text[offset] !== '"') expected('a closing quote or an escape such as \\n');
    offset++;
  }

  function assertMembers(end: string, level: number): void {
    if (level > depth) {
      throw source.error(
        offset - 1,
        `Values nest more than ${depth} deep (the limit "depth")`,
        'WCF_LIMIT_DEPTH',
      );
    }
    if (take(end)) return;
    do {
      if (end === '}') {
        if (!take('"')) expected('a name in double quotes');
        assertString();
        if (!take(':')) expected('":"');
      }
      assertValue(level);
    } while (take(','));
    if (!take(end)) expected(`"," or "${end}"`);
  }

  function assertValue(level: number): void {
    if (take('"')) return assertString();
    if (take('{')) return assertMembers('}', level + 1);
    if (take('[')) return assertMembers(']', level + 1);
    const literal = match(LITERAL) ?? expected('a value');
    if (/^-?\d{16,}$/.test(literal) && !Number.isSafeInteger(Number(literal))) {
      exact += `${text.slice(copied, offset - literal.length)}"${literal}"`;
      copied = offset;
    }
  }

  assertValue(0);
  match(SPACE);
  if (offset < text.length) expected('the end');
  return JSON.parse(exact + text.slice(copied));
}
