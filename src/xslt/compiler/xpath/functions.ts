import { arityMistake } from '../functions.js';
import { CONTEXT, type Expr } from './ast.js';
import { type Code, enclosed, type Env, expandName, quote } from './env.js';
import { emitCount, emitFirst, emitSum } from './node-sets.js';
import { type Signature, SIGNATURES } from './signatures.js';

export function emitCall(name: string, args: Expr[], env: Env): Code {
  if (name === 'current') {
    return args.length
      ? badCall('current() takes no arguments')
      : { js: `[${env.current}]`, type: 'nodes', single: true };
  }
  const signature = SIGNATURES.get(name);
  if (!signature) {
    const code = env.call(expandName(name, env), args, env);
    return code ? enclosed(code) : badCall(`There is no function ${name}() in XSLT 1.0`);
  }
  const mistake = arityMistake(name, args.length, signature);
  if (mistake) return badCall(mistake);
  const { most, parameters, result } = signature;
  const given = args.length || !most ? args : [CONTEXT];
  const js = signature.js
    ? signature.js(...given.map((arg, i) => emitArgument(arg, parameters[i] ?? parameters.at(-1)!, env)))
    : emitSpecial(name, given[0]!, env);
  return { js, type: result };
}

function emitArgument(arg: Expr, type: Signature['parameters'][number], env: Env): string {
  if (type === 'any') return env.emit.value(arg, env).js;
  return type === 'node' ? emitFirst(arg, env) : env.emit[type](arg, env);
}

function emitSpecial(name: string, arg: Expr, env: Env): string {
  switch (name) {
    case 'last':
      return `(${env.size()})`;
    case 'position':
      return `(${env.position()})`;
    case 'count':
      return emitCount(arg, env);
    case 'sum':
      return emitSum(arg, env);
    case 'id':
      return `x.id(${env.node}, ${env.emit.value(arg, env).js})`;
    default:
      return `x.lang(${env.node}, ${env.emit.string(arg, env)})`;
  }
}

/** The parser lets a wrong call pass only where it is no error until it runs (XSLT 2.5, 14.2). */
function badCall(message: string): Code {
  return { js: `x.badCall(${quote(message)})`, type: 'any' };
}
