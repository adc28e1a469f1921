import type { Element } from '../../../xml/dom.js';
import { arityMistake, DEFERRED_FAULT, FUNCTIONS } from '../functions.js';
import type { Avt, Expression, Pattern } from '../program.js';
import {
  type Code,
  emit,
  emitBoolean,
  emitFirst,
  emitMatch,
  emitNodes,
  emitNumber,
  emitString,
  EMITTERS,
  type Env,
  type Expr,
} from '../xpath/index.js';
import { type Linker, type Place, quote } from './unit.js';

export function envOf(place: Place, source: Element): Env {
  const { unit } = place;
  const { linker } = unit;
  return {
    emit: EMITTERS,
    node: place.node,
    current: place.node,
    position: () => place.position,
    size: () => place.size,
    variable: (name) =>
      place.variables.get(name) ?? { js: linker.global(linker.program.globals.get(name)!), type: 'any' },
    namespace: (prefix) => source.lookupNamespaceURI(prefix) ?? undefined,
    call: (name, args, env) => call(name, args, env, linker, linker.constant(source)),
    hoist: (js) => unit.hoist(js),
    temp: () => unit.temp(),
  };
}

/** Notes the element that is running. */
export function noteSource({ unit }: Place, source: Element): string {
  return `at = ${unit.linker.indexOf(source)}`;
}

const emitter =
  (as: (expr: Expr, env: Env) => string) =>
  ({ ast, source }: Expression, place: Place): string =>
    `(${noteSource(place, source)}, ${as(ast, envOf(place, source))})`;

export const asString = emitter(emitString);
export const asBoolean = emitter(emitBoolean);
export const asNumber = emitter(emitNumber);
export const asNodes = emitter(emitNodes);

export function asValue({ ast, source }: Expression, place: Place): Code {
  const code = emit(ast, envOf(place, source));
  return { ...code, js: `(${noteSource(place, source)}, ${code.js})` };
}

export function avtString(avt: Avt, place: Place): string {
  return `(${avt.map((part) => (typeof part === 'string' ? quote(part) : asString(part, place))).join(' + ') || '""'})`;
}

export function optionFields(options: Record<string, Avt>, place: Place): string[] {
  return Object.entries(options).map(([name, avt]) => `${name}: ${avtString(avt, place)}`);
}

/** A function that tells whether a node matches. */
export function matcher(pattern: Pattern | undefined, place: Place): string {
  if (!pattern) return 'undefined';
  const node = place.unit.name();
  const env = envOf({ ...place, node }, pattern.source);
  const js = `(${node}) => ${pattern.alternatives.map((path) => emitMatch(path, env)).join(' || ')}`;
  return `(${js})`;
}

function call(name: string, args: Expr[], env: Env, linker: Linker, source: string): Code | undefined {
  const [first, second, third] = args as [Expr, Expr?, Expr?];
  const string = (js: string): Code => ({ js, type: 'string' });
  const nodes = (js: string): Code => ({ js, type: 'nodes' });
  const named = (arg: Expr): string => `r.expandName(${emitString(arg, env)}, ${source})`;
  if (name === DEFERRED_FAULT) return { js: `x.badCall(${emitString(first, env)})`, type: 'any' };
  const extension = linker.program.extensions.get(name);
  const arity = extension ?? FUNCTIONS.get(name);
  if (!arity || arityMistake(name, args.length, arity)) return undefined;
  if (extension) {
    const values = args.map((arg) => emit(arg, env).js);
    return { js: `${linker.constant(extension)}.call(${['g.context', ...values].join(', ')})`, type: 'any' };
  }
  switch (name) {
    case 'document':
      return nodes(
        `g.document(${emit(first, env).js}, ${source}${second ? `, ${emitNodes(second, env)}` : ''})`,
      );
    case 'key':
      return nodes(`g.key(${named(first)}, ${emit(second!, env).js}, ${env.node})`);
    case 'format-number': {
      const format = `g.decimalFormat(${third ? named(third) : '""'})`;
      return string(`r.formatNumber(${emitNumber(first, env)}, ${emitString(second!, env)}, ${format})`);
    }
    case 'generate-id':
      return string(`g.generateId(${args.length ? emitFirst(first, env) : env.node})`);
    case 'unparsed-entity-uri':
      return string(`r.unparsedEntityUri(${emitString(first, env)}, ${env.node})`);
    case 'system-property':
      return { js: `r.systemProperty(${named(first)})`, type: 'any' };
    case 'element-available':
      return { js: `r.elementAvailable(${emitString(first, env)}, ${source})`, type: 'boolean' };
    case 'function-available':
      return { js: `g.functionAvailable(${named(first)})`, type: 'boolean' };
  }
}
