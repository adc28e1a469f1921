import { isTrue, toText, type CompiledExpression, type Scope } from '../../el/expression.js';
import { isMap, javaMethod } from '../../el/members.js';
import { parsePath, readPath } from '../../el/path.js';
import { locate } from '../../errors.js';
import type { Element, Node } from '../../xml/dom.js';
import { eachElement, faultAt, isElement, locationOf } from './elements.js';
import { FORMULAS, type ElementFormulas } from './formulas.js';
import type { ListItem } from '../../core/handler.js';

/** The elements of the repeats around an element, innermost first. */
function rowsAround(element: Element, values: unknown): unknown[] {
  const rows: unknown[] = [];
  for (let node: Node | null = element; node && isElement(node); node = node.parentNode) {
    if (node.nodeName === 'repeat-item')
      rows.push(readPath(values, parsePath(node.getAttribute('path')!), true));
  }
  return rows;
}

/** All that an expression with these names can take from a row. Code may read the whole row. */
function inputsFrom(row: unknown, names: readonly string[]): unknown[] {
  if (typeof row !== 'object' || row === null) return [];
  return names.map((name) => {
    if (isMap(row) || javaMethod(row, 'get', name) || javaMethod(row, 'is', name)) return row;
    if (!(name in row)) return undefined;
    const own = Object.getOwnPropertyDescriptor(row, name);
    return own && !own.get && typeof own.value !== 'function' ? ((own.value as unknown) ?? null) : row;
  });
}

/** Evaluates the expressions of a form's elements, on whichever values it is given. */
export class Calculator {
  /** In document order. */
  readonly formulas = new Map<Element, ElementFormulas>();
  readonly #scope: Scope;
  readonly #results = new Map<CompiledExpression, { inputs: unknown[]; result: unknown }[]>();

  constructor(root: Element, all: readonly ElementFormulas[], scope: Scope) {
    this.#scope = scope;
    eachElement(root, (element) => {
      const formulas = all[Number(element.getAttribute(FORMULAS) ?? NaN)];
      if (!formulas) return;
      element.removeAttribute(FORMULAS);
      this.formulas.set(element, formulas);
    });
  }

  /** Names are looked for in `inner`, in the elements of the repeats around the element, and then in the values. */
  evaluate(
    element: Element,
    expression: CompiledExpression,
    values: unknown,
    inner: unknown[] = [],
    own?: { value: unknown },
  ): unknown {
    const objects = [...inner, ...rowsAround(element, values), values, own];
    try {
      return expression.evaluate({
        ...this.#scope,
        objects: objects.filter((object) => typeof object === 'object' && object),
      });
    } catch (error) {
      throw locate(error, locationOf(element));
    }
  }

  /** Rows that give the expression the same values share one result, so that they can share one query. */
  evaluateOnce(element: Element, expression: CompiledExpression, values: unknown): unknown {
    const inputs = [
      values,
      ...rowsAround(element, values).flatMap((row) => inputsFrom(row, expression.names)),
    ];
    const known = this.#results.get(expression) ?? [];
    const same = known.find(
      (other) =>
        other.inputs.length === inputs.length && other.inputs.every((input, at) => input === inputs[at]),
    );
    if (same) return same.result;
    const result = this.evaluate(element, expression, values);
    known.push({ inputs, result });
    this.#results.set(expression, known);
    return result;
  }

  holds(
    element: Element,
    expression: CompiledExpression,
    values: unknown,
    own?: { value: unknown },
  ): boolean {
    return isTrue(this.evaluate(element, expression, values, [], own));
  }

  /** The items of a list, each with the value that the model would hold for it. */
  items(list: Element, values: unknown): (Omit<ListItem, 'value'> & { value: unknown })[] {
    const { items, itemValue, itemLabel } = this.formulas.get(list)!;
    const found = this.evaluate(list, items!, values) ?? [];
    if (typeof found !== 'object' || !(Symbol.iterator in found)) {
      throw faultAt(list, 'WCF_MODEL_INVALID', `"items" must give a list, but gives a ${typeof found}`);
    }
    return [...(found as Iterable<unknown>)].map((item) => {
      const part = (expression: CompiledExpression | undefined, ...defaults: string[]): unknown =>
        expression
          ? this.evaluate(list, expression, values, [item])
          : defaults
              .map((name) => (typeof item === 'object' ? readPath(item, parsePath(name), true) : undefined))
              .find((value) => value !== undefined);
      const value = part(itemValue, 'value', 'id') ?? (itemValue ? null : item);
      return { value, label: toText(part(itemLabel, 'label', 'name') ?? value) };
    });
  }
}
