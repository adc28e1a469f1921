// Each option is listed once, with its kind. The list gives the assertion at run time, which plain JavaScript
// needs, and the attributes of the option's tag. The compiler holds the list to the interface of the options.
import type { ComponentOptions } from '../core/component.js';
import { didYouMean } from '../el/nearest.js';
import { WcfError } from '../errors.js';

/** The kinds of option, each with the values that an option of that kind must accept. */
interface Kinds {
  /** Only a string. */
  text: string;
  /** Only a boolean. */
  boolean: boolean;
  /** Only an array. A tag separates the items with commas. */
  list: readonly string[];
  /** Only an array, and no attribute. */
  array: readonly never[];
  /** Only a function, and no attribute. */
  function: () => never;
  /** A tag gives a whole number. */
  count: number;
  /** A tag gives a string, and code may give more. */
  textOrCode: string;
  /** A tag gives a boolean, and code may give more. */
  booleanOrCode: boolean;
  /** A tag gives a boolean or an expression. */
  flag: boolean | '#{flag}';
  /** A tag gives a string or an expression. */
  dynamic: '#{value}';
  /** A tag names a component, as `id` or `#{id}`. */
  component: string;
  /** Anything, and no attribute. */
  code: never;
}

export type Kind = keyof Kinds;

/** `text` suits a choice of strings too. */
type KindFor<Value> =
  | { [Name in Kind]: Kinds[Name] extends Value ? Name : never }[Kind]
  | ([Value] extends [string | undefined] ? 'text' : never);

/** Every option of an interface. `!` makes it required, and `{ means }` makes it another spelling of an option. */
export type OptionList<Options> = {
  [Name in keyof Required<Options>]: undefined extends Options[Name]
    ? KindFor<Options[Name]> | { means: keyof Options }
    : `${KindFor<Options[Name]>}!`;
};

export const COMPONENT_OPTIONS: OptionList<ComponentOptions> = {
  id: 'text!',
  visible: 'flag',
  validate: 'boolean',
  bookmarkable: 'boolean',
  role: 'text',
  xslUri: 'text',
  xslCache: 'boolean',
  renderId: 'text',
  renderParams: 'code',
};

const EXPECTED: Partial<Record<Kind, string>> = {
  text: 'a string',
  boolean: 'a boolean',
  list: 'an array',
  array: 'an array',
  function: 'a function',
};

export interface Option {
  kind: Kind;
  required: boolean;
  /** Its name, then its other spellings. */
  spellings: string[];
}

/** The table or tree in a form is made in each request, so a list is read only once. */
const readLists = new WeakMap<object, Option[]>();

export function optionsIn(list: object): Option[] {
  if (readLists.has(list)) return readLists.get(list)!;
  const entries = Object.entries(list) as [string, string | { means: string }][];
  const options = entries.flatMap(([name, entry]) => {
    if (typeof entry !== 'string') return [];
    const others = entries.filter(([, other]) => typeof other !== 'string' && other.means === name);
    const spellings = [name, ...others.map(([spelling]) => spelling)];
    return { kind: entry.replace('!', '') as Kind, required: entry.endsWith('!'), spellings };
  });
  readLists.set(list, options);
  return options;
}

export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/**
 * Throws unless the options fit the list. Gives them back, with each value under all of its spellings.
 * `owner` is what messages call the taker of the options, such as `table()`.
 */
export function assertOptions<Options extends object>(
  owner: string,
  options: Options,
  list: object,
): Options {
  let given = options as Record<string, unknown>;
  const refuse = (reason: string): never => {
    const name = typeof given?.id === 'string' ? owner.replace('()', ` "${given.id}"`) : owner;
    throw new WcfError('WCF_COMPONENT_INVALID', `${name} ${reason}`);
  };
  if (kindOf(options) !== 'an object') refuse(`takes an object of options, but got ${kindOf(options)}`);
  for (const name of Object.keys(given)) {
    if (Object.hasOwn(list, name)) continue;
    const names = Object.keys(list);
    refuse(`has no option "${name}"${didYouMean(name, names, `. It has: ${names.join(', ')}`)}`);
  }
  for (const { kind, spellings } of optionsIn(list)) {
    const name = spellings.find((spelling) => given[spelling] != null);
    if (name === undefined) continue;
    const [value, expected] = [given[name], EXPECTED[kind]];
    if (expected && kindOf(value) !== expected)
      refuse(`takes ${expected} as "${name}", but got ${kindOf(value)}`);
    for (const other of spellings) {
      if (given[other] == null) given = { ...given, [other]: value };
      else if (!Object.is(given[other], value))
        refuse(`has different values for "${name}" and "${other}", which are one option`);
    }
  }
  // An `id` comes first, as the messages about the others name it.
  const missing = optionsIn(list).flatMap(({ required, spellings: [name] }) =>
    required && given[name!] == null ? name! : [],
  );
  if (missing.length > 0) refuse(`needs the option "${missing.includes('id') ? 'id' : missing[0]}"`);
  return given as Options;
}
