import { InputError, parseLiteral, type FieldType, type FormatContext } from '../../format/index.js';
import type { Element } from '../../xml/dom.js';
import { faultAt } from './elements.js';

/** Reads a value that the author wrote in an attribute. */
export function literalOf(
  element: Element,
  attribute: string,
  type: FieldType,
  format: FormatContext,
): unknown {
  const text = element.getAttribute(attribute) ?? '';
  try {
    return parseLiteral(type, text, format);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const reason = `${attribute}="${text}" is no value of this field's type. Write numbers as 1234.5, and dates as 2024-03-01`;
    throw faultAt(element, 'WCF_FORM_INVALID', reason, attribute);
  }
}
