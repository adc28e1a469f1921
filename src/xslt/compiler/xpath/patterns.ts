// A pattern is matched from its last step upwards.
import { isCall, isPositional, isSelfContained } from './analysis.js';
import { ANY_DEPTH, type Axis, type Expr, type Pattern, relativePath, type Step } from './ast.js';
import { allOf, emitStepTest, parentOf } from './axes.js';
import { emitNodes } from './emit.js';
import { type Env, focusOn, memoized } from './env.js';
import { flowOf } from './flows.js';
import { emitExists, emitSome } from './node-sets.js';
import { indexOf, splitAtPositions } from './predicates.js';

export interface DispatchKey {
  /** `child` is any node that can be one. */
  kind: 'element' | 'attribute' | 'text' | 'comment' | 'pi' | 'root' | 'child' | 'any';
  localName?: string;
  /** The kind and the name alone decide, for a name in no namespace. */
  exact: boolean;
}

/** A condition on `env.node`. */
export function emitMatch(pattern: Pattern, env: Env): string {
  const { start, steps } = pattern;
  const step = steps.at(-1);
  if (!step) {
    if (start === 'context') return 'true';
    return start === 'root'
      ? `(${env.node}.nodeType === 9)`
      : `x.includes(${emitNodes(start, env)}, ${env.node})`;
  }
  const anyDepth = steps.at(-2) === ANY_DEPTH;
  const above: Pattern = { ...pattern, steps: steps.slice(0, anyDepth ? -2 : -1) };
  const own = matchStep(step, env);
  if (!above.steps.length && (start === 'context' || (start === 'root' && anyDepth))) return own;
  const upwards = flowOf(along(anyDepth ? 'ancestor' : 'parent'), env);
  return allOf([own, emitSome(upwards, env, (node, inner) => emitMatch(above, focusOn(inner, node)))]);
}

function along(axis: Axis): Expr {
  return relativePath({ axis, test: { kind: 'node' }, predicates: [] });
}

function matchStep(step: Step, env: Env): string {
  const { node } = env;
  const [plain, positional] = splitAtPositions(step, env);
  const childTest = step.test.kind === 'node' ? `x.isChild(${node})` : 'true';
  const onAxis = step.axis === 'attribute' ? `${node}.nodeType === 2` : childTest;
  const atPosition = positional.length ? matchPosition(step, plain, positional, env) : 'true';
  return allOf([onAxis, emitStepTest(plain, node, env), atPosition]);
}

function matchPosition(step: Step, plain: Step, [first, ...later]: Expr[], env: Env): string {
  const index = indexOf(first!, env);
  const isFirst = index?.kind === 'number' && index.value === 1;
  const isLast = index !== undefined && isCall(index, 'last');
  if (step.axis === 'child' && (isFirst || isLast) && !later.some((each) => isPositional(each, env))) {
    const rival = relativePath({ ...plain, axis: isFirst ? 'preceding-sibling' : 'following-sibling' });
    const rest = emitStepTest({ axis: 'self', test: { kind: 'node' }, predicates: later }, env.node, env);
    return allOf([`!${emitExists(rival, env)}`, rest]);
  }
  const path = relativePath(step);
  const parent = env.temp();
  const selected = isSelfContained(path)
    ? memoized(env, parent, (inner) => emitNodes(path, inner))
    : emitNodes(path, focusOn(env, parent));
  return `((${parent} = ${parentOf(env.node)}) !== null && x.includes(${selected}, ${env.node}))`;
}

function onlyStep({ start, steps }: Pattern): Step | undefined {
  return start === 'context' && steps.length === 1 && !steps[0]!.predicates.length ? steps[0] : undefined;
}

/** XSLT 5.5. */
export function defaultPriority(pattern: Pattern): number {
  const test = onlyStep(pattern)?.test;
  if (!test) return 0.5;
  if (test.kind === 'name' && test.local !== '*') return 0;
  if (test.kind === 'name' && test.prefix) return -0.25;
  return test.kind === 'pi' && test.target !== undefined ? 0 : -0.5;
}

/** What a node must be to match, so that most templates are never tried on it. */
export function dispatchKey(pattern: Pattern): DispatchKey {
  const step = pattern.steps.at(-1);
  if (!step) return pattern.start === 'root' ? { kind: 'root', exact: true } : { kind: 'any', exact: false };
  const { axis, test } = step;
  const alone = onlyStep(pattern) !== undefined;
  if (test.kind === 'name') {
    const localName = test.local === '*' ? undefined : test.local;
    return { kind: axis === 'attribute' ? axis : 'element', localName, exact: alone && !test.prefix };
  }
  if (axis === 'attribute') return { kind: axis, exact: alone && test.kind === 'node' };
  if (test.kind === 'pi') return { kind: 'pi', exact: alone && test.target === undefined };
  return { kind: test.kind === 'text' || test.kind === 'comment' ? test.kind : 'child', exact: alone };
}
