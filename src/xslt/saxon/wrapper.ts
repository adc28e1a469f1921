import { type Skin, XSLT_NAMESPACE } from '../skin.js';
import { type CallSite, FAILED } from './host.js';

export const HOST = 'Q{urn:wcf:host}host';
export const READ_FAULT = 'WCF_READ';

const ask = (method: string, args: string): string =>
  `Q{http://saxonica.com/ns/interactiveXSLT}call($${HOST}, '${method}', [${args}, SITE]) ! ` +
  `(if (. = '${FAILED}') then error(QName('urn:wcf:host', '${READ_FAULT}')) else substring(., 2))`;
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

/** Java's processors have these. A result tree fragment is a node already in SaxonJS. */
const NODE_SET_FUNCTIONS = new Map([
  ['http://exslt.org/common', 'node-set'],
  ['http://xml.apache.org/xalan', 'nodeset'],
  ['http://xml.apache.org/xslt', 'nodeset'],
]);
const NODE_SET = `<xsl:choose><xsl:when test="$a instance of node()*">${select('$a')}</xsl:when>
<xsl:otherwise><xsl:value-of select="$a"/></xsl:otherwise></xsl:choose>`;

export const readerName = (site: number): string => `Q{urn:wcf:host}read-${site}`;

/** The stylesheet that is compiled. It imports the skin, and fixes how that writes and reads. */
export function wrapper({ version, output }: Skin, sites: CallSite[], texts: string[]): string {
  // White space that is added to HTML may show, and the caller gets a string, whatever the encoding.
  const keepsIndent = output.method === 'xml' || output.method === 'json';
  const functions = [
    ...sites.flatMap(({ name }, site) =>
      READERS.get(name)!.map((body, i) => define(readerName(site), i + 1, body.replace('SITE', `${site}`))),
    ),
    ...[...NODE_SET_FUNCTIONS]
      .filter(([namespace]) => texts.some((xml) => xml.includes(`"${namespace}"`)))
      .map(([namespace, name]) => define(`Q{${namespace}}${name}`, 1, NODE_SET)),
  ];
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
  const params = ['a', 'b'].slice(0, arity).map((param) => `<xsl:param name="${param}"/>`);
  return `<xsl:function name="${name}" version="3.0">${params.join('')}${body}</xsl:function>`;
}
