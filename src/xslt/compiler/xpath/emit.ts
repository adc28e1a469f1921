// The JavaScript from these functions can be used as an operand with no further parentheses.
import { typeOf } from './analysis.js';
import type { Expr } from './ast.js';
import { emitComparison } from './comparisons.js';
import { type Code, type Emitters, enclosed, type Env, expandName, quote } from './env.js';
import { emitCall } from './functions.js';
import { emitExists, emitFirstValue, emitNodeSet } from './node-sets.js';

const ARITHMETIC = { '+': '+', '-': '-', '*': '*', div: '/', mod: '%' };

export function emit(expr: Expr, env: Env): Code {
  switch (expr.kind) {
    case 'string':
      return { js: quote(expr.value), type: 'string' };
    case 'number':
      return { js: String(expr.value), type: 'number' };
    case 'variable':
      return enclosed(env.variable(expandName(expr.name, env)));
    case 'call':
      return emitCall(expr.name, expr.args, env);
    case 'or':
    case 'and': {
      const operands = expr.operands.map((operand) => emitBoolean(operand, env));
      return { js: `(${operands.join(expr.kind === 'or' ? ' || ' : ' && ')})`, type: 'boolean' };
    }
    case 'compare':
      return { js: emitComparison(expr.operator, expr.left, expr.right, env), type: 'boolean' };
    case 'arithmetic': {
      const js = `(${emitNumber(expr.left, env)} ${ARITHMETIC[expr.operator]} ${emitNumber(expr.right, env)})`;
      return { js, type: 'number' };
    }
    case 'negate':
      return { js: `(-${emitNumber(expr.operand, env)})`, type: 'number' };
    default:
      return emitNodeSet(expr, env);
  }
}

export function emitString(expr: Expr, env: Env): string {
  if (typeOf(expr, env) === 'nodes') return emitFirstValue(expr, env);
  const { js, type } = emit(expr, env);
  if (type === 'string') return js;
  if (type === 'boolean') return `(${js} ? "true" : "false")`;
  return type === 'number' ? `x.numberToString(${js})` : `x.toStr(${js})`;
}

export function emitNumber(expr: Expr, env: Env): string {
  if (typeOf(expr, env) === 'nodes') return `x.stringToNumber(${emitFirstValue(expr, env)})`;
  const { js, type } = emit(expr, env);
  if (type === 'number') return js;
  return type === 'string' ? `x.stringToNumber(${js})` : `x.toNum(${js})`;
}

export function emitBoolean(expr: Expr, env: Env): string {
  if (typeOf(expr, env) === 'nodes') return emitExists(expr, env);
  const { js, type } = emit(expr, env);
  if (type === 'boolean') return js;
  return type === 'string' || type === 'number' ? `(!!${js})` : `x.toBool(${js})`;
}

export function emitNodes(expr: Expr, env: Env): string {
  const { js, type } = emit(expr, env);
  return type === 'nodes' ? js : `x.toNodes(${js})`;
}

export const EMITTERS: Emitters = {
  value: emit,
  string: emitString,
  number: emitNumber,
  boolean: emitBoolean,
  nodes: emitNodes,
};
