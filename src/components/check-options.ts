// Plain JavaScript has no compiler to catch a misspelt option, which would do nothing without a word.
import { didYouMean } from '../el/nearest.js';
import { WcfError } from '../errors.js';

const KINDS = {
  string: 'a string',
  boolean: 'a boolean',
  function: 'a function',
  array: 'an array',
} as const;

/** Names, with spaces between, by the kind of their values. Those under `required` stand under a kind too. */
type Names = Partial<Record<keyof typeof KINDS | 'any' | 'required', string>>;

type Words<Text> = Text extends `${infer First} ${infer Rest}` ? First | Words<Rest> : Text;

/** Makes the compiler refuse a list that leaves out an option. */
type Complete<Missing> = [Missing] extends [never] ? unknown : { missing: Missing };

/** What every component takes. */
export const COMPONENT = {
  string: 'id role xslUri renderId',
  boolean: 'validate bookmarkable xslCache',
  any: 'visible renderParams',
} as const;

export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** The table or tree in a form is made in each request, so a list is read only once. */
const kindsByOwner = new Map<string, Map<string, string | undefined>>();

function kindsOf(owner: string, lists: Names[]): Map<string, string | undefined> {
  let kinds = kindsByOwner.get(owner);
  if (kinds) return kinds;
  kindsByOwner.set(owner, (kinds = new Map()));
  for (const [kind, names] of lists.flatMap((list) => Object.entries(list))) {
    if (kind !== 'required')
      for (const name of names.split(' ')) kinds.set(name, KINDS[kind as keyof typeof KINDS]);
  }
  return kinds;
}

/** `owner` is how messages call what takes the options, such as `table()`. It has one pair of lists. */
export function checkOptions<Options extends object, const Shared extends Names, const Own extends Names>(
  owner: string,
  options: Options,
  shared: Shared,
  own: Own & Complete<Exclude<keyof Options, Words<Shared[keyof Shared] | Own[keyof Own]>>>,
): void {
  const given = options as Record<string, unknown>;
  const refuse = (reason: string): never => {
    const name = typeof given?.id === 'string' ? owner.replace('()', ` "${given.id}"`) : owner;
    throw new WcfError('WCF_COMPONENT_INVALID', `${name} ${reason}`);
  };
  if (kindOf(options) !== 'an object') refuse(`takes an object of options, but got ${kindOf(options)}`);
  const kinds = kindsOf(owner, [own, shared]);
  for (const name of Object.keys(given)) {
    if (!kinds.has(name))
      refuse(
        `has no option "${name}"${didYouMean(name, kinds.keys(), `. It has: ${[...kinds.keys()].join(', ')}`)}`,
      );
    const [value, kind] = [given[name], kinds.get(name)];
    if (kind && value != null && kindOf(value) !== kind)
      refuse(`takes ${kind} as "${name}", but got ${kindOf(value)}`);
  }
  const missing = own.required?.split(' ').find((name) => given[name] == null);
  if (missing) refuse(`needs the option "${missing}"`);
}
