import { WcfError } from '../../errors.js';
import type { Category } from '../types.js';

export type Syntax = 'function' | 'property' | 'method' | 'infix' | 'prefix' | 'postfix';

export interface Parameter {
  readonly category: Category | 'any';
  readonly constant?: boolean;
}

export interface Flags {
  readonly syntax: Syntax;
  readonly result: Category;
  readonly parameters: readonly Parameter[];
}

const SYNTAXES: Record<string, [syntax: Syntax, least: number, most: number]> = {
  f: ['function', 0, Infinity],
  p: ['property', 1, 1],
  m: ['method', 1, Infinity],
  i: ['infix', 2, 2],
  P: ['prefix', 1, 1],
  Q: ['postfix', 1, 1],
};

const LETTERS: Record<string, Parameter> = {
  a: { category: 'array' },
  d: { category: 'dimension' },
  h: { category: 'hierarchy' },
  l: { category: 'level' },
  b: { category: 'logical' },
  m: { category: 'member' },
  N: { category: 'numeric', constant: true },
  n: { category: 'numeric' },
  x: { category: 'set' },
  '#': { category: 'string', constant: true },
  S: { category: 'string' },
  t: { category: 'tuple' },
  v: { category: 'value' },
  y: { category: 'symbol' },
  '*': { category: 'any' },
};

export const badDefinition = (name: string, reason: string): WcfError =>
  new WcfError('WCF_EL_DEFINITION', `The function "${name}" ${reason}.`);

export function decodeFlags(name: string, flags: string): Flags {
  const bad = (reason: string): WcfError => badDefinition(name, `has the flags "${flags}", ${reason}`);
  const [first = '', ...letters] = typeof flags === 'string' ? flags : '';
  if (!SYNTAXES[first]) throw bad(`which must begin with one of ${Object.keys(SYNTAXES).join(' ')}`);
  const [syntax, least, most] = SYNTAXES[first];
  const [result, ...parameters] = letters.map((letter) => {
    if (LETTERS[letter]) return LETTERS[letter];
    throw bad(`where "${letter}" is none of the categories ${Object.keys(LETTERS).join(' ')}`);
  });
  if (!result) throw bad('which lack the category of the result');
  if (parameters.length < least || parameters.length > most) {
    throw bad(`but ${syntax} syntax takes ${most > least ? 'at least ' : ''}${least} parameter(s)`);
  }
  return { syntax, result: result.category === 'any' ? 'value' : result.category, parameters };
}

export const describeParameter = ({ category, constant }: Parameter): string =>
  `<${constant ? 'Constant ' : ''}${category[0]!.toUpperCase()}${category.slice(1)}>`;

/** A call as text. The arguments come with their brackets. */
export function writeCall(name: string, syntax: Syntax, args: readonly string[]): string {
  const [first, ...others] = args;
  switch (syntax) {
    case 'function':
      return `${name}(${args.join(', ')})`;
    case 'property':
      return `${first}.${name}`;
    case 'method':
      return `${first}.${name}(${others.join(', ')})`;
    case 'infix':
      return `${first} ${name} ${others[0]}`;
    case 'prefix':
      return name === '-' && !first!.startsWith('-') ? `-${first}` : `${name} ${first}`;
    case 'postfix':
      return `${first} ${name}`;
  }
}
