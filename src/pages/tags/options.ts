import { isExpression, toText } from '../../el/expression.js';
import type { Run } from '../run.js';
import type { Tag, TagUse } from '../tag.js';

/** `id`, `#{id}` and `${id}` all name a component. */
export const idIn = (text: string): string =>
  text
    .trim()
    .replace(/^[#$]\{(.*)\}$/s, '$1')
    .trim();

export function fixed(use: TagUse, name: string): string {
  const text = use.text(name)!;
  if (isExpression(text))
    throw use.fault(
      'WCF_PAGE_ATTRIBUTE',
      `${name} of <${use.name}> is read once, and takes no expression`,
      name,
    );
  return text;
}

/** The ways to read an attribute as a component's option. */
const READERS = {
  text: fixed,
  dynamic(use: TagUse, name: string) {
    // Compiled here, so that a mistake shows at start-up.
    use.value(name);
    return use.text(name);
  },
  flag: (use: TagUse, name: string) => use.flag(name),
  boolean(use: TagUse, name: string) {
    fixed(use, name);
    return use.flag(name);
  },
  count(use: TagUse, name: string) {
    const text = fixed(use, name).trim();
    if (!/^\d+$/.test(text))
      throw use.fault('WCF_PAGE_ATTRIBUTE', `${name} is a whole number, not "${text}"`, name);
    return Number(text);
  },
  list: (use: TagUse, name: string) =>
    fixed(use, name)
      .split(',')
      .map((item) => item.trim()),
  id: (use: TagUse, name: string) => idIn(use.text(name)!),
};

/** Attributes, written as for `Tag`, by the way to read them. */
export type Kinds = Partial<Record<keyof typeof READERS, string>>;

/** A tag whose attributes are the options of a function of the TypeScript API, which checks them. */
export function adapter<Options>(kinds: Kinds[], take: (options: Options, use: TagUse) => void): Tag {
  const groups = kinds.flatMap((each) => Object.entries(each)) as [keyof Kinds, string][];
  return {
    attributes: groups.map(([, names]) => names).join(' '),
    compile(use) {
      const options = groups.flatMap(([kind, names]) =>
        names
          .split(' ')
          .map((entry) => entry.replace(/[!|].*/, ''))
          .filter((name) => use.text(name) !== undefined)
          .map((name) => [name, READERS[kind](use, name)]),
      );
      take(Object.fromEntries(options) as Options, use);
    },
  };
}

/** An attribute's text in each run, or nothing if it is left out. */
export function textOf(use: TagUse, name: string): (run: Run) => Promise<string | undefined> {
  const value = use.value(name);
  return async (run) => value && toText(await value(run));
}

export function flagOf(use: TagUse, name: string): (run: Run) => Promise<boolean | undefined> {
  use.flag(name);
  const text = textOf(use, name);
  return async (run) => {
    const value = await text(run);
    return value === undefined ? value : value.toLowerCase() === 'true';
  };
}

/** The nearest tag of this name around a tag. */
export function around({ parent }: Pick<TagUse, 'parent'>, name: string): TagUse | undefined {
  return !parent || parent.name === name ? parent : around(parent, name);
}

export function requireAround(use: TagUse, name: string): TagUse {
  const found = around(use, name);
  if (found) return found;
  throw use.fault('WCF_PAGE_MISPLACED_TAG', `<${use.name}> must stand inside <${name}>`);
}

export const isInside = (use: TagUse, name: string): boolean => around(use, name) !== undefined;
