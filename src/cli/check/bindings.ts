import { parsePath, type Path } from '../../el/path.js';
import { LOGICAL, setOf, typeOfField, VALUE, type Type } from '../../el/types.js';
import { WcfError } from '../../errors.js';
import type { Element } from '../../xml/dom.js';
import { checkExpressions, type Scope } from './expressions.js';
import { attributeOf, type Report } from './report.js';
import type { Settings } from './settings.js';
import { elementIn, follow, kindOf, misfit, offsetOfBreak, UNKNOWN, type Shape } from './shapes.js';
import { attributesOf, type Vocabulary } from './vocabulary.js';

/** Nothing for a path that does not parse, which the form's own lint reports. */
function pathOf(element: Element, vocabulary: Vocabulary): Pick<Path, 'text' | 'keys' | 'steps'> | undefined {
  const text = element.getAttribute('modelReference');
  if (!text || !attributesOf(element.nodeName, vocabulary).has('modelReference')) return undefined;
  if (text === '.') return { text, keys: [], steps: [] };
  try {
    return parsePath(text);
  } catch (error) {
    if (error instanceof WcfError) return undefined;
    throw error;
  }
}

function typeOfControl(element: Element, vocabulary: Vocabulary): Type {
  const name = element.nodeName;
  if (name === 'repeat') return setOf(typeOfFields(element, vocabulary));
  const kind = kindOf(element, vocabulary.get(name)?.control);
  if (kind === 'flag') return LOGICAL;
  const type = name === 'label' ? VALUE : typeOfField(element.getAttribute('type') ?? '');
  return kind === 'choices' ? setOf(type) : type;
}

function withProperty(owner: Type | undefined, [key, ...rest]: readonly string[], type: Type): Type {
  if (key === undefined) return type;
  if (/^\d+$/.test(key)) return owner ?? VALUE;
  const properties = new Map(owner?.properties);
  properties.set(key, withProperty(properties.get(key), rest, type));
  return { category: 'member', open: true, properties };
}

/** What the fields say of the object that they are bound to. It may have any other property. */
function typeOfFields(parent: Element, vocabulary: Vocabulary, known: Type = VALUE): Type {
  return parent.children.reduce((type, child) => {
    const path = pathOf(child, vocabulary);
    const more = path ? withProperty(type, path.keys, typeOfControl(child, vocabulary)) : type;
    return child.nodeName === 'repeat' ? more : typeOfFields(child, vocabulary, more);
  }, known);
}

function boundShape(element: Element, { shapes, hasModel, vocabulary }: Scope, report: Report): Shape {
  const path = pathOf(element, vocabulary);
  if (!path) return UNKNOWN;
  const mayLack = path.steps.flatMap(({ named, argument }) => (argument ? [!named, true] : [!named]));
  const shape = follow(shapes[0]!, path.keys, mayLack);
  if (typeof shape === 'string') {
    const follows = (keys: readonly string[]): boolean =>
      typeof follow(shapes[0]!, keys, mayLack) !== 'string';
    const offset = offsetOfBreak(element.getAttribute('modelReference')!, 0, path.keys, follows);
    if (hasModel)
      report.error(
        attributeOf(element, 'modelReference', offset),
        `The path "${path.text}" is broken: ${shape}`,
      );
    return UNKNOWN;
  }
  const fault = hasModel && misfit(element, vocabulary.get(element.nodeName)?.control, shape);
  if (fault) report.error(attributeOf(element, 'modelReference'), `The path "${path.text}" is ${fault}`);
  return shape;
}

/** Checks the paths and expressions of a form against the model or, with none, against the form's own fields. */
export function checkBindings(
  root: Element,
  { model, functions }: Settings,
  vocabulary: Vocabulary,
  report: Report,
): void {
  const visit = (element: Element, scope: Scope, isItem: boolean): void => {
    const shape = isItem ? UNKNOWN : boundShape(element, scope, report);
    checkExpressions(element, scope, report);
    const inner =
      element.nodeName === 'repeat' ? { ...scope, shapes: [elementIn(shape), ...scope.shapes] } : scope;
    const hasItems = vocabulary.get(element.nodeName)?.control?.item !== undefined;
    for (const child of element.children) visit(child, inner, isItem || hasItems);
  };
  visit(
    root,
    {
      functions,
      vocabulary,
      shapes: [model ?? { type: typeOfFields(root, vocabulary) }],
      hasModel: model !== undefined,
    },
    false,
  );
}
