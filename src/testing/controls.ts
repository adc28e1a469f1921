// The controls of a page, and the names by which a person knows them.
import {
  around,
  attribute,
  childrenOf,
  elementsIn,
  has,
  hasClass,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from './html.js';

export const typeOf = (control: HtmlElement): string =>
  attribute(control, 'type')?.toLowerCase() ?? (control.tagName === 'button' ? 'submit' : 'text');

export const isButton = (control: HtmlElement): boolean =>
  control.tagName === 'button' || /^(submit|image|button|reset)$/.test(typeOf(control));

const submits = (control: HtmlElement): boolean => /^(submit|image)$/.test(typeOf(control));

export const isTick = (control: HtmlElement): boolean => /^(checkbox|radio)$/.test(typeOf(control));

export function isDisabled(control: HtmlElement): boolean {
  const group = around(control, 'fieldset');
  return has(control, 'disabled') || (group !== undefined && isDisabled(group));
}

export const buttonsIn = (root: HtmlNode): HtmlElement[] =>
  elementsIn(root, 'button', 'input').filter(submits);

export const ticksIn = (root: HtmlNode): HtmlElement[] => elementsIn(root, 'input').filter(isTick);

const isField = (element: HtmlElement): boolean =>
  /^(input|select|textarea)$/.test(element.tagName) && !isButton(element) && typeOf(element) !== 'hidden';

/** A group of radio buttons or check boxes counts as a field too. */
export const fieldsIn = (root: HtmlNode): HtmlElement[] =>
  elementsIn(root).filter((element) =>
    element.tagName === 'fieldset' ? ticksIn(element).length > 0 : isField(element),
  );

/** Without the colon or star after a label. */
export const tidy = (label: string): string =>
  label.replace(/\s+/g, ' ').replace(/^ |(?<![ :：*])[ :：*]+$/g, '');

/** The names of a button or link. */
export const captionsOf = (control: HtmlElement): string[] =>
  [
    control.tagName === 'input' ? attribute(control, 'value') : textOf(control),
    ...[control, ...elementsIn(control)].flatMap((each) => [
      attribute(each, 'aria-label'),
      attribute(each, 'alt'),
    ]),
  ].filter((name): name is string => Boolean(name));

const topOf = (node: HtmlNode): HtmlNode =>
  'parentNode' in node && node.parentNode ? topOf(node.parentNode) : node;

const labelsByPage = new WeakMap<HtmlNode, HtmlElement[]>();

function labelOf(field: HtmlElement): HtmlElement | undefined {
  if (field.tagName === 'fieldset') return elementsIn(field, 'legend')[0];
  const [page, id] = [topOf(field), attribute(field, 'id')];
  if (!labelsByPage.has(page)) labelsByPage.set(page, elementsIn(page, 'label'));
  return (
    labelsByPage.get(page)!.find((label) => id && attribute(label, 'for') === id) ?? around(field, 'label')
  );
}

/** Texts and fields in reading order. `null` is the end of a cell or line. */
function piecesOf(node: HtmlNode): (string | HtmlElement | null)[] {
  if ('value' in node) return [node.value];
  if (!('tagName' in node) || hasClass(node, 'wcf-error') || hasClass(node, 'wcf-hint')) return [];
  if (isField(node) || isButton(node)) return [node];
  const inner = childrenOf(node).flatMap(piecesOf);
  return /^(td|th|br|div|p|h\d|legend)$/.test(node.tagName) ? [null, ...inner, null] : inner;
}

/** What the markup ties to the field. */
export function labelsOf(field: HtmlElement): string[] {
  const label = labelOf(field);
  const text = label && piecesOf(label).filter((piece) => typeof piece === 'string');
  return [tidy(text?.join('') ?? ''), attribute(field, 'aria-label') ?? ''].filter(Boolean);
}

/** In a manual layout a label is only text in the same line: before a field, but rather after a box to tick. */
export function textBeside(field: HtmlElement): string[] {
  const line = around(field, 'tr', 'p', 'li', 'div', 'form');
  if (!line || !isField(field) || labelOf(field)) return [];
  const pieces = piecesOf(line);
  const read = (step: 1 | -1): string => {
    let text = '';
    for (let at = pieces.indexOf(field) + step; ; at += step) {
      const piece = pieces[at];
      if (typeof piece === 'string') text = step === 1 ? text + piece : piece + text;
      else if (piece !== null || tidy(text)) return tidy(text);
    }
  };
  return [(isTick(field) && read(1)) || read(-1)].filter(Boolean);
}
