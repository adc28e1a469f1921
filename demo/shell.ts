import { readdirSync, readFileSync } from 'node:fs';
import type { Template } from 'fastify-wcf';

/** The demo's own files, which each page can show. */
export const sources = new Map(
  readdirSync(import.meta.dirname, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /\.(ts|xml)$/.test(file))
    .map((file) => [file, readFileSync(new URL(file, import.meta.url), 'utf8')]),
);

const escape = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

const listing = (file: string): string =>
  `<details><summary>${file}</summary><pre tabindex="0">${escape(sources.get(file)!)}</pre></details>`;

/** Puts a page that is written in TypeScript into the master that the page files have too. */
export function shell(title: string, files: string[], body: Template): Template {
  const source = files.map(listing).join('');
  return async (page, context) => {
    const components = await body(page, context);
    const form = `<form class="wcf-root" method="post" enctype="${page.enctype}" novalidate>${page.hiddenFields}${components}</form>`;
    return page.compose('atlas', { title, body: form, source });
  };
}
