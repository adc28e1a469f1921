import { isUtf8 } from 'node:buffer';

/** JSON for people to read, also of the values that JSON has no form for. */
export function toJson(value: unknown, indent?: number, namesNonFinite = false): string {
  function replace(this: Record<string, unknown>, key: string, item: unknown): unknown {
    const original = this[key];
    if (Buffer.isBuffer(original)) return original.toString(isUtf8(original) ? 'utf8' : 'base64');
    if (typeof item === 'bigint') return String(item);
    if (namesNonFinite && typeof item === 'number' && !Number.isFinite(item)) return String(item);
    if (item instanceof Map) return Object.fromEntries(item);
    return item instanceof Set ? [...item] : item;
  }
  return JSON.stringify(value, replace, indent) ?? 'null';
}
