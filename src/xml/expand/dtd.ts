import { pathToFileURL } from 'node:url';
import { NAME } from '../names.js';
import { assertElement, assertEnumeration, assertNotation, readExternalId } from './dtd-syntax.js';
import type { Entities } from './entities.js';
import type { Scanner } from './scanner.js';

export interface AttributeDeclaration {
  /** Of a type other than CDATA, so that its spaces collapse. */
  tokenized: boolean;
  fallback: string | undefined;
}

const DECLARATION = /<!(?:ENTITY|ATTLIST|ELEMENT|NOTATION)/y;
const ATTRIBUTE_TYPE = /CDATA|IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?/y;
const parameterReference = new RegExp(`(?=%${NAME};)`, 'uy');

export function collapseSpaces(value: string): string {
  return value.replace(/ +/g, ' ').replace(/^ | $/g, '');
}

/** Reads a DOCTYPE for its entities and attributes. Its other declarations are only checked for syntax. */
export class Dtd {
  /** By element, then by attribute. */
  readonly attributes = new Map<string, Map<string, AttributeDeclaration>>();
  readonly idAttributes = new Map<string, string>();
  readonly unparsedEntities = new Map<string, string>();

  constructor(
    private readonly document: Scanner,
    private readonly entities: Entities,
  ) {}

  readDoctype(): void {
    const at: Scanner = this.document;
    const start = at.offset;
    at.take('<!DOCTYPE');
    at.needSpace();
    at.name('the name of the root element');
    const external = at.skipSpace() ? readExternalId(at) : undefined;
    at.skipSpace();
    if (at.take('[')) {
      this.readDeclarations(at, ']');
      at.skipSpace();
    }
    if (!at.take('>')) at.expected('">" to end the DOCTYPE');
    if (external) {
      this.entities.includeIfAvailable('DTD', external, at, start, (inner) => this.readDeclarations(inner));
    }
  }

  private readDeclarations(at: Scanner, end?: string): void {
    let openSections = 0;
    for (at.skipSpace(); end ? !at.take(end) : !at.done; at.skipSpace()) {
      if (at.remark()) continue;
      if (at.sees('%')) this.entities.expandParameter(at, (inner) => this.readDeclarations(inner));
      else if (at !== this.document && at.sees('<![')) openSections += this.enterSection(at) ? 1 : 0;
      else if (openSections > 0 && at.take(']]>')) openSections--;
      else this.readDeclaration(at);
    }
    if (openSections > 0) at.expected('"]]>" to end an INCLUDE section');
  }

  /** Tells whether a conditional section is to be read, and skips it if not. */
  private enterSection(at: Scanner): boolean {
    const start = at.offset;
    at.take('<![');
    const keyword = this.substituteParameters(at, '[')?.trim() ?? 'IGNORE';
    if (!/^(?:INCLUDE|IGNORE)$/.test(keyword) || !at.take('['))
      at.fail('Expected <![INCLUDE[ or <![IGNORE[', start);
    if (keyword === 'INCLUDE') return true;
    for (let open = 1; open > 0; open--) open += at.until(']]>', 'section', start).split('<![').length - 1;
    return false;
  }

  private readDeclaration(outer: Scanner): void {
    const start = outer.offset;
    const keyword = outer.match(DECLARATION) ?? outer.expected('a declaration such as <!ENTITY …>');
    const at = outer === this.document ? outer : this.withParameters(outer, start);
    if (!at) return;
    at.needSpace();
    if (keyword === '<!ENTITY') this.readEntity(at);
    else if (keyword === '<!ATTLIST') this.readAttributeList(at);
    else if (keyword === '<!ELEMENT') assertElement(at);
    else assertNotation(at);
    at.skipSpace();
    if (!at.take('>')) at.expected(`">" to end ${keyword} …>`);
  }

  /** The rest of a declaration with its parameter entities put in, unless one of them is unavailable. */
  private withParameters(at: Scanner, start: number): Scanner | undefined {
    const original = at.copy();
    const text = this.substituteParameters(at, '>');
    const unchanged = text === at.text.slice(original.offset, at.offset);
    if (!at.take('>')) at.fail('This declaration is never closed', start);
    if (text === undefined) return undefined;
    return unchanged ? original : at.substitute(`${text}>`, start);
  }

  private substituteParameters(at: Scanner, end?: string): string | undefined {
    let text = '';
    let complete = true;
    while (!at.done && !(end && at.sees(end))) {
      if (at.match(parameterReference) === undefined) {
        text += at.match(/"[^"]*"|'[^']*'|[^"'%>[]+|[^]/y);
        continue;
      }
      let replacement: string | undefined;
      this.entities.expandParameter(at, (inner) => (replacement = this.substituteParameters(inner)));
      complete &&= replacement !== undefined;
      text += ` ${replacement} `;
    }
    return complete ? text : undefined;
  }

  private readEntity(at: Scanner): void {
    const isParameter = at.take('%');
    if (isParameter) at.needSpace();
    const name = at.name('the name of an entity');
    const reference = `${isParameter ? '%' : '&'}${name};`;
    at.needSpace();
    const external = readExternalId(at);
    if (!external) {
      const text = this.entityValue(at.quoted('SYSTEM, PUBLIC or a value'), at !== this.document);
      if (text !== undefined) this.entities.declare(reference, { text });
      return;
    }
    if (!isParameter && at.skipSpace() && at.take('NDATA')) {
      at.needSpace();
      at.name('the name of a notation');
      external.unparsed = true;
    }
    if (this.entities.declare(reference, external) && external.unparsed) {
      const { systemId, base } = external;
      const from = pathToFileURL(base).href;
      this.unparsedEntities.set(name, URL.canParse(systemId, from) ? new URL(systemId, from).href : systemId);
    }
  }

  /** Characters and parameter entities are put in at once, and other entities when this one is used. */
  private entityValue(at: Scanner, allowParameters: boolean): string | undefined {
    let text = '';
    let complete = true;
    for (;;) {
      text += at.match(/[^&%]*/y);
      if (at.done) return complete ? text : undefined;
      if (at.sees('&')) {
        const found = at.reference();
        text += 'name' in found ? `&${found.name};` : found.character;
        continue;
      }
      if (!allowParameters) {
        at.fail('Only an external DTD can use a parameter entity in a value: write a plain "%" as &#37;');
      }
      let replacement: string | undefined;
      this.entities.expandParameter(at, (inner) => (replacement = this.entityValue(inner, true)));
      complete &&= replacement !== undefined;
      text += replacement;
    }
  }

  private readAttributeList(at: Scanner): void {
    const element = at.name('the name of an element');
    const declared = this.attributes.get(element) ?? new Map<string, AttributeDeclaration>();
    this.attributes.set(element, declared);
    while (at.skipSpace() && !at.sees('>')) {
      const name = at.name('the name of an attribute');
      at.needSpace();
      const type = at.match(ATTRIBUTE_TYPE) ?? assertEnumeration(at);
      at.needSpace();
      let fallback: string | undefined;
      if (!at.match(/#REQUIRED|#IMPLIED/y)) {
        if (at.take('#FIXED')) at.needSpace();
        fallback = this.entities.attributeValue(at.quoted('#REQUIRED, #IMPLIED or a default value'));
      }
      if (declared.has(name)) continue;
      declared.set(name, { tokenized: type !== 'CDATA', fallback });
      if (type === 'ID' && !this.idAttributes.has(element)) this.idAttributes.set(element, name);
    }
  }
}
