import type { Site } from '../dispatch/site.js';
import {
  compileBare,
  compileExpression,
  isExpression,
  splitTemplate,
  type CompiledExpression,
} from '../el/expression.js';
import { formatLocation, locate } from '../errors.js';
import type { Element } from '../xml/dom.js';
import type { Value } from './tag.js';

function valueOf(compile: () => CompiledExpression, { location }: Element, site: Site): Value {
  let expression: CompiledExpression;
  try {
    expression = compile();
  } catch (error) {
    throw locate(error, location);
  }
  return async ({ visit, variables }) => {
    try {
      const scope = await visit.scopeFor(expression, [], variables);
      // As in JSTL, what is missing is null. A missing name is likely a slip, so it is logged.
      for (const { keys, elementNames } of expression.paths) {
        if (elementNames || scope.variables!.has(keys[0]!)) continue;
        site.warn(`${formatLocation(location!)}: There is no variable, bean or component "${keys[0]}"`);
      }
      return expression.evaluate({ ...scope, lenient: true });
    } catch (error) {
      throw locate(error, location);
    }
  };
}

export function compileValue(text: string, element: Element, site: Site): Value {
  if (!isExpression(text)) return async () => text;
  return valueOf(() => compileExpression(text, { functions: site.functions }), element, site);
}

/** The author's text, and the expressions between it. */
export function compileParts(text: string, element: Element, site: Site): (string | Value)[] {
  try {
    return splitTemplate(text).map((part) =>
      typeof part === 'string'
        ? part
        : valueOf(() => compileBare(part.source, { functions: site.functions }), element, site),
    );
  } catch (error) {
    throw locate(error, element.location);
  }
}
