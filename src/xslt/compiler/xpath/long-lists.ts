// Each row of a long list may ask the same about its siblings, which must not take quadratic time.
import { calls, hasPositions, isSelfContained } from './analysis.js';
import { type Expr, relativePath } from './ast.js';
import { parentOf } from './axes.js';
import { type Env, memoized, quote } from './env.js';

type Emitter = (expr: Expr, env: Env) => string;

/** For `../child…`: emits the rest as a function of the parent, whose result is kept if that has many children. */
export function perParent(
  expr: Expr,
  env: Env,
  emitRest: Emitter,
  withoutParent: string,
): string | undefined {
  if (expr.kind !== 'path' || expr.start !== 'context') return undefined;
  const [first, ...rest] = expr.steps;
  const goesUp = first?.axis === 'parent' && first.test.kind === 'node' && !first.predicates.length;
  if (!goesUp || rest[0]?.axis !== 'child' || !isSelfContained(expr)) return undefined;
  const parent = env.temp();
  const value = memoized(env, parent, (inner) => emitRest(relativePath(...rest), inner), 'memoIfLong');
  return `((${parent} = ${parentOf(env.node)}) !== null ? ${value} : ${withoutParent})`;
}

/** Counts along a sibling axis by searching one list of the siblings. Anything else is left to `count`. */
export function countSiblings(expr: Expr, env: Env, count: Emitter): string {
  const plain = count(expr, env);
  const [step, later] = expr.kind === 'path' && expr.start === 'context' ? expr.steps : [];
  if (later || !step?.axis.endsWith('sibling') || hasPositions(step, env) || !isSelfContained(expr))
    return plain;
  // The step is emitted twice, so one that counts in turn would double the code at each level.
  if (calls(expr, 'count')) return plain;
  const parent = `${env.node}.parentNode`;
  const list = memoized(env, parent, (inner) =>
    env.emit.nodes(relativePath({ ...step, axis: 'child' }), inner),
  );
  return `(x.isLong(${parent}) ? x.countBeside(${list}, ${env.node}, ${quote(step.axis)}) : ${plain})`;
}
