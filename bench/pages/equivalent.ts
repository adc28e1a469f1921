import assert from 'node:assert/strict';
import { type DefaultTreeAdapterTypes as Html, parse } from 'parse5';

function linesOf(node: Html.ChildNode): string[] {
  if ('value' in node) return node.value.trim() ? [node.value.trim()] : [];
  if (!('tagName' in node)) return [];
  const isToken = node.attrs.some(({ name, value }) => name === 'name' && value === '_wcf');
  const attributes = node.attrs.map(({ name, value }) =>
    // Each engine has its own ids for the nodes of a tree.
    isToken && name === 'value'
      ? name
      : `${name}="${value.replace(/^groups\..+?(\.collapse)?$/, 'groups.ID$1')}"`,
  );
  return [
    `<${node.tagName} ${attributes.sort().join(' ')}>`,
    ...node.childNodes.flatMap(linesOf),
    `</${node.tagName}>`,
  ];
}

/** The same elements, attributes and text, apart from tokens, generated ids and white space around text. */
export function assertEquivalent(name: string, actual: string, expected: string): void {
  const [got, wanted] = [actual, expected].map((html) => parse(html).childNodes.flatMap(linesOf)) as [
    string[],
    string[],
  ];
  for (let at = 0; at < Math.max(got.length, wanted.length); at++) {
    assert.ok(got[at] === wanted[at], `${name} gives ${got[at]} where the default skin gives ${wanted[at]}`);
  }
}
