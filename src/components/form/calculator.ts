import { isTrue, toText, type CompiledExpression, type Scope } from '../../el/expression.js';
import { parsePath, readPath } from '../../el/path.js';
import { locate } from '../../errors.js';
import type { Element, Node } from '../../xml/dom.js';
import { eachElement, faultAt, isElement, locationOf } from './elements.js';
import { FORMULAS, type ElementFormulas } from './formulas.js';
import type { ListItem } from '../../core/handler.js';

/** Evaluates the expressions of a form's elements, on whichever values it is given. */
export class Calculator {
  /** In document order. */
  readonly formulas = new Map<Element, ElementFormulas>();
  readonly #scope: Scope;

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
    const objects = [...inner];
    for (let node: Node | null = element; node && isElement(node); node = node.parentNode) {
      if (node.nodeName === 'repeat-item')
        objects.push(readPath(values, parsePath(node.getAttribute('path')!), true));
    }
    objects.push(values, own);
    try {
      return expression.evaluate({
        ...this.#scope,
        objects: objects.filter((object) => typeof object === 'object' && object),
      });
    } catch (error) {
      throw locate(error, locationOf(element));
    }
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
