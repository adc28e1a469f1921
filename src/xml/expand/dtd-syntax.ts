// The parts of a DTD that need none of its state. Most are only checked, and then forgotten.
import { NAME_TOKEN } from '../names.js';
import type { ExternalEntity } from './entities.js';
import type { Scanner } from './scanner.js';

const nameToken = new RegExp(NAME_TOKEN, 'uy');
const MAX_NESTING = 100;

export function readExternalId(at: Scanner): ExternalEntity | undefined {
  const keyword = at.match(/SYSTEM|PUBLIC/y);
  if (!keyword) return undefined;
  if (keyword === 'PUBLIC') assertPublicId(at);
  at.needSpace();
  return { base: at.locate(at.offset).file, systemId: at.quoted('the name of a file').text };
}

function assertPublicId(at: Scanner): void {
  at.needSpace();
  const id = at.quoted('a public identifier');
  id.match(/[-\w \r\n'()+,./:=?;!*#@$%]*/y);
  if (!id.done) id.expected('a character that a public identifier can hold');
}

export function assertNotation(at: Scanner): void {
  at.name('the name of a notation');
  at.needSpace();
  if (at.take('PUBLIC')) {
    assertPublicId(at);
    if (at.skipSpace() && !at.sees('>')) at.quoted('the name of a file');
  } else if (!readExternalId(at)) at.expected('SYSTEM or PUBLIC');
}

export function assertEnumeration(at: Scanner): undefined {
  if (at.take('NOTATION')) at.needSpace();
  if (!at.take('(')) at.expected('the type of an attribute, such as CDATA');
  do {
    at.skipSpace();
    if (!at.match(nameToken)) at.expected('a value');
    at.skipSpace();
  } while (at.take('|'));
  if (!at.take(')')) at.expected('"|" or ")"');
}

export function assertElement(at: Scanner): void {
  at.name('the name of an element');
  at.needSpace();
  if (at.match(/EMPTY|ANY/y)) return;
  if (!at.sees('(')) at.expected('EMPTY, ANY or "("');
  if (!at.match(/\([ \t\n\r]*#PCDATA/y)) return assertParticle(at, 0);
  let end = /\)\*?/y;
  for (at.skipSpace(); at.take('|'); at.skipSpace()) {
    at.skipSpace();
    at.name('the name of an element');
    end = /\)\*/y;
  }
  if (!at.match(end)) at.expected('"|" or ")*"');
}

function assertParticle(at: Scanner, depth: number): void {
  if (depth > MAX_NESTING)
    at.fail(`Groups nest deeper than the limit of ${MAX_NESTING}`, at.offset, 'WCF_LIMIT_DEPTH');
  if (at.take('(')) {
    let separator: string | undefined;
    do {
      at.skipSpace();
      assertParticle(at, depth + 1);
      at.skipSpace();
    } while (separator ? at.take(separator) : (separator = at.match(/[|,]/y)));
    if (!at.take(')')) at.expected('")"');
  } else at.name('the name of an element');
  at.match(/[?*+]/y);
}
