import type { SourceLocation } from '../../errors.js';
import { Comment, Document, Element, type ParentNode, ProcessingInstruction } from '../dom.js';
import { addText, sharedName } from '../dom/import.js';
import type { FileLimits } from '../files.js';
import { isNamespaceDeclaration } from '../names.js';
import { places, type TextRun } from '../positions.js';
import { Dtd } from './dtd.js';
import { Entities } from './entities.js';
import { Scanner } from './scanner.js';
import { enterScope, OUTERMOST_SCOPE, readStartTag, type Scope } from './tags.js';

/** Reads an author's XML, with its DTD and entities, and notes where each element stands in which file. */
export function expandXml(
  text: string,
  file: string,
  root: string | undefined,
  limits: FileLimits,
): Document {
  return new Expander(Scanner.ofFile(file, text, 'document'), new Entities(root, limits), limits).run();
}

interface OpenElement {
  node: Element;
  scope: Scope;
  location: SourceLocation;
  /** An element ends in the file or entity in which it starts. */
  scanner: Scanner;
  offset: number;
  texts: TextRun[];
  textLength: number;
}

class Expander {
  private readonly result = new Document();
  private readonly open: OpenElement[] = [];
  private readonly dtd: Dtd;

  constructor(
    private readonly document: Scanner,
    private readonly entities: Entities,
    private readonly limits: FileLimits,
  ) {
    this.dtd = new Dtd(document, entities);
  }

  run(): Document {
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
    const { result, entities, dtd } = this;
    result.sources = entities.sources;
    result.idAttributes = dtd.idAttributes;
    result.unparsedEntities = dtd.unparsedEntities;
    return result;
  }

  private get parent(): ParentNode {
    return this.open.at(-1)?.node ?? this.result;
  }

  private readRemarks(): void {
    do this.document.skipSpace();
    while (this.readRemark(this.document));
  }

  /** Takes a comment or a processing instruction, if one comes next. */
  private readRemark(at: Scanner): boolean {
    const remark = at.remark();
    if (!remark) return false;
    const [, target, data] = /^<\?([^ \t\n\r?]+)[ \t\n\r]*([^]*)\?>$/.exec(remark) ?? [];
    this.parent.add(target ? new ProcessingInstruction(target, data!) : new Comment(remark.slice(4, -3)));
    return true;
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
    else if (!this.readRemark(at)) this.startElement(at);
  }

  private addText(text: string, at: Scanner, offset: number): void {
    const element = this.open.at(-1)!;
    if (/\S/.test(text)) element.texts.push({ start: element.textLength, at, offset });
    element.textLength += text.length;
    addText(element.node, text);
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
    places.set(location, { at, attributes: tag.attributes, texts });
    const node = new Element(sharedName(name));
    node.location = location;
    // Namespace declarations come first, as in an imported element.
    for (const declares of [true, false]) {
      for (const [key, { value }] of tag.attributes)
        if (isNamespaceDeclaration(key) === declares) node.attrs.push(sharedName(key), value);
    }
    this.parent.add(node);
    if (!tag.empty) this.open.push({ node, scope, location, scanner: at, offset, texts, textLength: 0 });
  }

  private endElement(at: Scanner, start: number): void {
    const name = at.name('the name of an element');
    const element = this.open.pop()!;
    if (element.scanner !== at) at.fail(`</${name}> has no start tag in the same entity`, start);
    if (element.node.nodeName !== name) {
      const { line } = element.location;
      at.fail(
        `Expected </${element.node.nodeName}> to close the element of line ${line}, but found </${name}>`,
        start,
      );
    }
    at.skipSpace();
    if (!at.take('>')) at.expected(`">" to end </${name}>`);
  }

  private checkAllClosed(at: Scanner): void {
    const element = this.open.at(-1);
    if (element?.scanner === at)
      at.fail(
        `<${element.node.nodeName}> is never closed: expected </${element.node.nodeName}>`,
        element.offset,
      );
  }
}
