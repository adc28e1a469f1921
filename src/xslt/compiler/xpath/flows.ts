// Plans how a node-set is produced, and knows in which order its nodes then come.
import { attributeNameOf, hasPositions, isCall, isPositional, isSelfContained } from './analysis.js';
import { ANY_DEPTH, type Axis, type Expr, type Path, relativePath, type Step } from './ast.js';
import { type Body, eachOfArray, emitStepTest, parentOf, when } from './axes.js';
import { type Env, expandName, memoized, quote, routine } from './env.js';
import { filterArray, filterLoop, selectsOne, stepLoop } from './predicates.js';

/**
 * - `single`: at most one node
 * - `flat`: document order, and no node is inside another
 * - `sorted`: document order
 * - `reversed`: the opposite
 * - `mixed`: any order, each node once
 * - `repeating`: a node may come more than once
 */
type Order = 'single' | 'flat' | 'sorted' | 'reversed' | 'mixed' | 'repeating';

/** Code is asked for with an `env` of its own, as it may be put in a routine. */
export interface Flow {
  order: Order;
  each(env: Env, body: Body): string;
  /** An expression for the node or null, where that needs no loop. */
  one?(env: Env): string;
  /** `one` is never null. */
  certain?: boolean;
  /** An expression for the nodes, where they are in an array anyway. */
  array?(env: Env): string;
}

const FROM_ONE_NODE: Record<Axis, Order> = {
  self: 'single',
  parent: 'single',
  child: 'flat',
  attribute: 'flat',
  namespace: 'flat',
  'following-sibling': 'flat',
  descendant: 'sorted',
  'descendant-or-self': 'sorted',
  following: 'sorted',
  ancestor: 'reversed',
  'ancestor-or-self': 'reversed',
  preceding: 'reversed',
  'preceding-sibling': 'reversed',
};

/** Axes on which what many nodes reach is also reached from a few of them. */
const OVERLAPPING: Axis[] = [
  'following-sibling',
  'preceding-sibling',
  'following',
  'preceding',
  'descendant',
];

export const isOrdered = ({ order }: Flow): boolean =>
  order === 'single' || order === 'flat' || order === 'sorted';

export function flowOf(expr: Expr, env: Env): Flow {
  if (expr.kind === 'path') return pathFlow(expr, env);
  if (expr.kind === 'filter') return filterFlow(flowOf(expr.base, env), expr.predicates, env);
  if (expr.kind === 'union') return unionFlow(expr.operands, env);
  if (isCall(expr, 'current')) return ofNode((inner) => inner.current, true);
  const single = expr.kind === 'variable' && env.variable(expandName(expr.name, env)).single;
  return ofArray((inner) => env.emit.nodes(expr, inner), single ? 'single' : 'sorted');
}

function ofNode(one: (env: Env) => string, certain = false): Flow {
  const each = (env: Env, body: Body): string => {
    const js = one(env);
    if (certain && /^[\w$]+$/.test(js)) return body(js);
    const node = env.temp();
    return `${node} = ${js}; ${when(certain ? 'true' : `${node} !== null`, body(node))}`;
  };
  return { order: 'single', one, certain, each };
}

function ofArray(array: (env: Env) => string, order: Order = 'sorted'): Flow {
  return { order, array, each: (env, body) => eachOfArray(array(env), env, body) };
}

/** An expression on the only node of a flow that has `one`. */
export function withNode(flow: Flow, env: Env, use: (node: string) => string, otherwise: string): string {
  const js = flow.one!(env);
  if (flow.certain && /^[\w$]+$/.test(js)) return use(js);
  const node = env.temp();
  return `((${node} = ${js}) !== null ? ${use(node)} : ${otherwise})`;
}

/** An expression for the nodes in document order. */
export function toArray(flow: Flow, env: Env): string {
  if (flow.array) return flow.array(env);
  if (flow.one) return withNode(flow, env, (node) => `[${node}]`, 'x.NONE');
  return routine(env, (inner) => {
    if (flow.order === 'single') return `${flow.each(inner, (node) => `return [${node}];`)} return x.NONE;`;
    const list = inner.temp();
    const sorted = flow.order === 'reversed' ? `${list}.reverse()` : `x.inDocumentOrder(${list})`;
    const loop = flow.each(inner, (node) => `${list}.push(${node});`);
    return `${list} = []; ${loop} return ${isOrdered(flow) ? list : sorted};`;
  });
}

export function ordered(flow: Flow): Flow {
  return isOrdered(flow) ? flow : ofArray((env) => toArray(flow, env));
}

export function distinct(flow: Flow): Flow {
  return flow.order === 'repeating' ? ordered(flow) : flow;
}

function pathFlow(path: Path, env: Env): Flow {
  const { start } = path;
  const steps = shortened(path.steps, env);
  const follow = (from: Flow): Flow => steps.reduce((flow, step) => stepFlow(flow, step, env), from);
  const context = ofNode((inner) => inner.node, true);
  if (start === 'context') return follow(context);
  if (start !== 'root') return follow(flowOf(start, env));
  const root = (inner: Env): string => `x.rootOf(${inner.node})`;
  const searches = steps.length > 1 || steps[0]?.axis.startsWith('descendant');
  if (!searches || !isSelfContained(path)) return follow(ofNode(root, true));
  // A search from the root gives the same from each of its nodes.
  return ofArray((inner) => memoized(inner, root(inner), (own) => toArray(follow(context), own)));
}

/** `//a` is `descendant::a`, unless a predicate counts among siblings. */
function shortened(steps: Step[], env: Env): Step[] {
  const result: Step[] = [];
  for (const step of steps) {
    if (result.at(-1) === ANY_DEPTH && step.axis === 'child' && !hasPositions(step, env)) {
      result[result.length - 1] = { ...step, axis: 'descendant' };
    } else result.push(step);
  }
  return result;
}

function stepFlow(input: Flow, step: Step, env: Env): Flow {
  const { axis } = step;
  const positional = hasPositions(step, env);
  if (input.one && !positional && (axis === 'self' || axis === 'parent')) return nearStep(input, step);
  let from = distinct(input);
  if (!positional && OVERLAPPING.includes(axis) && orderAfter(from.order, step, env) === 'repeating') {
    from = ofArray((inner) => `x.covering(${quote(axis)}, ${toArray(input, inner)})`, 'mixed');
  }
  return {
    order: orderAfter(from.order, step, env),
    each: (inner, body) => from.each(inner, (node) => stepLoop(step, node, inner)(body)),
  };
}

function nearStep(input: Flow, step: Step): Flow {
  const moved = step.axis === 'self' ? input : ofNode((env) => withNode(input, env, parentOf, 'null'));
  if (step.test.kind === 'node' && !step.predicates.length) return moved;
  return ofNode((env) =>
    withNode(moved, env, (node) => `(${emitStepTest(step, node, env)} ? ${node} : null)`, 'null'),
  );
}

function orderAfter(order: Order, step: Step, env: Env): Order {
  const { axis } = step;
  if (order === 'single') {
    return selectsOne(step.predicates, env) || attributeNameOf(step) ? 'single' : FROM_ONE_NODE[axis];
  }
  if (axis === 'self') return order;
  if (axis === 'attribute' || axis === 'namespace')
    return order === 'flat' || order === 'sorted' ? 'flat' : 'mixed';
  if (axis === 'child') return order === 'flat' ? 'flat' : 'mixed';
  return order === 'flat' && axis.startsWith('descendant') ? 'sorted' : 'repeating';
}

function filterFlow(base: Flow, predicates: Expr[], env: Env): Flow {
  const from = predicates.some((predicate) => isPositional(predicate, env)) ? ordered(base) : base;
  return {
    order: selectsOne(predicates, env) ? 'single' : from.order,
    each: (inner, body) =>
      from.array
        ? filterLoop(filterArray(from.array(inner), predicates[0]!, inner), predicates.slice(1), inner)(body)
        : filterLoop((visit) => from.each(inner, visit), predicates, inner)(body),
  };
}

/** Single steps along one axis, as in `a | b`, make one loop. */
function unionFlow(operands: Expr[], env: Env): Flow {
  const options = operands.flatMap((operand) => {
    const steps = operand.kind === 'path' && operand.start === 'context' ? shortened(operand.steps, env) : [];
    return steps.length === 1 && !hasPositions(steps[0]!, env) ? steps : [];
  });
  const axis = options[0]?.axis;
  if (axis && options.length === operands.length && options.every((step) => step.axis === axis)) {
    return pathFlow(relativePath({ axis, test: { kind: 'either', options }, predicates: [] }), env);
  }
  return ofArray(
    (inner) => `x.union(${operands.map((operand) => env.emit.nodes(operand, inner)).join(', ')})`,
  );
}
