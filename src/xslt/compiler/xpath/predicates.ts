// Predicates as filters on a loop. A list is built only where `last()` needs its size.
import { hasPositions, isCall, isInvariant, isPositional, typeOf, usesSize } from './analysis.js';
import { type Comparison, type Expr, MIRRORED, type Step } from './ast.js';
import { type Body, eachOfArray, eachOnAxis, when } from './axes.js';
import { type Env, focusOn } from './env.js';

/** Gives statements that run `body` for each node. It asks for the body once. */
export type Loop = (body: Body) => string;

const FIRST: Expr = { kind: 'number', value: 1 };

/** Reads a predicate as `position() OPERATOR limit`, where the limit is the same for all nodes. */
function boundOf(predicate: Expr, env: Env): { operator: Comparison; limit: Expr } | undefined {
  const isLimit = (expr: Expr): boolean => typeOf(expr, env) === 'number' && isInvariant(expr);
  if (isLimit(predicate)) return { operator: '=', limit: predicate };
  if (predicate.kind !== 'compare') return undefined;
  const { operator, left, right } = predicate;
  if (isCall(left, 'position') && isLimit(right)) return { operator, limit: right };
  return isCall(right, 'position') && isLimit(left)
    ? { operator: MIRRORED[operator], limit: left }
    : undefined;
}

/** The one position that a predicate selects. */
export function indexOf(predicate: Expr, env: Env): Expr | undefined {
  const bound = boundOf(predicate, env);
  return bound?.operator === '=' ? bound.limit : undefined;
}

/** Code for the variable in `[$i]` or `[position() = $i]`, where only the run time knows if it is a number. */
function untypedIndex(predicate: Expr, env: Env): string | undefined {
  const isEquation = predicate.kind === 'compare' && predicate.operator === '=';
  const index = isEquation && isCall(predicate.left, 'position') ? predicate.right : predicate;
  return index.kind === 'variable' && typeOf(index, env) === 'any'
    ? env.emit.value(index, env).js
    : undefined;
}

export function selectsOne(predicates: Expr[], env: Env): boolean {
  return predicates.some((predicate) => indexOf(predicate, env));
}

/** Splits a step before its first positional predicate. */
export function splitAtPositions(step: Step, env: Env): [Step, Expr[]] {
  if (!hasPositions(step, env)) return [step, []];
  const index = step.predicates.findIndex((predicate) => isPositional(predicate, env));
  return [{ ...step, predicates: step.predicates.slice(0, index) }, step.predicates.slice(index)];
}

export function stepLoop(step: Step, from: string, env: Env): Loop {
  const [plain, predicates] = splitAtPositions(step, env);
  const index = predicates[0] && indexOf(predicates[0], env);
  const backwards = step.axis === 'child' && index !== undefined && isCall(index, 'last');
  const loop: Loop = (body) => eachOnAxis(plain, from, env, body, backwards);
  return filterLoop(loop, backwards ? predicates.with(0, FIRST) : predicates, env);
}

export function filterLoop(loop: Loop, predicates: Expr[], env: Env): Loop {
  return predicates.reduce<Loop>(
    (source, predicate) => (body) => filtered(source, predicate, env, body),
    loop,
  );
}

function filtered(source: Loop, predicate: Expr, env: Env, body: Body): string {
  if (!isPositional(predicate, env)) {
    return source((node) => when(env.emit.boolean(predicate, focusOn(env, node)), body(node)));
  }
  if (usesSize(predicate)) {
    const list = env.temp();
    return `${list} = []; ${source((node) => `${list}.push(${node});`)} ${filterArray(list, predicate, env)(body)}`;
  }
  const position = env.temp();
  const visit: Body = (node) =>
    `${position}++; ${when(holds(predicate, focusOn(env, node, position)), body(node))}`;
  const bound = boundOf(predicate, env);
  if (!bound || !['=', '<', '<='].includes(bound.operator)) return `${position} = 0; ${source(visit)}`;
  // No node after the limit can pass. The counter's name also labels the loop.
  const limit = env.temp();
  const passes = `++${position} ${bound.operator === '=' ? '===' : bound.operator} ${limit}`;
  const loop = source(
    (node) => `${when(passes, body(node))} if (${position} >= ${limit}) break ${position};`,
  );
  return `${position} = 0; ${limit} = ${env.emit.number(bound.limit, env)}; ${position}: { ${loop} }`;
}

/** An array can be indexed, and knows its size. */
export function filterArray(array: string, predicate: Expr, env: Env): Loop {
  const index = indexOf(predicate, env);
  return (body) => {
    const list = env.temp();
    if (index) {
      const node = env.temp();
      const position = env.emit.number(index, focusOn(env, 'null', '1', `${list}.length`));
      return `${list} = ${array}; ${node} = ${list}[${position} - 1]; ${when(`${node} !== undefined`, body(node))}`;
    }
    const visit = (node: string, i: string): string =>
      when(holds(predicate, focusOn(env, node, `${i} + 1`, `${list}.length`)), body(node));
    const wanted = untypedIndex(predicate, env);
    if (!wanted) return eachOfArray(`${list} = ${array}`, env, visit);
    const [i, end, node] = [env.temp(), env.temp(), env.temp()];
    const range = `if (typeof ${wanted} === "number") { ${i} = Math.max(Math.ceil(${wanted}) - 1, 0); ${end} = Math.min(${wanted}, ${end}); }`;
    const loop = `for (; ${i} < ${end}; ${i}++) { ${node} = ${list}[${i}]; ${visit(node, i)} }`;
    return `${list} = ${array}; ${i} = 0; ${end} = ${list}.length; ${range} ${loop}`;
  };
}

function holds(predicate: Expr, focus: Env): string {
  const type = typeOf(predicate, focus);
  if (type === 'number') return `${focus.emit.number(predicate, focus)} === ${focus.position()}`;
  return type === 'any'
    ? `x.holds(${focus.emit.value(predicate, focus).js}, ${focus.position()})`
    : focus.emit.boolean(predicate, focus);
}
