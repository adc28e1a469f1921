import { type Document, isElement, type ParentNode } from '../../xml/dom.js';
import { serializeXml } from '../../xml/serialize.js';
import { type SaxonDocument, saxonJs } from './api.js';

// XML cannot hold most control characters, and a browser reads a reference such as &#133; as another
// character. So these pass through SaxonJS as private-use stand-ins. Text that holds such a private-use
// character itself gets a mark before it.
const FIRST_STAND_IN = 0x10ff00;
const MARK = '\u{10FFFD}';
const NONCHARACTERS = ['\uFFFE', '\uFFFF'];
const NONCHARACTER_OFFSET = 0xa0;

// eslint-disable-next-line no-control-regex
const unsafe = /[\0-\x08\x0B\x0C\x0E-\x1F\x7F-\x9F\uFFFE\uFFFF\p{Surrogate}\u{10FF00}-\u{10FFFD}]/gu;
const standIn = /\u{10FFFD}([\u{10FF00}-\u{10FFFD}])|[\u{10FF00}-\u{10FFA1}]/gu;

export function protect(text: string): string {
  return text.replace(unsafe, (character) => {
    const code = character.codePointAt(0)!;
    if (code >= FIRST_STAND_IN) return MARK + character;
    if (code === 0 || (code >= 0xd800 && code <= 0xdfff)) return '\uFFFD';
    const offset = code < NONCHARACTER_OFFSET ? code : NONCHARACTER_OFFSET + NONCHARACTERS.indexOf(character);
    return String.fromCodePoint(FIRST_STAND_IN + offset);
  });
}

export function restore(text: string): string {
  return text.replace(standIn, (character, marked?: string) => {
    const offset = character.codePointAt(0)! - FIRST_STAND_IN;
    return marked ?? NONCHARACTERS[offset - NONCHARACTER_OFFSET] ?? String.fromCharCode(offset);
  });
}

/** In an address, the stand-ins have been percent-encoded. */
export function restoreInUri(uri: string): string {
  return uri.replace(/(?:%F4%8F%B[C-F]%[89AB][0-9A-F])+/g, (run) =>
    encodeURIComponent(restore(decodeURIComponent(run))),
  );
}

export function toSaxonDocument(document: Document): SaxonDocument {
  const copy = document.cloneNode(true);
  protectTree(copy);
  // A parser may take these two for line ends.
  const xml = serializeXml(copy).replace(/[\u2028\u2029]/g, (end) => `&#${end.charCodeAt(0)};`);
  return saxonJs().XPath.evaluate('parse-xml($xml)', null, { params: { xml } });
}

function protectTree(parent: ParentNode): void {
  for (const node of parent.nodes) {
    if (isElement(node)) {
      for (let i = 1; i < node.attrs.length; i += 2) node.attrs[i] = protect(node.attrs[i]!);
      protectTree(node);
    } else {
      node.textContent = protect(node.textContent);
    }
  }
}
