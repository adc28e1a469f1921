import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CHECKOUT } from '../support/project.js';

export const DOCS = [
  'README.md',
  ...readdirSync(join(CHECKOUT, 'docs'), { recursive: true, encoding: 'utf8' }).flatMap((name) =>
    name.endsWith('.md') ? `docs/${name}` : [],
  ),
];

export interface Block {
  /** `FILE#ANCHOR`, and from the second block of a section on, its number. */
  name: string;
  language: string;
  code: string;
  /** The paragraph before it. */
  lead: string;
}

export interface Section {
  anchor: string;
  /** Without the blocks. */
  prose: string;
  blocks: Block[];
}

const HEADING_OR_FENCE = /^#+ (.*)$|^( *)(`{3,}|~{3,})(\w*).*\n([^]*?)^\2\3 *$/gm;

/** As GitHub makes it. */
const anchorOf = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

export function sectionsOf(doc: string): Section[] {
  const text = readFileSync(resolve(CHECKOUT, doc), 'utf8');
  const sections: Section[] = [{ anchor: '', prose: '', blocks: [] }];
  const anchors: string[] = [];
  let position = 0;
  for (const match of text.matchAll(HEADING_OR_FENCE)) {
    const [whole, heading, , , language, code] = match;
    const section = sections.at(-1)!;
    const before = text.slice(position, match.index);
    section.prose += before;
    position = match.index + whole.length;
    if (heading === undefined) {
      const number = section.blocks.length > 0 ? ` ${section.blocks.length + 1}` : '';
      const lead = before.trim().split('\n\n').at(-1)!;
      section.blocks.push({ name: `${doc}#${section.anchor}${number}`, language, code, lead });
    } else {
      const earlier = anchors.filter((other) => other === anchorOf(heading)).length;
      anchors.push(anchorOf(heading));
      sections.push({ anchor: anchorOf(heading) + (earlier ? `-${earlier}` : ''), prose: '', blocks: [] });
    }
  }
  sections.at(-1)!.prose += text.slice(position);
  return sections;
}

export const blocksOf = (doc: string) => sectionsOf(doc).flatMap(({ blocks }) => blocks);

/** guides.test.ts follows these step by step, and takes every block of theirs. */
export const GUIDES = ['docs/tutorial.md', 'docs/writing-a-skin.md', 'docs/extending/skin-function.md'];

/** The blocks of all other pages. */
export const EXAMPLES = DOCS.filter((doc) => !GUIDES.includes(doc)).flatMap(blocksOf);

export const isCode = ({ language }: Block) => /^(ts|js|typescript|javascript)$/.test(language);
