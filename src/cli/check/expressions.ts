import { compileExpression, type CompiledExpression, type FunctionTable } from '../../el/expression.js';
import { nearest } from '../../el/nearest.js';
import { typeAt, VALUE } from '../../el/types.js';
import { WcfError } from '../../errors.js';
import type { Element } from '../../xml/dom.js';
import { offsetOf } from '../../xml/positions.js';
import { attributeOf, type Report } from './report.js';
import { elementIn, follow, namesIn, offsetOfBreak, UNKNOWN, type Shape } from './shapes.js';
import { attributesOf, type Vocabulary } from './vocabulary.js';

/** An expression that is never closed counts too, so that it is reported. */
export const OPENING = /[#$]\{/;

export interface Scope {
  functions: FunctionTable;
  vocabulary: Vocabulary;
  /** Where a name is looked for, innermost first. The last is the model. */
  shapes: Shape[];
  /** Else the shapes are only what the form's fields say. */
  hasModel: boolean;
}

/** Nothing if no shape has the first name. */
function lookUp(shapes: Shape[], keys: readonly string[]): Shape | string | undefined {
  const owner = shapes.find(({ type }) => typeAt(type, keys.slice(0, 1)));
  return owner && follow(owner, keys);
}

/** `offset` counts in the text that was compiled. */
type Say = (severity: 'error' | 'warning', message: string, offset: number | undefined) => void;

function checkPaths({ paths }: CompiledExpression, text: string, shapes: Shape[], say: Say): void {
  const follows = (keys: readonly string[]): boolean => typeof lookUp(shapes, keys) !== 'string';
  for (const { keys, offset, elementNames = [] } of paths) {
    const shape = lookUp(shapes, keys);
    if (typeof shape === 'string')
      say(
        'error',
        `The path "${keys.join('.')}" is broken: ${shape}`,
        offsetOfBreak(text, offset, keys, follows),
      );
    if (shape !== undefined) continue;
    const name = keys[0]!;
    const near = nearest(name, [...elementNames, ...shapes.flatMap(namesIn)]);
    if (near) say('error', `The model has no property "${name}". Did you mean "${near}"?`, offset);
    else say('warning', `The model has no property "${name}", so it must be a bean`, offset);
  }
}

function checkExpression(element: Element, name: string, scope: Scope, report: Report): Shape {
  const written = element.getAttribute(name)!;
  const text = OPENING.test(written) ? written : `#{${written}}`;
  const added = text === written ? 0 : '#{'.length;
  const say: Say = (severity, message, offset) =>
    report.add(
      severity,
      attributeOf(element, name, offset && Math.max(0, offset - added)),
      `In ${name}: ${message}`,
    );
  try {
    const expression = compileExpression(text, {
      functions: scope.functions,
      typeOf(keys) {
        const shape = lookUp(scope.shapes, keys);
        return typeof shape === 'object' ? shape.type : undefined;
      },
    });
    if (scope.hasModel) checkPaths(expression, text, scope.shapes, say);
    return { type: expression.type, isXml: scope.shapes.some(({ isXml }) => isXml) };
  } catch (error) {
    if (!(error instanceof WcfError)) throw error;
    say('error', error.reason, offsetOf(error));
    return UNKNOWN;
  }
}

export function checkExpressions(element: Element, scope: Scope, report: Report): void {
  const within = (shapes: Shape[]): Scope => ({ ...scope, shapes });
  let item = UNKNOWN;
  // In the table, `items` comes before the attributes that are about an item.
  for (const [name, [kind]] of attributesOf(element.nodeName, scope.vocabulary)) {
    const text = element.getAttribute(name);
    const mayCompute = kind === 'condition' || kind === 'computed';
    if (!text || !(kind === 'expression' || (mayCompute && OPENING.test(text)))) continue;
    if (name === 'items') {
      const list = checkExpression(element, name, scope, report);
      item = elementIn(list);
      if (!list.isXml && ['string', 'numeric', 'logical'].includes(list.type.category))
        report.error(attributeOf(element, name), 'In items: Expected a list, but this is a single value');
    } else if (name === 'source') {
      const source = checkExpression(element, name, scope, report);
      if (source.type.category === 'set') item = elementIn(source);
    } else if (name === 'constraint') {
      const own = { category: 'member', properties: new Map([['value', VALUE]]) } as const;
      checkExpression(element, name, within([...scope.shapes, { type: own }]), report);
    } else
      checkExpression(
        element,
        name,
        name.startsWith('item') ? within([item, ...scope.shapes]) : scope,
        report,
      );
  }
}
