import { classInfo } from './classes.js';

/**
 * The classes of one bean definition, by name. A class that is declared inside `create` holds one user's
 * closure, and looks like any other. So a class is common only once it is listed, or two owners have had it.
 */
export class ClassRegistry {
  private readonly listed = new Set<object>();
  private readonly common = new WeakSet<object>();
  private readonly firstOwner = new WeakMap<object, string>();
  /** Null where several classes have had the name. */
  private readonly byName = new Map<string, object | null>();

  constructor(classes: readonly { prototype: object }[]) {
    for (const { prototype } of classes) {
      this.listed.add(prototype);
      this.common.add(prototype);
      const { name } = classInfo(prototype);
      this.byName.set(name, this.fits(name, prototype) ? prototype : null);
    }
  }

  /** False if the name is that of another class, which is listed. */
  learn(name: string, prototype: object, ownerKey: string): boolean {
    const first = this.firstOwner.get(prototype);
    if (first === undefined) this.firstOwner.set(prototype, ownerKey);
    else if (first !== ownerKey) this.common.add(prototype);
    const fits = this.fits(name, prototype);
    if (!fits && this.listed.has(this.byName.get(name)!)) return false;
    this.byName.set(name, fits ? prototype : null);
    return true;
  }

  /** The one class of this name, whoever had it. */
  only(name: string): object | undefined {
    return this.byName.get(name) ?? undefined;
  }

  /** The one class of this name, if any owner may have it. */
  findCommon(name: string): object | undefined {
    const prototype = this.only(name);
    return prototype && this.common.has(prototype) ? prototype : undefined;
  }

  /** Whether the class seems to be made anew for each owner. */
  isLocal(name: string): boolean {
    return this.byName.get(name) === null;
  }

  private fits(name: string, prototype: object): boolean {
    return !this.byName.has(name) || this.byName.get(name) === prototype;
  }
}
