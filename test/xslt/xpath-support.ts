import { parseXml } from '../../src/xml/load.js';
import { open, xsl } from './support.js';

export const escaped = (text) => text.replace(/[&<"\t\n\r]/g, (each) => `&#${each.charCodeAt(0)};`);
export const valueOf = (expression) => `<xsl:value-of select="${escaped(expression)}"/>`;

/** Compiles the top-level content of a stylesheet with text output into a function of XML or a document. */
export async function textSkin(content, engine = 'compiled', version = '1.0') {
  const main = xsl(`<xsl:output method="text"/>${content}`, `version="${version}" xmlns:q="urn:q"`);
  const skin = await open({ 'main.xsl': main }, { engine });
  return (source, params = {}) =>
    skin.transform(typeof source === 'string' ? parseXml(source) : source, params);
}
