import { WcfError } from '../../../errors.js';
import { localNameOf, prefixOf, XML_NAMESPACE } from '../../../xml/names.js';
import type { Expr } from './ast.js';

/** At run time, `nodes` is an array in document order that nobody changes. A result tree fragment is `any`. */
export type StaticType = 'string' | 'number' | 'boolean' | 'nodes' | 'any';

export interface Code {
  js: string;
  type: StaticType;
  /** A node-set that has at most one node. */
  single?: boolean;
}

/** Emit an expression as it is (`value`), or converted to a type. */
export interface Emitters extends Record<Exclude<StaticType, 'any'>, (expr: Expr, env: Env) => string> {
  value(expr: Expr, env: Env): Code;
}

/** What an expression is compiled in. Expanded names are `local` or `{uri}local`. */
export interface Env {
  /** For the expressions within a construct, such as a predicate or an operand. */
  readonly emit: Emitters;
  /** JavaScript for the context node, its position and the context's size. */
  readonly node: string;
  position(): string;
  size(): string;
  readonly current: string;
  variable(expandedName: string): Code;
  namespace(prefix: string): string | undefined;
  /** Asked for any function but XPath's own and `current()`. It must compile `args` in the `env` it is given. */
  call(expandedName: string, args: Expr[], env: Env): Code | undefined;
  /** Declares a constant or a pure function at module level, and gives its name. */
  hoist(js: string): string;
  /** A fresh `let` variable of the enclosing function. */
  temp(): string;
  /** How many routines enclose the code. */
  routineDepth?: number;
}

/** The only way by which an author's text gets into code. */
export const quote = (text: string): string => JSON.stringify(text);

export function enclosed(code: Code): Code {
  return /^[\w$]+$/.test(code.js) ? code : { ...code, js: `(${code.js})` };
}

export function namespaceOf(prefix: string, env: Env): string {
  const uri = prefix === 'xml' ? XML_NAMESPACE : env.namespace(prefix);
  if (uri) return uri;
  throw new WcfError('WCF_XSLT_COMPILE', `The prefix "${prefix}" is not declared: expected xmlns:${prefix}`);
}

export function expandName(name: string, env: Env): string {
  const prefix = prefixOf(name);
  return prefix ? `{${namespaceOf(prefix, env)}}${localNameOf(name)}` : name;
}

/** A copy with changes. A spread would call the getters, which record that the code uses their values. */
function derive(env: Env, changes: Partial<Env>): Env {
  const derived: Env = {
    get node() {
      return env.node;
    },
    get current() {
      return env.current;
    },
    position: () => env.position(),
    size: () => env.size(),
    variable: (name) => env.variable(name),
    namespace: (prefix) => env.namespace(prefix),
    call: (name, args, inner) => env.call(name, args, inner),
    hoist: (js) => env.hoist(js),
    temp: () => env.temp(),
    emit: env.emit,
    routineDepth: env.routineDepth,
  };
  return Object.defineProperties(derived, Object.getOwnPropertyDescriptors(changes));
}

export function focusOn(env: Env, node: string, position = '1', size = '1'): Env {
  return derive(env, { node, position: () => position, size: () => size });
}

interface Routine {
  callee: string;
  args: string[];
}

/**
 * Makes a function of statements. What they use of `env` becomes its arguments, so that it can be at
 * module level. It is a closure only if they hold code of the caller's that cannot be moved.
 */
function defineRoutine(env: Env, statements: (inner: Env) => string): Routine {
  const routineDepth = (env.routineDepth ?? 0) + 1;
  const parameters = new Map<string, string>();
  const temps: string[] = [];
  let movable = true;
  const fresh = (): string => `$${routineDepth}_${parameters.size + temps.length}`;
  const pass = (js: string): string => {
    if (!parameters.has(js)) parameters.set(js, fresh());
    return parameters.get(js)!;
  };
  const body = statements(
    derive(env, {
      routineDepth,
      get node() {
        return pass(env.node);
      },
      get current() {
        return pass(env.current);
      },
      position: () => pass(env.position()),
      size: () => pass(env.size()),
      temp: () => temps[temps.push(fresh()) - 1]!,
      variable(name) {
        const code = env.variable(name);
        if (/^[\w$]+$/.test(code.js)) return { ...code, js: pass(code.js) };
        // A global variable is computed at its first use. Passing it as an argument would compute it too early.
        movable = false;
        return code;
      },
      call(name, args, inner) {
        movable = false;
        return env.call(name, args, inner);
      },
    }),
  );
  const js = `(${[...parameters.values()].join(', ')}) => { ${temps.length ? `let ${temps.join(', ')}; ` : ''}${body} }`;
  return { callee: movable ? env.hoist(js) : `(${js})`, args: [...parameters.keys()] };
}

/** An expression that runs statements, and has the value that they return. */
export function routine(env: Env, statements: (inner: Env) => string): string {
  const { callee, args } = defineRoutine(env, statements);
  return `${callee}(${args.join(', ')})`;
}

/** A value that depends on `node` alone, computed once in a transform. */
export function memoized(
  env: Env,
  node: string,
  value: (inner: Env) => string,
  memo: 'memo' | 'memoIfLong' = 'memo',
): string {
  const { callee } = defineRoutine(focusOn(env, node), (inner) => `return ${value(inner)};`);
  return `x.${memo}(${callee}, ${node})`;
}
