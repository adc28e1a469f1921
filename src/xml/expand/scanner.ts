import { type SourceLocation, WcfError, type WcfErrorCode } from '../../errors.js';
import { NAME, NOT_XML_CHARACTER } from '../names.js';
import { Source } from '../source.js';

const SPACE = /[ \t\n\r]+/y;
const name = new RegExp(NAME, 'uy');
const notXmlCharacter = new RegExp(NOT_XML_CHARACTER, 'u');
const reference = new RegExp(`&(#[0-9]+|#x[0-9a-fA-F]+|${NAME});`, 'uy');

const pseudoAttribute = (key: string, value: string): string =>
  `(?:[ \\t\\n]+${key}[ \\t\\n]*=[ \\t\\n]*(?:"${value}"|'${value}'))`;
const VERSION = pseudoAttribute('version', '1\\.[0-9]+');
const ENCODING = pseudoAttribute('encoding', '[A-Za-z][\\w.-]*');
const STANDALONE = pseudoAttribute('standalone', '(?:yes|no)');
const declarations = {
  document: new RegExp(`<\\?xml${VERSION}${ENCODING}?${STANDALONE}?[ \\t\\n]*\\?>`, 'y'),
  entity: new RegExp(`<\\?xml${VERSION}?${ENCODING}?${STANDALONE}?[ \\t\\n]*\\?>`, 'y'),
};

/** A reading position in a file, or in the text of an entity, with the small pieces of XML's grammar. */
export class Scanner {
  offset = 0;

  private constructor(
    readonly text: string,
    readonly locate: (offset: number) => SourceLocation,
    private readonly context = '',
  ) {}

  /** Starts after the file's declaration, which blank lines may precede. */
  static ofFile(file: string, content: string, kind: keyof typeof declarations): Scanner {
    const source = new Source(file, content.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'));
    const scanner = new Scanner(source.text, (offset) => source.locate(offset));
    const fault = notXmlCharacter.exec(source.text);
    if (fault) {
      const code = fault[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
      scanner.fail(`XML cannot hold the character U+${code}`, fault.index);
    }
    if (scanner.match(/[ \t\n]*(?=<\?xml[ \t\n?])/y) !== undefined && !scanner.match(declarations[kind])) {
      scanner.fail('Expected a declaration such as <?xml version="1.0" encoding="UTF-8"?>');
    }
    return scanner;
  }

  /** Reads text that stands for what is at `offset` here, and that is where its faults are reported. */
  substitute(text: string, offset: number, context = this.context): Scanner {
    return new Scanner(text, () => this.locate(offset), context);
  }

  copy(): Scanner {
    return Object.assign(new Scanner(this.text, this.locate, this.context), { offset: this.offset });
  }

  get done(): boolean {
    return this.offset >= this.text.length;
  }

  fail(reason: string, offset = this.offset, code: WcfErrorCode = 'WCF_XML_SYNTAX'): never {
    throw new WcfError(code, reason + this.context, { location: this.locate(offset) });
  }

  expected(what: string): never {
    const next = this.text.codePointAt(this.offset);
    this.fail(`Expected ${what}, but found ${next ? JSON.stringify(String.fromCodePoint(next)) : 'the end'}`);
  }

  sees(text: string): boolean {
    return this.text.startsWith(text, this.offset);
  }

  take(text: string): boolean {
    if (!this.sees(text)) return false;
    this.offset += text.length;
    return true;
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.offset);
    if (!pattern.test(this.text)) return undefined;
    this.offset = pattern.lastIndex;
    return this.text.slice(start, this.offset);
  }

  skipSpace(): boolean {
    return this.match(SPACE) !== undefined;
  }

  needSpace(): void {
    if (!this.skipSpace()) this.expected('a space');
  }

  name(what: string): string {
    return this.match(name) ?? this.expected(what);
  }

  /** Takes the text before `end`, and `end` too. */
  until(end: string, what: string, start: number): string {
    const index = this.text.indexOf(end, this.offset);
    if (index < 0) this.fail(`This ${what} is never closed`, start);
    const text = this.text.slice(this.offset, index);
    this.offset = index + end.length;
    return text;
  }

  /** Takes a quoted text, and gives a scanner of what is between the quotes. */
  quoted(what: string): Scanner {
    const start = this.offset;
    const quote = this.match(/["']/y) ?? this.expected(`${what} in quotes`);
    const text = this.until(quote, 'quote', start);
    return new Scanner(text, (offset) => this.locate(start + 1 + offset), this.context);
  }

  /** Takes `&name;` or `&#number;`. */
  reference(): { name: string } | { character: string } {
    const start = this.offset;
    const text =
      this.match(reference) ??
      this.fail('Expected a reference such as &name; here: write a plain "&" as &amp;');
    if (text[1] !== '#') return { name: text.slice(1, -1) };
    const code = text[2] === 'x' ? parseInt(text.slice(3), 16) : parseInt(text.slice(2), 10);
    if (code > 0x10ffff || notXmlCharacter.test(String.fromCodePoint(code))) {
      this.fail(`XML cannot hold the character ${text}`, start);
    }
    return { character: String.fromCodePoint(code) };
  }

  /** Takes a comment or a processing instruction, if one is next, and gives it whole. */
  remark(): string | undefined {
    const start = this.offset;
    if (this.take('<!--')) {
      this.until('--', 'comment', start);
      if (!this.take('>')) this.fail('A comment cannot hold "--"', this.offset - 2);
    } else if (this.take('<?')) {
      const target = this.name('the name of a processing instruction');
      if (/^xml$/i.test(target))
        this.fail('The <?xml …?> declaration must be first in its file, in lower case', start);
      if (target.includes(':')) this.fail('The name of a processing instruction cannot hold ":"', start);
      if (!this.sees('?>')) this.needSpace();
      this.until('?>', 'processing instruction', start);
    } else return undefined;
    return this.text.slice(start, this.offset);
  }
}
