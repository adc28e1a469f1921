// Fits a field's value to its column.
import { isNumeric } from '../../../data/record-shape.js';
import {
  compareDecimals,
  round,
  toDecimal,
  withPlaces,
  writeDecimal,
} from '../../../format/number/decimal.js';
import { formatValue } from '../../../format/index.js';
import type { Field } from '../field.js';
import { Refusal } from '../refusal.js';

const WHOLE = /^(int|posint|long|bigint)$/;

function checkDigits(value: unknown, precision: number | undefined, scale: number | undefined): void {
  const decimal = toDecimal(value);
  if (!decimal) return;
  const { whole, fraction } = withPlaces(decimal, 0);
  // A database would round these away without a word.
  if (scale !== undefined && fraction.length > Math.max(scale, 0))
    throw scale > 0 ? new Refusal('wcf.records.scale', String(scale)) : new Refusal('wcf.records.whole');
  const room = precision === undefined ? Infinity : Math.max(precision - (scale ?? 0), 0);
  if (whole.length > room) throw new Refusal('wcf.records.precision', String(room));
}

function checkRange({ column, type, format }: Field, value: unknown): void {
  const { min, max } = column!.field!;
  const decimal = toDecimal(value);
  if (!decimal) return;
  const shown = (bound: string): string => formatValue(type, BigInt(bound), format);
  if (min !== undefined && compareDecimals(decimal, toDecimal(min)!) < 0)
    throw new Refusal('wcf.form.tooSmall', shown(min));
  if (max !== undefined && compareDecimals(decimal, toDecimal(max)!) > 0)
    throw new Refusal('wcf.form.tooLarge', shown(max));
}

/** What the column gets for a value that the user has entered. Throws a `Refusal` if it cannot hold it. */
export function valueForColumn(edited: Field, value: unknown): unknown {
  const { column, control } = edited;
  const field = column?.field;
  if (!field) return value;
  if (value === '' || Number.isNaN(value)) return field.required && field.type === 'string' ? value : null;
  if (typeof value === 'boolean') return isNumeric(field) ? Number(value) : value;
  if (control.kind !== 'text' || value === null) return value;
  if (field.values && !field.values.includes(String(value)))
    throw new Refusal('wcf.records.oneOf', field.values.join(', '));
  if (!isNumeric(field)) return value;
  checkDigits(value, field.precision, field.scale ?? (WHOLE.test(field.type!) ? 0 : undefined));
  checkRange(edited, value);
  return value;
}

/** What a new row gets for a field that the user has left as it was. With null, the column's default applies. */
export function blankForColumn(field: Field): unknown {
  const { required, hasDefault, type } = field.column!.field!;
  // A box that is not ticked says no.
  if (field.control.kind === 'flag') return required || hasDefault ? valueForColumn(field, false) : null;
  return required && !hasDefault && type === 'string' && field.control.kind === 'text' ? '' : null;
}

/** Expressions compute with floats, and so come to 0.30000000000000004. */
export function roundForColumn({ column }: Field, value: unknown): unknown {
  const scale = column?.field?.scale;
  if (scale === undefined || typeof value !== 'number' || !Number.isFinite(value)) return value;
  return Number(writeDecimal(round(toDecimal(value.toPrecision(15))!, Math.max(scale, 0))));
}
