import { WcfError } from '../../../../errors.js';
import type { Document, Node, ParentNode, Text } from '../../../../xml/dom.js';

/** A result tree fragment. */
export interface Fragment {
  readonly fragment: true;
  text(): string;
  root(): Document;
}

export type Value = string | number | boolean | readonly Node[] | Fragment;

const NUMBER = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;

export function isNodes(value: Value): value is readonly Node[] {
  return Array.isArray(value);
}

export function stringValue(node: Node): string {
  const children = (node as ParentNode).nodes as Node[] | undefined;
  if (children === undefined) return node.textContent;
  let text = '';
  for (let i = 0; i < children.length; i++) {
    const child = children[i]!;
    if (child.nodeType === 3) text += (child as Text).data;
    else if (child.nodeType === 1) text += stringValue(child);
  }
  return text;
}

/** JavaScript's digits, but never with an exponent. */
export function numberToString(value: number): string {
  const text = String(value);
  const size = Math.abs(value);
  if ((size >= 1e-6 && size < 1e21) || !text.includes('e')) return text;
  const [mantissa, exponent] = String(size).split('e') as [string, string];
  const digits = mantissa.replace('.', '');
  const plain =
    size < 1 ? `0.${'0'.repeat(-Number(exponent) - 1)}${digits}` : digits.padEnd(Number(exponent) + 1, '0');
  return value < 0 ? `-${plain}` : plain;
}

export function stringToNumber(text: string): number {
  return NUMBER.test(text) ? Number(text) : NaN;
}

export function toStr(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return numberToString(value);
  if (typeof value === 'boolean') return String(value);
  if (isNodes(value)) return value.length > 0 ? stringValue(value[0]!) : '';
  return value.text();
}

export function toNum(value: Value): number {
  return typeof value === 'number' || typeof value === 'boolean'
    ? Number(value)
    : stringToNumber(toStr(value));
}

export function toBool(value: Value): boolean {
  return isNodes(value) ? value.length > 0 : Boolean(value);
}

export function toNodes(value: Value): readonly Node[] {
  if (isNodes(value)) return value;
  const found =
    typeof value === 'object'
      ? 'a result tree fragment: convert it with exsl:node-set()'
      : `the ${typeof value} "${toStr(value).slice(0, 40)}"`;
  throw new WcfError('WCF_XSLT_TRANSFORM', `Expected a node-set but found ${found}`);
}

/** The truth of a predicate whose type is known only now. */
export function holds(value: Value, position: number): boolean {
  return typeof value === 'number' ? value === position : toBool(value);
}
