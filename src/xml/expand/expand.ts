import type { SourceLocation } from '../../errors.js';
import type { FileLimits } from '../files.js';
import { places, type TextRun } from '../positions.js';
import { escapeAttribute, escapeText } from '../serialize.js';
import { Dtd } from './dtd.js';
import { Entities } from './entities.js';
import { Scanner } from './scanner.js';
import { enterScope, OUTERMOST_SCOPE, readStartTag, type Scope } from './tags.js';

export interface Expansion {
  /** Well-formed, with no DTD or CDATA, and no references but those that `serializeXml` writes. */
  xml: string;
  /** Where each element starts in the author's files, in document order. */
  locations: SourceLocation[];
  /** The DTDs and external entities that were read. */
  sources: string[];
  dtd: Dtd;
}

/**
 * Turns an author's XML into plain XML that any parser reads alike. Faults are found here, where their
 * true place is known: the parsers that follow know no DTD, and let some faults pass.
 */
export function expandXml(
  text: string,
  file: string,
  root: string | undefined,
  limits: FileLimits,
): Expansion {
  return new Expander(Scanner.ofFile(file, text, 'document'), new Entities(root, limits), limits).run();
}

interface OpenElement {
  name: string;
  scope: Scope;
  location: SourceLocation;
  /** An element ends in the file or entity in which it starts. */
  scanner: Scanner;
  offset: number;
  texts: TextRun[];
  textLength: number;
}

class Expander {
  private xml = '';
  private readonly locations: SourceLocation[] = [];
  private readonly open: OpenElement[] = [];
  private readonly dtd: Dtd;

  constructor(
    private readonly document: Scanner,
    private readonly entities: Entities,
    private readonly limits: FileLimits,
  ) {
    this.dtd = new Dtd(document, entities);
  }

  run(): Expansion {
    const at = this.document;
    this.readRemarks();
    if (at.sees('<!DOCTYPE')) this.dtd.readDoctype();
    this.readRemarks();
    if (!at.sees('<') || at.sees('<!') || at.sees('</')) at.expected('the root element');
    this.startElement(at);
    while (this.open.length > 0 && !at.done) this.readItem(at);
    this.checkAllClosed(at);
    this.readRemarks();
    if (!at.done) at.fail('Only comments can follow the root element: a file has one root');
    return { xml: this.xml, locations: this.locations, sources: this.entities.sources, dtd: this.dtd };
  }

  private readRemarks(): void {
    for (;;) {
      this.document.skipSpace();
      const remark = this.document.remark();
      if (!remark) return;
      this.xml += remark;
    }
  }

  private readItem(at: Scanner): void {
    const start = at.offset;
    const text = at.match(/[^<&]+/y);
    if (text) {
      if (text.includes(']]>'))
        at.fail('Text cannot hold "]]>": write it as ]]&gt;', start + text.indexOf(']]>'));
      this.addText(text, at, start);
    } else if (at.sees('&')) {
      const characters = this.entities.expand(at, (inner) => this.readEntity(inner));
      this.addText(characters, at, start);
    } else if (at.take('</')) this.endElement(at, start);
    else if (at.take('<![CDATA['))
      this.addText(at.until(']]>', 'CDATA section', start), at, start + '<![CDATA['.length);
    else if (at.sees('<!--') || at.sees('<?')) this.xml += at.remark();
    else this.startElement(at);
  }

  private addText(text: string, at: Scanner, offset: number): void {
    const element = this.open.at(-1)!;
    if (/\S/.test(text)) element.texts.push({ start: element.textLength, at, offset });
    element.textLength += text.length;
    this.xml += escapeText(text);
  }

  private readEntity(at: Scanner): void {
    while (!at.done) this.readItem(at);
    this.checkAllClosed(at);
  }

  private startElement(at: Scanner): void {
    const { depth } = this.limits;
    if (this.open.length >= depth) {
      at.fail(`Elements nest more than ${depth} deep (the limit "depth")`, at.offset, 'WCF_LIMIT_DEPTH');
    }
    const tag = readStartTag(at, this.entities, this.dtd);
    const { name, offset } = tag;
    const scope = enterScope(tag, this.open.at(-1)?.scope ?? OUTERMOST_SCOPE, at);
    const location = at.locate(offset);
    const texts: TextRun[] = [];
    this.locations.push(location);
    places.set(location, { at, attributes: tag.attributes, texts });
    this.xml += `<${name}`;
    for (const [key, { value }] of tag.attributes) this.xml += ` ${key}="${escapeAttribute(value)}"`;
    this.xml += tag.empty ? '/>' : '>';
    if (!tag.empty) this.open.push({ name, scope, location, scanner: at, offset, texts, textLength: 0 });
  }

  private endElement(at: Scanner, start: number): void {
    const name = at.name('the name of an element');
    const element = this.open.pop()!;
    if (element.scanner !== at) at.fail(`</${name}> has no start tag in the same entity`, start);
    if (element.name !== name) {
      const { line } = element.location;
      at.fail(
        `Expected </${element.name}> to close the element of line ${line}, but found </${name}>`,
        start,
      );
    }
    at.skipSpace();
    if (!at.take('>')) at.expected(`">" to end </${name}>`);
    this.xml += `</${name}>`;
  }

  private checkAllClosed(at: Scanner): void {
    const element = this.open.at(-1);
    if (element?.scanner === at)
      at.fail(`<${element.name}> is never closed: expected </${element.name}>`, element.offset);
  }
}
