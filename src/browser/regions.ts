import { TOKEN, type Traits } from './protocol.js';

/** The HTML of one component, or the notices, between two comments. */
export interface Region extends Traits {
  key: string;
  hash: string;
  start: Comment;
  end: Comment;
}

/** What the server says of the page as a whole. */
export type PageFacts = [
  frameHash: string,
  notAnswered: string,
  tryAgain: string,
  uploading: string,
  sendLess: string,
  setAside: string,
  discard: string,
  notSavedYet: string,
];

export interface Layout {
  page: PageFacts | undefined;
  regions: Region[];
}

function parseComment(data: string): Omit<Region, 'start' | 'end'> {
  const [, key = '', hash = '', ...traits] = data.split(' ');
  return { ...(JSON.parse(traits.join(' ') || '{}') as Traits), key, hash };
}

/** A region as this HTML would show it. */
export function regionIn(html = '', key: string): (Traits & { key: string }) | undefined {
  const at = html.indexOf(`<!--wcf ${key} `);
  return at < 0 ? undefined : parseComment(html.slice(at + 4, html.indexOf('-->', at)));
}

export function readLayout(): Layout {
  const layout: Layout = { page: undefined, regions: [] };
  const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
  let start: Comment | undefined;
  while (comments.nextNode()) {
    const comment = comments.currentNode as Comment;
    const { data } = comment;
    if (data.startsWith('wcf-page ')) layout.page = JSON.parse(data.slice(9)) as PageFacts;
    else if (data.startsWith('wcf ')) start = comment;
    // The parser may have parted the two, as in a table with no `tbody`. The server then sends the whole page.
    else if (data === '/wcf' && start?.parentNode === comment.parentNode) {
      layout.regions.push({ ...parseComment(start.data), start, end: comment });
    }
  }
  return layout;
}

export function heldHashes(): string {
  const { page, regions } = readLayout();
  // A header must stay short.
  return [page?.[0], ...regions.slice(0, 300).map(({ hash }) => hash)].join('.');
}

export const heldToken = (): string =>
  document.querySelector<HTMLInputElement>(`input[name=${TOKEN}]`)?.value ?? '';

export const componentOf = ({ key }: Region): string => key.split(':')[0]!;

export function regionAround(node: Node | null): Region | undefined {
  const follows = (one: Node, other: Node): number =>
    other.compareDocumentPosition(one) & Node.DOCUMENT_POSITION_FOLLOWING;
  return node
    ? readLayout().regions.find(({ start, end }) => follows(node, start) && follows(end, node))
    : undefined;
}

export function nodesIn({ start, end }: Region): ChildNode[] {
  const nodes: ChildNode[] = [];
  for (let node = start.nextSibling; node && node !== end; node = node.nextSibling) nodes.push(node);
  return nodes;
}
