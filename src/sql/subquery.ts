// Makes the author's query a subquery that gives the same rows, and finds out which order it asks for.
import { ColumnNode, RawNode, ReferenceNode, SelectQueryNode, sql } from 'kysely';
import { IdentifierNode, OrderByItemNode, LimitNode, QueryNode, type OperationNode } from 'kysely';
import type { Dialect, Sql } from './dialects/dialect.js';
import { quotedName, termsOf, tokensOf, unended } from './tokens.js';

export interface SortStep {
  name: string;
  descending: boolean;
}

export interface Subquery {
  /** The query as it was written, in parentheses. */
  whole: Sql;
  /** Its `order by`. A term that is more than a name and a direction has no `name`. */
  terms: Partial<SortStep>[];
  /** The query without its `order by`, unless that picks the rows, as it does with a limit or `distinct on`. */
  unordered?: Sql;
  /** The query with one more term in its `order by`. */
  thenBy(term: Sql): Sql;
}

/** Stands for a node inside raw text while that is read. */
const NODE = '\uFFFF';

const embed = (node: OperationNode): Sql => sql`${{ toOperationNode: () => node }}`;

/** The name, if the node is nothing but the name of a column. */
function nameOf(node: OperationNode): string | undefined {
  if (IdentifierNode.is(node)) return node.name;
  return ReferenceNode.is(node) && !node.table && ColumnNode.is(node.column)
    ? node.column.column.name
    : undefined;
}

function ofSelect(node: SelectQueryNode, { syntax }: Dialect): Subquery {
  const { orderBy, ...rest } = node;
  const picksRows =
    node.limit ?? node.offset ?? node.fetch ?? node.distinctOn ?? node.frontModifiers ?? node.endModifiers;
  const limit =
    node.limit ??
    (syntax.noLimit && !node.fetch ? LimitNode.create(RawNode.createWithSql(syntax.noLimit)) : undefined);
  return {
    whole: embed(node),
    terms: (orderBy?.items ?? []).map(({ orderBy: by, direction, nulls, collation }) => {
      if (nulls || collation) return {};
      const written =
        direction && RawNode.is(direction) ? direction.sqlFragments.join('') : direction ? '' : 'asc';
      return written === 'asc' || written === 'desc'
        ? { name: nameOf(by), descending: written === 'desc' }
        : {};
    }),
    unordered: picksRows ? undefined : embed(rest),
    thenBy: (term) =>
      embed(
        QueryNode.cloneWithOrderByItems({ ...node, limit }, [OrderByItemNode.create(term.toOperationNode())]),
      ),
  };
}

function ofRaw(root: OperationNode, { syntax }: Dialect): Subquery {
  const nodes: OperationNode[] = [];
  const flatten = (node: OperationNode): string =>
    RawNode.is(node)
      ? node.sqlFragments
          .map((text, at) => text + (node.parameters[at] ? flatten(node.parameters[at]) : ''))
          .join('')
      : (nodes.push(node), NODE);
  const tokens = unended(tokensOf(flatten(root), syntax.tokens));
  const textBetween = (from: number, to?: number): string[] =>
    tokens
      .slice(from, to)
      .map(({ source }) => source)
      .join('')
      .split(NODE);
  const nodesFrom = (at: number): OperationNode[] => nodes.slice(textBetween(0, at).length - 1);
  /** The tokens between two places, as they were written. */
  function slice(from: number, to?: number): Sql {
    const texts = textBetween(from, to);
    return embed(RawNode.create(texts, nodesFrom(from).slice(0, texts.length - 1)));
  }
  const find = (words: string[], after = -1): number => {
    const at = tokens.findIndex(
      ({ word }, place) => place > after && words.includes(word) && tokens[place - 1]?.text !== '.',
    );
    return at < 0 ? tokens.length : at;
  };
  const order = find(['order']);
  const end = find(['limit', 'offset', 'fetch', 'for'], order);
  const list = order < tokens.length ? termsOf(tokens.slice(find(['by'], order) + 1, end)) : [];
  const isLimited = end < tokens.length;
  const limit = sql.raw(syntax.noLimit && !isLimited ? `limit ${syntax.noLimit}` : '');
  return {
    whole: sql`(${slice(0)})`,
    terms: list.map(({ tokens: [token, more], direction }) => {
      if (!token || more || /^\d/.test(token.text)) return {};
      const name =
        token.text === NODE
          ? nameOf(nodesFrom(tokens.indexOf(token))[0]!)
          : (quotedName(token.text) ?? token.word);
      return { name, descending: direction === 'desc' };
    }),
    unordered: isLimited || find(['distinct']) < order ? undefined : sql`(${slice(0, order)})`,
    thenBy: (term) => sql`(${slice(0, end)}, ${term} ${slice(end)}${limit})`,
  };
}

export const subqueryOf = (node: OperationNode, dialect: Dialect): Subquery =>
  SelectQueryNode.is(node) ? ofSelect(node, dialect) : ofRaw(node, dialect);
