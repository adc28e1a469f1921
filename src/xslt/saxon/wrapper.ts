import { type Skin, XSLT_NAMESPACE } from '../skin.js';
import { type CallSite, FAILED } from './host.js';

export const HOST = 'Q{urn:wcf:host}host';
export const READ_FAULT = 'WCF_READ';

const IXSL_CALL = 'Q{http://saxonica.com/ns/interactiveXSLT}call';
const XS = 'Q{http://www.w3.org/2001/XMLSchema}';
const UNWRAP = `(if (. = '${FAILED}') then error(QName('urn:wcf:host', '${READ_FAULT}')) else substring(., 2))`;

const ask = (method: string, args: string): string =>
  `${IXSL_CALL}($${HOST}, '${method}', [${args}, SITE]) ! ${UNWRAP}`;
const documents = (base: string): string =>
  `($a ! ${ask('optionalDocument', `string(.), (${base}, '')[1]`)}[. != ''] ! doc(.))/.`;
const text = (encoding: string): string => `$a ! ${ask('text', `string(.), string(${encoding})`)}`;
const lines = (encoding: string): string =>
  `(${text(encoding)}) ! tokenize(., '\\r\\n|\\r|\\n')[position() != last() or . != '']`;
const doc = `$a ! ${ask('document', `string(.), ''`)}[. != ''] ! doc(.)`;

const select = (xpath: string): string => `<xsl:sequence select="${xpath}"/>`;
const available = (xpath: string): string =>
  `<xsl:try select="exists(${xpath})"><xsl:catch select="false()"/></xsl:try>`;

/** What stands in for each function that reads a file: its bodies for one and for two arguments. */
export const READERS = new Map<string, string[]>([
  ['document', [documents('.[. instance of node()] ! root(.)'), documents('root($b[1])')].map(select)],
  ['doc', [select(doc)]],
  ['doc-available', [available(doc)]],
  ['unparsed-text', [text("'utf-8'"), text('$b')].map(select)],
  ['unparsed-text-lines', [lines("'utf-8'"), lines('$b')].map(select)],
  ['unparsed-text-available', [text("'utf-8'"), text('$b')].map(available)],
  ['json-doc', [`parse-json(${text("'utf-8'")})`, `parse-json(${text("'utf-8'")}, $b)`].map(select)],
]);

/** The parameters are `$a`, `$b`, `$p2`, `$p3` and so on. */
const parameters = (count: number): string[] =>
  Array.from({ length: count }, (_, i) => ['a', 'b'][i] ?? `p${i}`);

/** A call of one of the application's functions, with the conversions of the compiled engine. */
function customCall(site: number, arity: number): string {
  const toHost = `(if (. instance of ${XS}boolean) then . else if (. instance of ${XS}numeric) then number(.) else string(.))`;
  // A double would be written as 1.0E6.
  const toDecimal = `if (. castable as ${XS}decimal) then ${XS}decimal(.) else .`;
  const args = parameters(arity).map((name) => `(head($${name}) ! ${toHost}, '')[1]`);
  const call = `${IXSL_CALL}($${HOST}, 'call', [${[site, ...args].join(', ')}])`;
  return select(
    `${call} ! (if (. instance of ${XS}boolean) then . else if (. instance of ${XS}numeric) then (${toDecimal}) else ${UNWRAP})`,
  );
}

/** The most arguments with which `function-available` finds one of the application's functions. */
const MOST_ASKED_FOR = 8;

const upTo = (last: number): number[] => [...Array(last + 1).keys()];

export const siteName = (site: number): string => `Q{urn:wcf:host}site-${site}`;

/** The stylesheet that is compiled. It imports the skin, and fixes how that writes and reads. */
export function wrapper({ version, output, extensions }: Skin, sites: CallSite[], texts: string[]): string {
  // White space that is added to HTML may show, and the caller gets a string, whatever the encoding.
  const keepsIndent = output.method === 'xml' || output.method === 'json';
  const mentions = (text: string): boolean => texts.some((xml) => xml.includes(text));
  const functions = sites.flatMap(({ name, custom }, site) =>
    custom
      ? upTo(custom.mostArguments).map((arity) => define(siteName(site), arity, customCall(site, arity)))
      : READERS.get(name)!.map((body, i) => define(siteName(site), i + 1, body.replace('SITE', `${site}`))),
  );
  for (const [name, { xslt, isCustom }] of extensions) {
    if (!mentions(name.slice(1, name.indexOf('}')))) continue;
    if (xslt) functions.push(define(`Q${name}`, 1, xslt));
    // Each call has been renamed to its site, so these exist only to be found.
    else if (isCustom && mentions('function-available'))
      functions.push(...upTo(MOST_ASKED_FOR).map((arity) => define(`Q${name}`, arity, '')));
  }
  return `<xsl:stylesheet version="${version.toFixed(1)}" xmlns:xsl="${XSLT_NAMESPACE}">
<xsl:import href="${moduleName(0)}"/>
<xsl:output encoding="UTF-8" byte-order-mark="no"${keepsIndent ? '' : ' indent="no"'}/>
<xsl:param name="${HOST}"/>
${functions.join('\n')}
</xsl:stylesheet>`;
}

export function moduleName(index: number): string {
  return `module-${index}.xsl`;
}

function define(name: string, arity: number, body: string): string {
  const params = parameters(arity).map((param) => `<xsl:param name="${param}"/>`);
  return `<xsl:function name="${name}" version="3.0">${params.join('')}${body}</xsl:function>`;
}
