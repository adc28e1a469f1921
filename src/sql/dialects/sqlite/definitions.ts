// What SQLite tells only through the text of a `create` statement.
import { quotedName, tokensOf, type Token } from '../../tokens.js';
import type { Constraint } from '../catalog.js';
import { mentionedIn } from '../column-type.js';

const OWN_TOKENS = /\[[^\]]*\]|`(?:[^`]|``)*`|[\w$\u0080-\u{10ffff}]+/u;
const TABLE_CONSTRAINT = /^(constraint|primary|unique|check|foreign)$/;

const sourceOf = (tokens: Token[]): string => tokens.map(({ source }) => source).join('');

/** What stands between the parenthesis at `open` and its partner. */
function inside(tokens: Token[], open: number): string {
  const close = tokens.findIndex(({ word }, at) => at > open && word === ')');
  return open < 0 ? '' : sourceOf(tokens.slice(open + 1, close));
}

function firstList(statement: string): string {
  const tokens = tokensOf(statement, OWN_TOKENS);
  return inside(
    tokens,
    tokens.findIndex(({ text }) => text === '('),
  );
}

function unquoted(text: string): string | undefined {
  if (text.startsWith("'")) return text.slice(1, -1).replaceAll("''", "'");
  return text.startsWith('[') ? text.slice(1, -1) : quotedName(text);
}

export const indexedColumns = (createIndex: string, columns: string[]): string[] =>
  mentionedIn(firstList(createIndex), columns, OWN_TOKENS);

/**
 * Each check has the name that SQLite's error gives it. That is the last constraint name since the start of its
 * column or table constraint; or else its expression, cut to the first name if that is quoted.
 */
export function checksOf(createTable: string, columns: string[]): Constraint[] {
  const tokens = tokensOf(firstList(createTable), OWN_TOKENS);
  const nextAfter = (at: number): number => tokens.findIndex(({ text }, next) => next > at && text !== ' ');
  const checks: Constraint[] = [];
  let name: string | undefined;
  let isInColumns = true;
  for (const [at, { word }] of tokens.entries()) {
    if (word === ',') {
      // SQLite forgets no name at the comma that ends the columns.
      if (isInColumns && TABLE_CONSTRAINT.test(tokens[nextAfter(at)]?.word ?? '')) isInColumns = false;
      else name = undefined;
    } else if (word === 'constraint') {
      const { text } = tokens[nextAfter(at)]!;
      name = unquoted(text) ?? text;
    } else if (word === 'check') {
      const expression = inside(tokens, nextAfter(at)).trim();
      checks.push({
        name: name ?? unquoted(tokensOf(expression, OWN_TOKENS)[0]?.source ?? '') ?? expression,
        columns: mentionedIn(expression, columns, OWN_TOKENS),
      });
    }
  }
  return checks;
}
