import type { Translator } from '../i18n/bundles.js';
import type { FieldType, FormatContext, InputError } from './field-type.js';

export { InputError, type FieldType, type FormatContext } from './field-type.js';

const text: FieldType = { format: String, parse: (typed) => typed };
const number: FieldType = { format: String, parse: (typed) => (typed.trim() ? Number(typed) : null) };

export function describeInputError(error: InputError, label: string, translator: Translator): string {
  return error.template ? translator.say(error.template, label, ...error.args) : error.message;
}
export function createTypes(custom: Record<string, FieldType> = {}): ReadonlyMap<string, FieldType> {
  const all = (names: string, type: FieldType): [string, FieldType][] => names.split(' ').map((n) => [n, type]);
  return new Map([
    ...all('string reqstr decimal bigint date dateTime boolean email url', text),
    ...all('int posint double nandouble', number),
    ...Object.entries(custom),
  ]);
}
export function formatValue(type: FieldType, value: unknown, context: FormatContext): string {
  return value === null || value === undefined ? '' : type.format(value, context);
}
export function typeOfValue(value: unknown): FieldType {
  return typeof value === 'number' ? number : text;
}
export function parseLiteral(type: FieldType, literal: string, context: FormatContext): unknown {
  return type.parse(literal, context);
}
export const toLiteral = formatValue;
export const compareTyped: (type: FieldType, a: unknown, b: unknown, context: FormatContext) => number = (_, a, b) => Number(a) - Number(b);
export const checkPattern: (type: FieldType, format: string) => void = () => {};
export const checkTimeZone: (zone: string) => void = () => {};
