import { createTypes, describeInputError, formatValue, InputError } from '../../src/format/index.js';
import { Bundles } from '../../src/i18n/bundles.js';

export const types = createTypes();
export const REFUSED = Symbol('refused');

const bundles = new Bundles({ dir: '.' });

/** A field of one type, as a person in a locale meets it. */
export function field(name, locale = 'en-US', options = {}) {
  const type = types.get(name)!;
  const context = { locale, timeZone: 'UTC', ...options };
  const attempt = (text, onRefusal) => {
    try {
      return type.parse(text, context);
    } catch (error) {
      if (error instanceof InputError) return onRefusal(error);
      throw error;
    }
  };
  return {
    show: (value) => formatValue(type, value, context),
    read: (text): any => attempt(text, () => REFUSED),
    complaint: (text, label = 'Field') =>
      attempt(text, (error) => describeInputError(error, label, bundles.translator(locale))),
  };
}
