// XPath 3.4, for operands whose types the compiler does not know.
import type { Node } from '../../../../xml/dom.js';
import { LONG_LIST, memo } from './memo.js';
import { isNodes, stringToNumber, stringValue, toBool, toNum, type Value } from './values.js';

type Operator = '=' | '!=' | '<' | '<=' | '>' | '>=';
type Atom = string | number | boolean;

function compareAtoms(operator: Operator, a: Atom, b: Atom): boolean {
  if (operator === '=' || operator === '!=') return areEqual(a, b) === (operator === '=');
  const left = toNum(a);
  const right = toNum(b);
  if (operator === '<') return left < right;
  if (operator === '>') return left > right;
  return operator === '<=' ? left <= right : left >= right;
}

function areEqual(a: Atom, b: Atom): boolean {
  if (typeof a === typeof b) return a === b;
  return typeof a === 'boolean' || typeof b === 'boolean' ? !a === !b : toNum(a) === toNum(b);
}

/** A fragment is like a node-set with one node. */
function simplified(value: Value, other: Value): Atom | readonly Node[] {
  if (typeof value !== 'object') return value;
  if (typeof other === 'boolean') return toBool(value);
  return isNodes(value) ? value : value.text();
}

const newIndex = (): { searches: number; values?: Set<string> } => ({ searches: 0 });

/** A long list that is searched again gets an index. */
export function hasValue(nodes: readonly Node[], text: string): boolean {
  const index = nodes.length > LONG_LIST ? memo(newIndex, nodes) : undefined;
  if (index && index.searches++ > 0) return (index.values ??= new Set(nodes.map(stringValue))).has(text);
  return nodes.some((node) => stringValue(node) === text);
}

export function compare(operator: Operator, left: Value, right: Value): boolean {
  const a = simplified(left, right);
  const b = simplified(right, left);
  if (operator === '=' && typeof a === 'string' && isNodes(b)) return hasValue(b, a);
  if (operator === '=' && typeof b === 'string' && isNodes(a)) return hasValue(a, b);
  if (isNodes(a)) {
    return isNodes(b)
      ? compareSets(operator, a, b)
      : a.some((node) => compareAtoms(operator, stringValue(node), b));
  }
  return isNodes(b)
    ? b.some((node) => compareAtoms(operator, a, stringValue(node)))
    : compareAtoms(operator, a, b);
}

/** `text` is the string value of a node-set's only node, or undefined if it has none. */
export function compareOptional(operator: Operator, text: string | undefined, other: Value): boolean {
  if (typeof other === 'boolean') return compareAtoms(operator, text !== undefined, other);
  if (text === undefined) return false;
  return typeof other === 'object' ? compare(operator, text, other) : compareAtoms(operator, text, other);
}

export function compareOptionals(operator: Operator, a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && b !== undefined && compareAtoms(operator, a, b);
}

/** In linear time: no pairs are formed. */
function compareSets(operator: Operator, left: readonly Node[], right: readonly Node[]): boolean {
  if (left.length === 0 || right.length === 0) return false;
  if (right.length === 1) return compare(operator, left, stringValue(right[0]!));
  if (left.length === 1) return compare(operator, stringValue(left[0]!), right);
  const values = new Set(right.map(stringValue));
  if (operator === '=') return left.some((node) => values.has(stringValue(node)));
  if (operator === '!=') return values.size > 1 || left.some((node) => !values.has(stringValue(node)));
  const numbers = [...values].map(stringToNumber).filter((number) => !Number.isNaN(number));
  const easiest = operator.startsWith('<') ? Math.max : Math.min;
  return (
    numbers.length > 0 &&
    compare(
      operator,
      left,
      numbers.reduce((a, b) => easiest(a, b)),
    )
  );
}
