import { compareTyped, formatValue } from '../../format/index.js';
import type { Element } from '../../xml/dom.js';
import { faultAt } from './elements.js';
import type { Field } from './field.js';
import { literalOf } from './literals.js';
import { Refusal } from './refusal.js';

export function lengthLimitOf(element: Element, attribute: 'minlength' | 'maxlength'): number | undefined {
  const text = element.getAttribute(attribute);
  if (!text) return undefined;
  if (/^\s*\d+\s*$/.test(text)) return Number(text);
  throw faultAt(
    element,
    'WCF_FORM_INVALID',
    `${attribute} must be a whole number, but is "${text}"`,
    attribute,
  );
}

/** As in HTML, a pattern must match the whole text. */
export function patternOf(element: Element): RegExp | undefined {
  const source = element.getAttribute('pattern');
  if (!source) return undefined;
  let fault: unknown;
  // Patterns from Java escape characters, as in `\-`, that the `u` flag does not allow to be escaped.
  for (const flags of /\\[pP]\{/.test(source) ? ['u'] : ['u', '']) {
    try {
      return new RegExp(`^(?:${new RegExp(source, flags).source})$`, flags);
    } catch (error) {
      fault = error;
    }
  }
  throw faultAt(
    element,
    'WCF_FORM_INVALID',
    `pattern="${source}" is no regular expression: ${(fault as Error).message}`,
    'pattern',
  );
}

function broken({ element }: Field, message: string, ...args: string[]): Refusal {
  const refusal = new Refusal(message, ...args);
  refusal.authorText = element.getAttribute('message') || undefined;
  return refusal;
}

function checkText(field: Field, text: string): void {
  const { element } = field;
  const [min, max] = [lengthLimitOf(element, 'minlength'), lengthLimitOf(element, 'maxlength')];
  if (min !== undefined || max !== undefined) {
    // An emoji is one character, as a database counts them.
    const length = text.length - (text.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);
    if (min !== undefined && length < min)
      throw broken(field, 'wcf.form.tooShort', String(min), String(length));
    if (max !== undefined && length > max)
      throw broken(field, 'wcf.form.tooLong', String(max), String(length));
  }
  const pattern = patternOf(element);
  if (!pattern || pattern.test(text)) return;
  const example = element.getAttribute('placeholder');
  throw example
    ? broken(field, 'wcf.form.patternExample', example)
    : broken(field, 'wcf.form.pattern', element.getAttribute('pattern')!);
}

const holdsTime = ({ element }: Field): boolean =>
  /^date|^(localDateTime|time)$/.test(element.getAttribute('type') ?? '');

function checkBound(field: Field, value: unknown, attribute: 'min' | 'max'): void {
  const { element, type, format } = field;
  if (!element.getAttribute(attribute)) return;
  const bound = literalOf(element, attribute, type, format);
  const order = compareTyped(type, value, bound, format);
  if (!(attribute === 'min' ? order < 0 : order > 0)) return;
  const isDate = holdsTime(field);
  const message =
    attribute === 'min'
      ? isDate
        ? 'wcf.form.tooEarly'
        : 'wcf.form.tooSmall'
      : isDate
        ? 'wcf.form.tooLate'
        : 'wcf.form.tooLarge';
  throw broken(field, message, formatValue(type, bound, format));
}

/** Checks a value that is not blank. `text` is how it stands in the field. */
export function checkConstraints(field: Field, value: unknown, text: string): void {
  checkText(field, typeof value === 'string' && !holdsTime(field) ? value : text.trim());
  checkBound(field, value, 'min');
  checkBound(field, value, 'max');
}
