import type { StaticType } from './env.js';

export interface Signature {
  result: StaticType;
  /** `node` is the first of a node-set. The last parameter may repeat, up to `most`. */
  parameters: (StaticType | 'node')[];
  least: number;
  most: number;
  /** JavaScript for a call, from that of the converted arguments. Without it, functions.ts has a rule. */
  js?: (...args: string[]) => string;
}

function takes(
  parameters: Signature['parameters'],
  result: StaticType,
  js?: Signature['js'],
  least = parameters.length,
  most = parameters.length,
): Signature {
  return { parameters, result, js, least, most };
}

const calls =
  (name: string) =>
  (...args: string[]): string =>
    `${name}(${args.join(', ')})`;
const same = (js: string): string => js;

/** XPath's core library. Where the only argument may be left out, it is the context node. */
export const SIGNATURES: ReadonlyMap<string, Signature> = new Map(
  Object.entries({
    last: takes([], 'number'),
    position: takes([], 'number'),
    count: takes(['nodes'], 'number'),
    id: takes(['any'], 'nodes'),
    'local-name': takes(['node'], 'string', calls('x.localName'), 0),
    'namespace-uri': takes(['node'], 'string', calls('x.namespaceUri'), 0),
    name: takes(['node'], 'string', calls('x.qualifiedName'), 0),
    string: takes(['string'], 'string', same, 0),
    concat: takes(['string'], 'string', (...parts) => `(${parts.join(' + ')})`, 2, Infinity),
    'starts-with': takes(['string', 'string'], 'boolean', (text, start) => `${text}.startsWith(${start})`),
    contains: takes(['string', 'string'], 'boolean', (text, part) => `${text}.includes(${part})`),
    'substring-before': takes(['string', 'string'], 'string', calls('x.substringBefore')),
    'substring-after': takes(['string', 'string'], 'string', calls('x.substringAfter')),
    substring: takes(['string', 'number', 'number'], 'string', calls('x.substring'), 2),
    'string-length': takes(['string'], 'number', calls('x.stringLength'), 0),
    'normalize-space': takes(['string'], 'string', calls('x.normalizeSpace'), 0),
    translate: takes(['string', 'string', 'string'], 'string', calls('x.translate')),
    boolean: takes(['boolean'], 'boolean', same),
    not: takes(['boolean'], 'boolean', (value) => `(!${value})`),
    true: takes([], 'boolean', () => 'true'),
    false: takes([], 'boolean', () => 'false'),
    lang: takes(['string'], 'boolean'),
    number: takes(['number'], 'number', same, 0),
    sum: takes(['nodes'], 'number'),
    floor: takes(['number'], 'number', calls('Math.floor')),
    ceiling: takes(['number'], 'number', calls('Math.ceil')),
    round: takes(['number'], 'number', calls('Math.round')),
  }),
);
