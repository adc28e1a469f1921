// Reads the author's SQL just far enough to know where each value stands.
import { toText } from '../../el/expression.js';
import { WcfError } from '../../errors.js';
import type { Dialect } from '../../sql/dialects/dialect.js';
import { tokensOf } from '../../sql/tokens.js';
import type { SqlPart } from './pieces.js';

export interface Statement {
  /** With no comments, and no value inside quotes. */
  parts: SqlPart[];
  /** Its words outside all quotes and parentheses. */
  outline: string;
}

/** These stand for parts while the text is read. XML cannot hold them, so no author's text does. */
const [VALUE, ORDER] = ['\uFFFF', '\uFFFE'];

const fault = (reason: string): WcfError => new WcfError('WCF_SQL_STATEMENT', reason);

function listOf(value: unknown): unknown[] | undefined {
  const isList = typeof value === 'object' && value && Symbol.iterator in value && !ArrayBuffer.isView(value);
  return isList ? [...(value as Iterable<unknown>)] : undefined;
}

/** `'%${x}%'` becomes `('%' || ? || '%')`. */
function literalOf(
  token: string,
  values: unknown[],
  { concat: [open, between], textValue: [before, after] }: Dialect['syntax'],
): SqlPart[] {
  const quote = token.slice(0, token.indexOf("'") + 1);
  const texts = token.slice(quote.length, -1).split(VALUE);
  const bound = values.map((value) => ({ value: toText(value) }));
  if (token === `'${VALUE}'`) return bound;
  const rest = bound.flatMap((part, at) => [
    between + before,
    part,
    `${after}${between}${quote}${texts[at + 1]}'`,
  ]);
  return [`${open}${quote}${texts[0]}'`, ...rest, ')'];
}

/** `params` are the values for `?`. */
export function readStatement(written: SqlPart[], params: unknown[], { syntax }: Dialect): Statement {
  const values = written.flatMap((part) => (typeof part === 'object' && 'value' in part ? [part.value] : []));
  const source = written.map((part) => (typeof part === 'string' ? part : 'value' in part ? VALUE : ORDER));
  const parts: SqlPart[] = [];
  let [text, outline, marks, hasEnded] = ['', '', 0, false];

  function add(...added: SqlPart[]): void {
    parts.push(text, ...added);
    text = '';
  }

  function bind(value: unknown): void {
    const list = listOf(value);
    if (!list) return add({ value });
    const [found, not, open] = /(\bnot\s+)?\bin\s*(\()?\s*$/i.exec(text) ?? [];
    // Most databases have no empty list, and NOT IN (NULL) would hold for no row.
    if (found && list.length === 0) {
      text = `${text.slice(0, -found.length)}${syntax.emptyList[not ? 1 : 0]}${open ? '' : ')'}`;
      return;
    }
    const isBare = found && !open;
    if (isBare) text += '(';
    for (const [at, item] of list.entries()) add(at > 0 ? ', ' : '', { value: item });
    if (isBare) text += ')';
  }

  for (const { source: token, text: kept, word } of tokensOf(source.join(''), syntax.tokens)) {
    const held = token.includes(VALUE) ? values.splice(0, token.split(VALUE).length - 1) : [];
    if (kept === ' ') {
      text += ' ';
      outline += ' ';
      continue;
    }
    if (token === ';') hasEnded = true;
    else if (hasEnded) throw fault('<sql:query> holds one statement, but more follows a ";"');
    else if (/^['"`]$/.test(token)) throw fault(`A ${token} in the query is never closed`);
    else if (token === VALUE) bind(held[0]);
    else if (token === ORDER) {
      if (!word) throw fault('<wcf:sqlTableOrderBy> must stand outside all parentheses');
      add({ order: true });
    } else if (token === '?' && (params.length > 0 || !syntax.hasQuestionOperator)) bind(params[marks++]);
    else if (held.length > 0) {
      if (!/^e?'/i.test(token)) throw fault("A value cannot be part of a name. Put text in 'single quotes'");
      add(...literalOf(token, held, syntax));
    } else {
      text += token;
      if (/^\w+$/.test(word)) outline += word;
    }
  }
  if (marks !== params.length) throw fault(`The query has ${marks} "?", but ${params.length} <sql:param>`);
  add();
  return { parts, outline };
}
