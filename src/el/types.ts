export type Category =
  | 'array'
  | 'dimension'
  | 'hierarchy'
  | 'level'
  | 'logical'
  | 'member'
  | 'null'
  | 'numeric'
  | 'set'
  | 'string'
  | 'symbol'
  | 'tuple'
  | 'value';

/** What is known of a value before it is there. The category `value` says that nothing is. */
export interface Type {
  readonly category: Category;
  /** Of a set. */
  readonly element?: Type;
  /** Of an object, which is a `member`. */
  readonly properties?: ReadonlyMap<string, Type>;
  /** The object may have more properties than are listed. */
  readonly open?: boolean;
}

export const VALUE: Type = { category: 'value' };
export const NUMERIC: Type = { category: 'numeric' };
export const STRING: Type = { category: 'string' };
export const LOGICAL: Type = { category: 'logical' };
export const NULL: Type = { category: 'null' };

export const setOf = (element: Type = VALUE): Type => ({ category: 'set', element });
export const elementOf = (type: Type | undefined): Type =>
  type?.category === 'member' ? type : (type?.element ?? VALUE);

/** The type that covers both. */
export function commonType(a: Type, b: Type): Type {
  if (a === b || b.category === 'null') return a;
  if (a.category === 'null') return b;
  return a.category === b.category ? { category: a.category } : VALUE;
}

function propertyType(type: Type, key: string): Type | undefined {
  switch (type.category) {
    case 'set':
    case 'array':
    case 'tuple':
      return key === 'length' ? NUMERIC : /^\d+$/.test(key) ? elementOf(type) : undefined;
    case 'string':
      return key === 'length' ? NUMERIC : undefined;
    case 'numeric':
    case 'logical':
    case 'symbol':
      return undefined;
    default:
      return type.properties?.get(key) ?? (type.properties && !type.open ? undefined : VALUE);
  }
}

/** The type at the end of a path, or undefined where the path cannot exist. */
export function typeAt(type: Type, keys: readonly string[]): Type | undefined {
  let current: Type | undefined = type;
  for (const key of keys) current &&= propertyType(current, key);
  return current;
}

const FIELD_TYPES = new Map<string, Type>([
  ...['int', 'posint', 'double', 'nandouble', 'decimal', 'bigint', 'long', 'float'].map(
    (name) => [name, NUMERIC] as const,
  ),
  ...['string', 'reqstr', 'email', 'url'].map((name) => [name, STRING] as const),
  ['boolean', LOGICAL],
]);

/** Dates, and the types of applications, are settled at run time. */
export const typeOfField = (typeName: string): Type => FIELD_TYPES.get(typeName) ?? VALUE;
