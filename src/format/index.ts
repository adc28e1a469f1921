import { types } from 'node:util';
import { WcfError } from '../errors.js';
import type { Translator } from '../i18n/bundles.js';
import { clockTypes } from './date/clock.js';
import { zoneOf } from './date/time-zone.js';
import { dateTypes } from './date/types.js';
import {
  BuiltInInputError,
  type BuiltInType,
  type FieldType,
  type FormatContext,
  type InputError,
} from './field-type.js';
import { numberTypes, plainNumberType } from './number/types.js';
import { plainText } from './text.js';
import { textTypes } from './text-types.js';

export { InputError, type FieldType, type FormatContext } from './field-type.js';

/** An application's type lacks the further methods, unless it spreads a built-in one. */
type AnyType = FieldType & Partial<BuiltInType>;

/** The built-in types and the application's, which may replace them. */
export function createTypes(custom: Record<string, FieldType> = {}): ReadonlyMap<string, FieldType> {
  for (const [name, type] of Object.entries(custom)) {
    if (typeof type?.format !== 'function' || typeof type.parse !== 'function') {
      throw new WcfError(
        'WCF_OPTION_INVALID',
        `The type "${name}" must be an object with format() and parse()`,
      );
    }
  }
  return new Map(Object.entries({ ...textTypes, ...numberTypes, ...dateTypes, ...clockTypes, ...custom }));
}

/** The type for a field or column that declares none. */
export function typeOfValue(value: unknown): FieldType {
  if (typeof value === 'number') return plainNumberType;
  if (typeof value === 'bigint') return numberTypes.bigint;
  if (typeof value === 'boolean') return textTypes.boolean;
  return typeof value === 'object' && types.isDate(value) ? dateTypes.dateTime : textTypes.string;
}

function isEmpty(value: unknown): boolean {
  if (typeof value !== 'object') return value === undefined || Number.isNaN(value);
  return value === null || (types.isDate(value) && Number.isNaN(value.getTime()));
}

/** A value of a kind that the type does not expect is shown as it is. */
export function formatValue(type: FieldType, value: unknown, context: FormatContext): string {
  if (isEmpty(value)) return '';
  try {
    return plainText(type.format(value, context));
  } catch (error) {
    if (types.isNativeError(error) && ['TypeError', 'RangeError'].includes(error.name))
      return plainText(value);
    throw error;
  }
}

/** Reads `1234.5` or ISO 8601, whatever the locale. Throws an `InputError`, as `parse` does. */
export function parseLiteral(type: AnyType, text: string, context: FormatContext): unknown {
  return type.parseLiteral
    ? type.parseLiteral(text, context)
    : type.parse(text, { ...context, locale: 'en' });
}

/** The inverse of `parseLiteral`. Equal values give equal text; a time is cut to whole seconds. */
export function toLiteral(type: AnyType, value: unknown, context: FormatContext): string {
  if (isEmpty(value)) return '';
  return type.toLiteral
    ? type.toLiteral(value, context)
    : formatValue(type, value, { ...context, locale: 'en' });
}

/** Negative if `a` comes first, positive if `b` does; NaN if a number or date is none. */
export function compareTyped(type: AnyType, a: unknown, b: unknown, context: FormatContext): number {
  if (type.compare) return type.compare(a, b, context);
  const [first, second] = [a, b] as [string, string];
  return first < second ? -1 : Number(first > second);
}

/** Types that take no pattern ignore it. */
export function checkPattern(type: AnyType, format: string): void {
  if (format !== '') type.checkPattern?.(format);
}

export function assertTimeZone(zone: string): void {
  zoneOf(zone);
}

export function describeInputError(error: InputError, label: string, translator: Translator): string {
  if (!(error instanceof BuiltInInputError)) return error.message;
  const name =
    label
      .trim()
      .replace(/[:：]$/, '')
      .trimEnd() || translator.say('wcf.format.unlabelled');
  return translator.say(error.key, name, ...error.args);
}
