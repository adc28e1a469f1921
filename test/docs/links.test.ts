import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { CHECKOUT } from '../support/project.js';
import { DOCS, sectionsOf } from './markdown.js';

const LINK = /\]\(([^)\s]+)[^)]*\)|^\[.+\]: (\S+)|\b(?:src|href)="(.+?)"/gm;

/** Its relative links, each as a path from the checkout and an anchor. */
const linksOf = (doc: string) =>
  sectionsOf(doc)
    .flatMap(({ prose }) => [...prose.replace(/`.*?`/g, '').matchAll(LINK)])
    .map(([, inline, reference, html]) => (inline ?? reference ?? html).split('#'))
    .filter(([path]) => !/^\w+:/.test(path))
    .map(([path, anchor]) => ({ file: path ? posix.join(posix.dirname(doc), path) : doc, anchor }));

test.each(DOCS)('the links of %s lead somewhere', (doc) => {
  const broken = linksOf(doc).filter(
    ({ file, anchor }) =>
      !existsSync(join(CHECKOUT, file)) ||
      (anchor !== undefined && !sectionsOf(file).some((section) => section.anchor === anchor)),
  );
  expect(broken).toEqual([]);
});

test('the README links every page', () => {
  const linked = linksOf('README.md').map(({ file }) => file);
  expect(DOCS.filter((doc) => !linked.includes(doc))).toEqual(['README.md']);
});
