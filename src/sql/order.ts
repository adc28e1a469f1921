export interface SortStep {
  path: string;
  descending: boolean;
}

/** A query, and the order that it has by itself. Without `steps`, only the query can produce that order. */
export interface OwnOrder {
  text: string;
  steps?: SortStep[];
}

const LITERAL =
  /--.*|\/\*[^]*?\*\/|\b[eE]'(?:[^'\\]|\\[^]|'')*'|'[^']*'|"[^"]*"|`[^`]*`|\$([a-z_]*)\$[^]*?\$\1\$/g;
const NAME = String.raw`(?:"(?:[^"]|"")+"|[\p{L}_][\p{L}\d_]*)`;
const TERM = new RegExp(String.raw`^(${NAME})(?:\s+(asc|desc))?$`, 'iu');

const isComment = (token: string): boolean => /^[-/]/.test(token);

/** The text with all that is quoted or in brackets blotted out, at the same length. */
export function topLevel(text: string): string {
  let depth = 0;
  return text
    .replace(LITERAL, (token) => '#'.repeat(token.length))
    .replace(/[()]|[^()]+/g, (part) => {
      if (part === '(') depth++;
      if (part === ')') depth--;
      return depth > 0 ? '#'.repeat(part.length) : part;
    });
}

function stepOf(term: string, columns: string[]): SortStep | undefined {
  const [, name, direction] = TERM.exec(term.trim()) ?? [];
  if (name === undefined) return undefined;
  const plain = name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name.toLowerCase();
  if (!columns.includes(plain)) return undefined;
  return { path: plain, descending: direction?.toLowerCase() === 'desc' };
}

/** Makes a statement fit to be a subquery. */
export const embeddable = (text: string): string =>
  text
    .replace(LITERAL, (token) => (isComment(token) ? ' ' : token))
    .trimEnd()
    .replace(/;$/, '');

/** Takes a query's `order by` apart where it names result columns, and else adds the key to it. */
export function ownOrder(text: string, columns: string[], key: string): OwnOrder {
  const outline = topLevel(text);
  const clause = /\border\s+by\b/i.exec(outline);
  if (!clause) return { text, steps: [] };
  const start = clause.index + clause[0].length;
  const limit = outline.slice(start).search(/\b(limit|offset|fetch|for)\b/i);
  const end = limit < 0 ? text.length : start + limit;
  const steps = text
    .slice(start, end)
    .split(',')
    .map((term) => stepOf(term, columns));
  // A position cannot be ambiguous in a join. But an object lists names that are numbers out of order.
  const tie = columns.some((name) => /^\d+$/.test(name)) ? quote(key) : columns.indexOf(key) + 1;
  const untied = `${text.slice(0, end)}, ${tie} ${text.slice(end)}`;
  if (!steps.every((step) => step !== undefined)) return { text: untied };
  return { text: limit < 0 ? text.slice(0, clause.index) : untied, steps };
}

export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;
