import { compileExpression, isExpression, type CompiledExpression } from '../../el/expression.js';
import type { Site } from '../../core/site.js';
import type { Element } from '../../xml/dom.js';
import { locateIn } from '../../xml/positions.js';
import { eachElement } from './elements.js';
import { isOurs, type Controls } from './vocabulary.js';

export const FLAGS = ['hidden', 'disabled', 'required', 'readonly'] as const;
const TEXTS = ['value', 'label', 'hint'] as const;
/** These hold an expression even with no `#{…}` around it. */
const BARE = ['constraint', 'items', 'itemValue', 'itemLabel'];

/** By attribute. */
export type ElementFormulas = Partial<Record<string, CompiledExpression>>;

/** The attribute that leads from an element, and from each copy of it, to its expressions. */
export const FORMULAS = 'formulas';

/** The text of each attribute that is an expression. */
function formulaTexts(element: Element, controls: Controls): [string, string][] {
  if (!isOurs(element.nodeName, controls)) return [];
  const own = Object.entries(controls.get(element.nodeName)?.attributes ?? {});
  const holding = (kind: string): string[] => own.flatMap(([name, [holds]]) => (holds === kind ? name : []));
  const bare = [...BARE, ...holding('expression')];
  const names = new Set([...FLAGS, ...TEXTS, ...bare, ...holding('condition'), ...holding('computed')]);
  return [...names].flatMap((name): [string, string][] => {
    const text = element.getAttribute(name);
    if (isExpression(text)) return [[name, text]];
    return text && bare.includes(name) ? [[name, `#{${text}}`]] : [];
  });
}

/**
 * Takes the expressions out of a form as its file has it. So text that gets into an attribute later, from a
 * bundle, a handler, a parameter or a user, is never evaluated.
 */
export function extractFormulas(root: Element, { functions, controls }: Site): ElementFormulas[] {
  const all: ElementFormulas[] = [];
  eachElement(root, (element) => {
    const texts = formulaTexts(element, controls);
    if (texts.length === 0) return;
    const formulas: ElementFormulas = {};
    for (const [name, text] of texts) {
      try {
        formulas[name] = compileExpression(text, { functions });
      } catch (error) {
        throw locateIn(
          error,
          element,
          name,
          element.getAttribute(name)!.length < text.length ? -'#{'.length : 0,
        );
      }
      element.removeAttribute(name);
    }
    element.setAttribute(FORMULAS, all.push(formulas) - 1);
  });
  return all;
}
