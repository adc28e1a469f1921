import { fault, shorten } from '../errors.js';
import type { FunctionTable, Operator } from '../functions/table.js';
import { didYouMean } from '../nearest.js';
import { childrenOf, type Node, type Shape } from './ast.js';

export const MAX_DEPTH = 500;
const MAX_LENGTH = 50_000;

const SPACE = /\s*/y;
const NAME = /[\p{ID_Start}_$@#][\p{ID_Continue}$@#]*/uy;
const PROPERTY = /[\p{ID_Continue}$@#]+/uy;
const NUMBER = /(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d{1,3})?(?![\p{ID_Continue}])/uy;
const STRING = /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"/y;
const BARE_KEY = /[^()'",\s][^(),]*(?=\))/y;
const OPERAND = /\s*[\p{ID_Continue}$@#'"([]/uy;
const LITERALS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const HINTS: Record<string, string> = { '=': ' Compare with "==".', '&': ' Use "&&".', '|': ' Use "||".' };

const unquote = (text: string): string => text.slice(1, -1).replace(/\\(['"\\])/g, '$1');

class Parser {
  readonly #text: string;
  readonly #table: FunctionTable;
  readonly #base: number;
  #at = 0;
  #nesting = 0;

  constructor(text: string, table: FunctionTable, base: number) {
    this.#text = text;
    this.#table = table;
    this.#base = base;
  }

  whole(): Node {
    const node = this.#expression();
    if (this.#skip() < this.#text.length) throw this.#unexpected('an operator or the end');
    return node;
  }

  #skip(): number {
    this.#match(SPACE);
    return this.#at;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text)?.[0];
    this.#at += match?.length ?? 0;
    return match;
  }

  #take(mark: string): boolean {
    if (this.#text[this.#skip()] !== mark) return false;
    this.#at++;
    return true;
  }

  #expect(mark: string): void {
    if (!this.#take(mark)) throw this.#unexpected(`"${mark}"`);
  }

  #unexpected(wanted: string): Error {
    const rest = this.#text.slice(this.#skip());
    const found = rest ? `found "${shorten(rest)}"` : 'it ends there';
    return fault(
      'WCF_EL_SYNTAX',
      `Expected ${wanted} in the expression "${shorten(this.#text.trim())}", but ${found}.${HINTS[rest[0]!] ?? ''}`,
      this.#base + this.#at,
    );
  }

  #checkDepth(depth: number, at: number): void {
    if (depth <= MAX_DEPTH) return;
    throw fault('WCF_EL_LIMIT', `The expression is nested more than ${MAX_DEPTH} deep.`, this.#base + at);
  }

  #node(at: number, shape: Shape): Node {
    const depth = 1 + childrenOf(shape).reduce((deepest, child) => Math.max(deepest, child.depth), 0);
    this.#checkDepth(depth, at);
    return { ...shape, offset: this.#base + at, depth };
  }

  #operator(syntax: 'infix' | 'prefix' | 'postfix'): Operator | undefined {
    this.#skip();
    return this.#table.operators(syntax).find(({ pattern }) => this.#match(pattern));
  }

  #expression(): Node {
    this.#checkDepth(++this.#nesting, this.#at);
    let node = this.#infix(0);
    const at = this.#skip();
    if (this.#take('?')) {
      const then = this.#expression();
      this.#expect(':');
      node = this.#node(at, { kind: 'conditional', args: [node, then, this.#expression()] });
    }
    this.#nesting--;
    return node;
  }

  #infix(floor: number): Node {
    let left = this.#prefixed();
    for (;;) {
      const at = this.#skip();
      const operator = this.#operator('infix');
      if (!operator || operator.precedence <= floor) {
        this.#at = at;
        return left;
      }
      // A right operand is a level too, or else each bracket could hide one for every precedence.
      this.#checkDepth((this.#nesting += 0.5), at);
      const args = [left, this.#infix(operator.precedence)];
      this.#nesting -= 0.5;
      left = this.#node(at, { kind: 'call', name: operator.name, syntax: 'infix', args });
    }
  }

  #prefixed(): Node {
    const prefixes: [at: number, name: string][] = [];
    for (;;) {
      const at = this.#skip();
      const operator = this.#operator('prefix');
      if (!operator) break;
      this.#checkDepth(prefixes.push([at, operator.name]), at);
    }
    return prefixes.reduceRight<Node>(
      (operand, [at, name]) => this.#node(at, { kind: 'call', name, syntax: 'prefix', args: [operand] }),
      this.#suffixed(this.#primary()),
    );
  }

  #suffixed(node: Node): Node {
    for (;;) {
      const at = this.#skip();
      if (this.#take('.')) {
        node = this.#named(node);
      } else if (this.#take('[')) {
        node = this.#node(at, { kind: 'index', args: [node, this.#expression()] });
        this.#expect(']');
      } else {
        const name = this.#postfix(at);
        if (name === undefined) return node;
        node = this.#node(at, { kind: 'call', name, syntax: 'postfix', args: [node] });
      }
    }
  }

  /** An infix operator wins if it is longer, or as long and has an operand after it. */
  #postfix(at: number): string | undefined {
    const operator = this.#operator('postfix');
    if (!operator) return undefined;
    const end = this.#at;
    this.#at = at;
    const isInfix = this.#operator('infix') && (this.#at > end || (this.#at === end && this.#match(OPERAND)));
    this.#at = isInfix ? at : end;
    return isInfix ? undefined : operator.name;
  }

  #primary(): Node {
    const at = this.#skip();
    if (this.#take('[')) return this.#node(at, { kind: 'list', args: this.#arguments(']') });
    if (this.#take('(')) {
      if (this.#text[this.#skip()] === ')') throw this.#unexpected('a value');
      const args = this.#arguments(')');
      return args.length === 1 ? args[0]! : this.#node(at, { kind: 'tuple', args });
    }
    const number = this.#match(NUMBER);
    if (number) return this.#node(at, { kind: 'number', text: number });
    const string = this.#match(STRING);
    if (string) return this.#node(at, { kind: 'literal', value: unquote(string) });
    if (/['"]/.test(this.#text[at] ?? '')) throw this.#unexpected('a text with its closing quote');
    return this.#named();
  }

  /** A name or a function; after a dot, a property or a method. */
  #named(owner?: Node): Node {
    const at = this.#skip();
    const name = this.#match(owner ? PROPERTY : NAME);
    if (!name) throw this.#unexpected(owner ? 'a name after the dot' : 'a value');
    const value = owner ? undefined : LITERALS.get(name.toLowerCase());
    if (value !== undefined) return this.#node(at, { kind: 'literal', value });

    const syntax = owner ? 'method' : 'function';
    const step: Shape = owner ? { kind: 'property', name, args: [owner] } : { kind: 'name', name };
    if (!this.#take('(')) return this.#node(at, step);
    if (this.#table.find(name, syntax).length > 0) {
      const args = this.#arguments(')');
      return this.#node(at, { kind: 'call', name, syntax, args: owner ? [owner, ...args] : args });
    }
    this.#skip();
    const quoted = this.#match(STRING);
    const key = quoted ? unquote(quoted) : this.#match(BARE_KEY)?.trim();
    if (key !== undefined && this.#take(')')) return this.#node(at, { ...step, key });
    throw unknownFunction(this.#table, name, syntax, this.#base + at);
  }

  #arguments(close: string): Node[] {
    const args: Node[] = [];
    if (this.#take(close)) return args;
    do args.push(this.#expression());
    while (this.#take(','));
    this.#expect(close);
    return args;
  }
}

export function unknownFunction(
  table: FunctionTable,
  name: string,
  syntax: 'function' | 'method',
  offset: number,
): Error {
  const other = table.entries.find((entry) => entry.name.toLowerCase() === name.toLowerCase());
  const hint = other
    ? `. It is written ${other.signature}.`
    : didYouMean(
        name,
        table.names(syntax),
        syntax === 'method' ? '. The methods of data are never called.' : '.',
      );
  return fault('WCF_EL_FUNCTION', `There is no ${syntax} "${name}"${hint}`, offset);
}

/** `base` is the offset of the source within a longer text. */
export function parse(source: string, table: FunctionTable, base = 0): Node {
  if (source.length > MAX_LENGTH) {
    throw fault('WCF_EL_LIMIT', `The expression is longer than ${MAX_LENGTH} characters.`, base);
  }
  return new Parser(source, table, base).whole();
}
