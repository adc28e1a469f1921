import { createRequire } from 'node:module';
import path from 'node:path';
import { locate, WcfError } from '../../errors.js';
import { decodeXml } from '../decode.js';
import { type FileLimits, readFileLimited, resolveWithin } from '../files.js';
import { UNNAMED } from '../source.js';
import { Scanner } from './scanner.js';

export interface ExternalEntity {
  systemId: string;
  /** The file that declares it. */
  base: string;
  unparsed?: boolean;
}

export type Entity = { text: string } | ExternalEntity;

const MAX_NESTING = 64;
const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const UNAVAILABLE = ['WCF_FILE_URL', 'WCF_FILE_OUTSIDE_ROOT', 'WCF_FILE_NOT_FOUND'];

let html: { decodeHTMLStrict(text: string): string } | undefined;

function htmlEntity(name: string): string | undefined {
  html ??= createRequire(import.meta.url)('entities/decode') as NonNullable<typeof html>;
  const text = html.decodeHTMLStrict(`&${name};`);
  return text === `&${name};` ? undefined : text;
}

/** One document's entities: what they stand for, the files behind them, and how much they may add. */
export class Entities {
  /** By `&name;` or `%name;`. */
  private readonly declared = new Map<string, Entity>();
  private readonly files = new Map<string, Scanner>();
  private readonly open: string[] = [];
  private readonly unavailable: string[] = [];
  private added = 0;

  constructor(
    private readonly root: string | undefined,
    private readonly limits: FileLimits,
  ) {}

  get sources(): string[] {
    return [...this.files.keys()];
  }

  /** The first declaration of a name counts. */
  declare(reference: string, entity: Entity): boolean {
    if (this.declared.has(reference)) return false;
    this.declared.set(reference, entity);
    return true;
  }

  /** Takes the `&…;` at the scanner. Gives the characters that it means, or has `read` read its markup. */
  expand(at: Scanner, read: (replacement: Scanner) => void, inAttribute = false): string {
    const start = at.offset;
    const found = at.reference();
    if ('character' in found) return found.character;
    const predefined = PREDEFINED.get(found.name);
    if (predefined) return predefined;
    const reference = `&${found.name};`;
    const entity = this.declared.get(reference);
    if (!entity) return htmlEntity(found.name) ?? this.undeclared(reference, at, start);
    if ('systemId' in entity && (entity.unparsed || inAttribute)) {
      const fault = entity.unparsed ? 'is unparsed data, not XML' : 'is external, so no attribute can use it';
      at.fail(`The entity ${reference} ${fault}`, start, 'WCF_XML_ENTITY');
    }
    this.enter(reference, this.replacement(reference, entity, at, start), at, start, read);
    return '';
  }

  /** Takes the `%name;` at the scanner, and tells whether `read` could be given its text. */
  expandParameter(at: Scanner, read: (replacement: Scanner) => void): boolean {
    const start = at.offset++;
    const reference = `%${at.name('the name of a parameter entity')};`;
    if (!at.take(';')) at.expected('";"');
    const entity = this.declared.get(reference);
    if (!entity) return this.unavailable.length === 0 && this.undeclared(reference, at, start);
    return this.includeIfAvailable(reference, entity, at, start, read);
  }

  /** A part of a DTD that cannot be had is no fault until something that it declares is missed. */
  includeIfAvailable(
    reference: string,
    entity: Entity,
    at: Scanner,
    start: number,
    read: (replacement: Scanner) => void,
  ): boolean {
    let replacement: Scanner;
    try {
      replacement = this.replacement(reference, entity, at, start);
    } catch (error) {
      if (!(error instanceof WcfError) || !UNAVAILABLE.includes(error.code)) throw error;
      this.unavailable.push(error.reason);
      // Looking for a file is slow, so a failed look must count too.
      this.charge(error.reason.length, at, start);
      return false;
    }
    this.enter(reference, replacement, at, start, read);
    return true;
  }

  /** The value of an attribute, from a scanner of what is between its quotes. */
  attributeValue(at: Scanner): string {
    let value = '';
    for (;;) {
      value += at.match(/[^<&]*/y)!.replace(/[\t\n\r]/g, ' ');
      if (at.done) return value;
      if (at.sees('<'))
        at.fail('An attribute cannot hold "<": write it as &lt;, or close the quote before it');
      const characters = this.expand(at, (inner) => (value += this.attributeValue(inner)), true);
      value += characters;
    }
  }

  charge(characters: number, at: Scanner, offset: number): void {
    const limit = this.limits.entityExpansion;
    if ((this.added += characters) <= limit) return;
    const reason = `Entity expansion adds more than ${limit} characters (the limit "entityExpansion")`;
    at.fail(reason, offset, 'WCF_LIMIT_ENTITY_EXPANSION');
  }

  private enter(
    reference: string,
    inner: Scanner,
    at: Scanner,
    start: number,
    read: (inner: Scanner) => void,
  ): void {
    if (this.open.includes(reference))
      at.fail(`The entity ${reference} refers to itself`, start, 'WCF_XML_ENTITY');
    if (this.open.length >= MAX_NESTING) {
      at.fail(`Entities nest deeper than the limit of ${MAX_NESTING}`, start, 'WCF_LIMIT_ENTITY_EXPANSION');
    }
    this.open.push(reference);
    read(inner);
    this.open.pop();
  }

  private replacement(reference: string, entity: Entity, at: Scanner, start: number): Scanner {
    if ('text' in entity) {
      this.charge(entity.text.length, at, start);
      return at.substitute(entity.text, start, ` (in the entity ${reference})`);
    }
    try {
      const file = this.fileOf(entity);
      const known = this.files.get(file);
      // The size limit bounds a file's first use. Only repeating it can multiply the input.
      if (known) this.charge(Math.max(known.text.length, file.length), at, start);
      else
        this.files.set(
          file,
          Scanner.ofFile(file, decodeXml(readFileLimited(file, this.limits), file), 'entity'),
        );
      return this.files.get(file)!.copy();
    } catch (error) {
      throw locate(error, at.locate(start));
    }
  }

  private fileOf({ systemId, base }: ExternalEntity): string {
    if (this.root === undefined) {
      throw new WcfError('WCF_FILE_OUTSIDE_ROOT', `"${systemId}" is not read: no root folder was given`);
    }
    const folder = base === UNNAMED ? this.root : path.dirname(base);
    return resolveWithin(this.root, decodePercents(systemId), folder);
  }

  private undeclared(reference: string, at: Scanner, start: number): never {
    const hint = this.unavailable[0] ? `. A part of the DTD is missing: ${this.unavailable[0]}` : '';
    at.fail(`The entity ${reference} is not declared${hint}`, start, 'WCF_XML_ENTITY');
  }
}

function decodePercents(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
