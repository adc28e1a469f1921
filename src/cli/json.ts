/** JSON for people to read, also of the values that JSON has no form for. */
export function toJson(value: unknown, indent?: number): string {
  const replace = (_key: string, item: unknown): unknown => {
    if (typeof item === 'bigint') return String(item);
    if (item instanceof Map) return Object.fromEntries(item);
    return item instanceof Set ? [...item] : item;
  };
  return JSON.stringify(value, replace, indent) ?? 'null';
}
