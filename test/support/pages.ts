import { mount } from './app.js';

export const NAMESPACES =
  'xmlns:wcf="urn:wcf" xmlns:c="urn:wcf:core" xmlns:mc="urn:wcf:mc" xmlns:sql="urn:wcf:sql"';

/** A page file. Its body starts in line 1. */
export const pageFile = (body: string) =>
  `<html ${NAMESPACES}><head><title>Test</title></head><body>${body}</body></html>`;

/** Opens `/` of a site whose pages/index.xml has this body. */
export async function openPage(body: string, files = {}, options = {}) {
  const site = await mount({ 'pages/index.xml': pageFile(body), ...files }, { pages: 'pages', ...options });
  return { ...site, page: await site.client.open('/') };
}
