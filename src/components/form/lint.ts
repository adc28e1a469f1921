import type { Site } from '../../core/site.js';
import { didYouMean } from '../../el/nearest.js';
import { parsePath } from '../../el/path.js';
import { locate, WcfError } from '../../errors.js';
import { checkPattern, type FieldType } from '../../format/index.js';
import type { Element } from '../../xml/dom.js';
import { locateIn } from '../../xml/positions.js';
import { lengthLimitOf, patternOf } from './constraints.js';
import { itemsOf } from './controls/items.js';
import { eachElement, faultAt, locationOf } from './elements.js';
import { BUILT_IN_HANDLERS } from './handlers.js';
import { literalOf } from './literals.js';
import { SELF } from './repeat/blank.js';
import { BUTTONS } from './vocabulary.js';

export type Vocabulary = Pick<Site, 'types' | 'handlers' | 'controls'>;

/** The type that the element declares, if any. */
export function declaredType(element: Element, types: Site['types']): FieldType | undefined {
  const name = element.getAttribute('type');
  if (!name) return undefined;
  const type = types.get(name);
  if (type) return type;
  const hint = didYouMean(name, types.keys()) || `. The types are: ${[...types.keys()].join(', ')}`;
  throw faultAt(element, 'WCF_TYPE_UNKNOWN', `There is no type "${name}"${hint}`, 'type');
}

export function unknownHandler(element: Element, { handlers }: Vocabulary): WcfError | undefined {
  const name = element.getAttribute('handler');
  if (!name || handlers.has(name) || BUILT_IN_HANDLERS.has(name)) return undefined;
  const reason = `No handler "${name}" is registered in the plugin's "handlers"${didYouMean(name, handlers.keys())}`;
  return faultAt(element, 'WCF_FORM_UNKNOWN_HANDLER', reason, 'handler');
}

/** A rule throws its fault. A step that it runs through `apart` is reported by itself, and the rule goes on. */
type Rule = (
  element: Element,
  vocabulary: Vocabulary,
  apart: (step: () => unknown, attribute?: string) => void,
) => void;
function isInRepeat({ parentElement: parent }: Element): boolean {
  return parent !== null && (parent.nodeName === 'repeat' || isInRepeat(parent));
}

const RULES: Rule[] = [
  function handlerIsKnown(element, vocabulary) {
    const fault = unknownHandler(element, vocabulary);
    if (fault) throw fault;
  },
  function pathsParse(element, _, apart) {
    for (const attribute of ['modelReference', 'actionReference']) {
      const path = element.getAttribute(attribute);
      if (path && !(path === SELF && isInRepeat(element))) apart(() => parsePath(path), attribute);
    }
    if (element.nodeName === 'repeat' && !element.getAttribute('modelReference')) {
      throw new WcfError('WCF_FORM_INVALID', 'A repeat needs a modelReference: the path of its list');
    }
  },
  function buttonActionIsKnown(element) {
    const action = BUTTONS.has(element.nodeName) && element.getAttribute('action');
    if (action && !['validate', 'revert', 'delete', 'none'].includes(action)) {
      throw faultAt(
        element,
        'WCF_FORM_INVALID',
        `A button's action is "validate", "revert" or "delete", not "${action}"`,
        'action',
      );
    }
  },
  function constraintsParse(element, { controls }, apart) {
    if (!controls.has(element.nodeName)) return;
    apart(() => lengthLimitOf(element, 'minlength'));
    apart(() => lengthLimitOf(element, 'maxlength'));
    patternOf(element);
  },
  function typeFits(element, { types, controls }, apart) {
    const control = controls.get(element.nodeName);
    const typed = control ? control.kind !== 'file' : element.nodeName === 'label';
    const type = typed && declaredType(element, types);
    if (!type) return;
    const format = element.getAttribute('format');
    if (format) apart(() => checkPattern(type, format), 'format');
    const neutral = { locale: 'en', timeZone: 'UTC' };
    for (const bound of ['min', 'max'])
      if (element.getAttribute(bound)) apart(() => literalOf(element, bound, type, neutral));
    for (const item of control?.item ? itemsOf(element) : [])
      apart(() => literalOf(item, 'value', type, neutral));
  },
];

/** The mistakes in a form that show without a model. */
export function lintForm(root: Element, vocabulary: Vocabulary): WcfError[] {
  if (root.nodeName !== 'xform') {
    return [
      faultAt(root, 'WCF_FORM_INVALID', `The root element of a form is <xform>, not <${root.nodeName}>`),
    ];
  }
  const faults: WcfError[] = [];
  eachElement(root, (element) => {
    const apart = (step: () => unknown, attribute = ''): void => {
      try {
        step();
      } catch (error) {
        if (!(error instanceof WcfError)) throw error;
        faults.push(locate(locateIn(error, element, attribute), locationOf(element)) as WcfError);
      }
    };
    for (const rule of RULES) apart(() => rule(element, vocabulary, apart));
  });
  return faults;
}
