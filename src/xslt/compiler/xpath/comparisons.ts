import { typeOf } from './analysis.js';
import { type Comparison, type Expr, MIRRORED } from './ast.js';
import { type Emitters, type Env, quote, routine } from './env.js';
import { flowOf } from './flows.js';
import { eachValue, emitOnlyValue } from './node-sets.js';

const OPERATORS = { '=': '===', '!=': '!==', '<': '<', '<=': '<=', '>': '>', '>=': '>=' };

const isEquality = (operator: Comparison): boolean => operator === '=' || operator === '!=';

/** XPath 3.4. */
export function emitComparison(operator: Comparison, left: Expr, right: Expr, env: Env): string {
  const types = [typeOf(left, env), typeOf(right, env)];
  const as = (convert: Emitters['string']): string =>
    `(${convert(left, env)} ${OPERATORS[operator]} ${convert(right, env)})`;
  if (types.includes('boolean') && (isEquality(operator) || types.includes('nodes'))) {
    if (isEquality(operator) || !types.includes('any')) return as(env.emit.boolean);
  }
  if (types.includes('any') || types.every((type) => type === 'nodes')) {
    return compareValues(operator, left, right, env);
  }
  if (types[0] === 'nodes') return compareNodes(operator, left, right, env);
  if (types[1] === 'nodes') return compareNodes(MIRRORED[operator], right, left, env);
  return as(isEquality(operator) && !types.includes('number') ? env.emit.string : env.emit.number);
}

/** With types that are known only at run time, or two node-sets. */
function compareValues(operator: Comparison, left: Expr, right: Expr, env: Env): string {
  const [a, b] = [left, right].map((expr) => emitOnlyValue(expr, env));
  if (a) {
    const name = b ? 'compareOptionals' : 'compareOptional';
    return `x.${name}(${quote(operator)}, ${a}, ${b ?? env.emit.value(right, env).js})`;
  }
  if (b) return `x.compareOptional(${quote(MIRRORED[operator])}, ${b}, ${env.emit.value(left, env).js})`;
  return `x.compare(${quote(operator)}, ${env.emit.value(left, env).js}, ${env.emit.value(right, env).js})`;
}

/** A node-set with a string or a number. */
function compareNodes(operator: Comparison, nodes: Expr, other: Expr, env: Env): string {
  const asStrings = isEquality(operator) && typeOf(other, env) === 'string';
  const emitOther = asStrings ? env.emit.string : env.emit.number;
  const test = (value: string, wanted: string): string =>
    `${asStrings ? value : `x.stringToNumber(${value})`} ${OPERATORS[operator]} ${wanted}`;
  const only = emitOnlyValue(nodes, env);
  if (only && asStrings && operator === '=') return `(${test(only, emitOther(other, env))})`;
  if (only) {
    const value = env.temp();
    return `((${value} = ${only}) !== undefined && ${test(value, emitOther(other, env))})`;
  }
  if (asStrings && operator === '=' && flowOf(nodes, env).array) {
    return `x.hasValue(${env.emit.nodes(nodes, env)}, ${env.emit.string(other, env)})`;
  }
  return routine(env, (inner) => {
    const wanted = inner.temp();
    const loop = eachValue(nodes, inner, 'any', (value) => `if (${test(value, wanted)}) return true;`);
    return `${wanted} = ${emitOther(other, inner)}; ${loop} return false;`;
  });
}
