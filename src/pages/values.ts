import type { MountedSite } from '../runtime/site.js';
import {
  compileBare,
  compileExpression,
  isExpression,
  splitTemplate,
  type CompiledExpression,
} from '../el/expression.js';
import { formatLocation, locate, type SourceLocation } from '../errors.js';
import type { Element, Node } from '../xml/dom.js';
import { locateAttribute, locateText, offsetOf } from '../xml/positions.js';
import type { Value } from './tag.js';

/** The place of a character in an author's text, or of that text as a whole. */
export type Origin = (offset?: number) => SourceLocation | undefined;

export const inAttribute =
  (element: Element, name: string): Origin =>
  (offset) =>
    locateAttribute(element, name, offset);

export function inText(node: Node): Origin {
  const parent = node.parentNode as Element;
  return (offset = 0) => {
    const before = parent.nodes.slice(0, parent.nodes.indexOf(node)).filter(({ nodeType }) => nodeType === 3);
    return locateText(
      parent,
      before.reduce((sum, text) => sum + text.nodeValue!.length, offset),
    );
  };
}

function valueOf(compile: () => CompiledExpression, origin: Origin, site: MountedSite): Value {
  let expression: CompiledExpression;
  try {
    expression = compile();
  } catch (error) {
    throw locate(error, origin(offsetOf(error)));
  }
  return async ({ openPage, variables }) => {
    try {
      const scope = await openPage.scopeFor(expression, [], variables);
      // As in JSTL, what is missing is null. A missing name is likely a slip, so it is logged.
      for (const { keys, offset, elementNames } of expression.paths) {
        if (elementNames || scope.variables!.has(keys[0]!)) continue;
        site.warn(`${formatLocation(origin(offset)!)}: There is no variable, bean or component "${keys[0]}"`);
      }
      return expression.evaluate({ ...scope, lenient: true });
    } catch (error) {
      throw locate(error, origin(offsetOf(error)));
    }
  };
}

export function compileValue(text: string, origin: Origin, site: MountedSite): Value {
  if (!isExpression(text)) return async () => text;
  return valueOf(() => compileExpression(text, { functions: site.functions }), origin, site);
}

/** The author's text, and the expressions between it. */
export function compileParts(text: string, origin: Origin, site: MountedSite): (string | Value)[] {
  try {
    return splitTemplate(text).map((part) =>
      typeof part === 'string'
        ? part
        : valueOf(
            () => compileBare(part.source, { functions: site.functions }),
            (offset = 0) => origin(part.offset + offset),
            site,
          ),
    );
  } catch (error) {
    throw locate(error, origin(offsetOf(error)));
  }
}
