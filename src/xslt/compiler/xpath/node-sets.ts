// The uses of a node-set. Each does no more work than its answer needs.
import { hasPositions, splitAttribute } from './analysis.js';
import type { Expr } from './ast.js';
import { type Body, emitStepTest, when } from './axes.js';
import { type Code, type Env, quote, routine } from './env.js';
import { distinct, type Flow, flowOf, isOrdered, ordered, toArray, withNode } from './flows.js';
import { countSiblings, perParent } from './long-lists.js';

const attribute = (node: string, name: string): string => `x.attribute(${node}.attrs, ${quote(name)})`;

export function emitNodeSet(expr: Expr, env: Env): Code {
  const flow = flowOf(expr, env);
  const js =
    perParent(expr, env, (rest, inner) => emitNodeSet(rest, inner).js, 'x.NONE') ?? toArray(flow, env);
  return { js, type: 'nodes', single: flow.order === 'single' };
}

/** Statements that loop in document order with no array, where that is possible. */
export function emitEach(expr: Expr, env: Env, body: Body): string | undefined {
  const flow = flowOf(expr, env);
  return isOrdered(flow) && !flow.array ? `{ ${flow.each(env, (node) => `{ ${body(node)} }`)} }` : undefined;
}

/** An expression for the first node in document order, or null. */
export function emitFirst(expr: Expr, env: Env): string {
  const flow = ordered(flowOf(expr, env));
  if (flow.one) return flow.one(env);
  if (flow.array) return `(${flow.array(env)}[0] ?? null)`;
  return routine(env, (inner) => `${flow.each(inner, (node) => `return ${node};`)} return null;`);
}

/** Whether a node of the flow meets a condition. */
export function emitSome(flow: Flow, env: Env, condition: (node: string, env: Env) => string): string {
  if (flow.one) return withNode(flow, env, (node) => `(${condition(node, env)})`, 'false');
  return routine(
    env,
    (inner) => `${flow.each(inner, (node) => when(condition(node, inner), 'return true;'))} return false;`,
  );
}

export function emitExists(expr: Expr, env: Env): string {
  return perParent(expr, env, emitExists, 'false') ?? findAny(expr, env);
}

function findAny(expr: Expr, env: Env): string {
  if (expr.kind === 'union')
    return `(${expr.operands.map((operand) => emitExists(operand, env)).join(' || ')})`;
  const split = splitAttribute(expr);
  if (split)
    return emitSome(flowOf(split.owner, env), env, (node) => `${attribute(node, split.name)} !== undefined`);
  const step = expr.kind === 'path' ? expr.steps.at(-1) : undefined;
  if (expr.kind === 'path' && step?.axis === 'self' && !hasPositions(step, env)) {
    const before = flowOf({ ...expr, steps: expr.steps.slice(0, -1) }, env);
    return emitSome(before, env, (node, inner) => emitStepTest(step, node, inner));
  }
  const flow = flowOf(expr, env);
  return flow.array ? `(${flow.array(env)}.length > 0)` : emitSome(flow, env, () => 'true');
}

/** Where there is at most one node and no loop: an expression for its string value, or undefined. */
export function emitOnlyValue(expr: Expr, env: Env): string | undefined {
  const split = splitAttribute(expr);
  const flow = flowOf(split?.owner ?? expr, env);
  const valueOf = (node: string): string => (split ? attribute(node, split.name) : `x.stringValue(${node})`);
  return flow.one && withNode(flow, env, valueOf, 'undefined');
}

/** Loops over the string values. With `any`, they come in any order, and perhaps more than once. */
export function eachValue(expr: Expr, env: Env, order: 'any' | 'ordered', body: Body): string {
  const split = splitAttribute(expr);
  const planned = flowOf(split?.owner ?? expr, env);
  const value = env.temp();
  return (order === 'any' ? planned : ordered(planned)).each(env, (node) =>
    split
      ? when(`(${value} = ${attribute(node, split.name)}) !== undefined`, body(value))
      : `${value} = x.stringValue(${node}); ${body(value)}`,
  );
}

export function emitFirstValue(expr: Expr, env: Env): string {
  const only = emitOnlyValue(expr, env);
  if (only) return `(${only} ?? "")`;
  const shared = perParent(expr, env, emitFirstValue, '""');
  if (shared) return shared;
  const flow = flowOf(expr, env);
  if (flow.array) return `x.toStr(${flow.array(env)})`;
  return routine(
    env,
    (inner) => `${eachValue(expr, inner, 'ordered', (value) => `return ${value};`)} return "";`,
  );
}

export function emitCount(expr: Expr, env: Env): string {
  return perParent(expr, env, emitCount, '0') ?? countSiblings(expr, env, countNodes);
}

function countNodes(expr: Expr, env: Env): string {
  const flow = distinct(flowOf(expr, env));
  if (flow.array) return `${flow.array(env)}.length`;
  return emitTotal(env, (inner, total) => flow.each(inner, () => `${total}++;`));
}

export function emitSum(expr: Expr, env: Env): string {
  return (
    perParent(expr, env, emitSum, '0') ??
    emitTotal(env, (inner, total) =>
      eachValue(expr, inner, 'ordered', (value) => `${total} += x.stringToNumber(${value});`),
    )
  );
}

function emitTotal(env: Env, loop: (inner: Env, total: string) => string): string {
  return routine(env, (inner) => {
    const total = inner.temp();
    return `${total} = 0; ${loop(inner, total)} return ${total};`;
  });
}
