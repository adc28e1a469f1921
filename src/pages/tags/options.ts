import { optionsIn, type Kind, type OptionList } from '../../components/options.js';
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

function fixedFlag(use: TagUse, name: string): unknown {
  fixed(use, name);
  return use.flag(name);
}

/** How an attribute is read, by the kind of its option. The other kinds have no attribute. */
const READERS: Partial<Record<Kind, (use: TagUse, name: string) => unknown>> = {
  text: fixed,
  textOrCode: fixed,
  boolean: fixedFlag,
  booleanOrCode: fixedFlag,
  flag: (use, name) => use.flag(name),
  dynamic(use, name) {
    // Compiled here, so that a mistake shows at start-up.
    use.value(name);
    return use.text(name);
  },
  count(use, name) {
    const text = fixed(use, name).trim();
    if (!/^\d+$/.test(text))
      throw use.fault('WCF_PAGE_ATTRIBUTE', `${name} is a whole number, not "${text}"`, name);
    return Number(text);
  },
  list: (use, name) =>
    fixed(use, name)
      .split(',')
      .map((item) => item.trim()),
  component: (use, name) => idIn(use.text(name)!),
};

/** A tag whose attributes are the options of a function of the TypeScript API. */
export function optionsTag<Options>(
  list: OptionList<Options>,
  take: (options: Options, use: TagUse) => void,
): Tag {
  const readable = optionsIn(list).filter(({ kind }) => READERS[kind]);
  return {
    attributes: readable
      .map(({ spellings, required }) => spellings.join('|') + (required ? '!' : ''))
      .join(' '),
    compile(use) {
      const options: Record<string, unknown> = {};
      for (const { kind, spellings } of readable) {
        const name = spellings.find((spelling) => use.element.hasAttribute(spelling)) ?? spellings[0]!;
        if (use.text(name) !== undefined) options[name] = READERS[kind]!(use, name);
      }
      take(options as Options, use);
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
