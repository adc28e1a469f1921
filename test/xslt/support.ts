import { join } from 'node:path';
import { openStylesheet } from '../../src/xslt/load.js';
import { folderWith } from '../support/files.js';

export const ENGINES = ['compiled', 'saxon'];

/** The body starts on line 2. */
export const xsl = (body, attributes = 'version="1.0"') =>
  `<xsl:stylesheet ${attributes} xmlns:xsl="http://www.w3.org/1999/XSL/Transform">\n${body}\n</xsl:stylesheet>`;

/** Opens skin/main.xsl, with skin/ as the root. */
export async function open(files, options = {}) {
  const named = Object.entries(files).map(([name, content]) => [join('skin', name), content]);
  const root = join(folderWith(Object.fromEntries(named)), 'skin');
  return { root, ...(await openStylesheet('main.xsl', { root, ...options })) };
}
