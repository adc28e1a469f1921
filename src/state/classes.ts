// What a prototype says of its instances. Nothing here uses identity, which differs by realm.

export interface ClassInfo {
  readonly name: string;
  /** Whether the JavaScript engine defines this very class. */
  readonly native: boolean;
  /** The engine's class that this one is or extends; `Object` for most. */
  readonly base: string;
  readonly hasPrivateMembers: boolean;
}

const ROOT: ClassInfo = { name: 'Object', native: true, base: 'Object', hasPrivateMembers: false };
const known = new WeakMap<object, ClassInfo>();

/** Only a class's source shows its #private members. Compilers for older targets leave helper calls. */
function usesPrivateMembers(source: string): boolean {
  if (/_class_?private_?(field|method)_?(get|set|init)|__private(Get|Set|Add)\(/i.test(source)) return true;
  const used = new Set(source.match(/(?<=\.)#[\p{ID_Continue}$]+/gu));
  const declarations = source.matchAll(
    /(\bstatic\s+(?:(?:async|get|set)\s+)?\*?\s*)?(?<![.'"`])(#[\p{ID_Continue}$]+)/gu,
  );
  return [...declarations].some(([, isStatic, name]) => !isStatic && used.has(name!));
}

export function classInfo(prototype: object | null): ClassInfo {
  if (prototype === null) return ROOT;
  let info = known.get(prototype);
  if (!info) {
    const type: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
    const source = typeof type === 'function' ? Function.prototype.toString.call(type) : '';
    const name = (typeof type === 'function' && typeof type.name === 'string' && type.name) || '(anonymous)';
    const native = /\[native code\]\s*\}$/.test(source);
    const parent = classInfo(Object.getPrototypeOf(prototype));
    const hasPrivateMembers = parent.hasPrivateMembers || usesPrivateMembers(source);
    known.set(prototype, (info = { name, native, base: native ? name : parent.base, hasPrivateMembers }));
  }
  return info;
}
