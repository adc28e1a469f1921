import type { Expr, Path, Step } from './ast.js';
import { type Env, expandName, type StaticType } from './env.js';
import { SIGNATURES } from './signatures.js';

/** The parts that are evaluated in the same context as the whole. */
function operandsOf(expr: Expr): Expr[] {
  if ('operands' in expr) return expr.operands;
  if ('left' in expr) return [expr.left, expr.right];
  if (expr.kind === 'call') return expr.args;
  if (expr.kind === 'negate') return [expr.operand];
  if (expr.kind === 'filter') return [expr.base];
  return expr.kind === 'path' && typeof expr.start === 'object' ? [expr.start] : [];
}

function predicatesOf(expr: Expr): Expr[] {
  if (expr.kind === 'path') return expr.steps.flatMap((step) => step.predicates);
  return expr.kind === 'filter' ? expr.predicates : [];
}

export function allParts(expr: Expr): Expr[] {
  return [expr, ...[...operandsOf(expr), ...predicatesOf(expr)].flatMap(allParts)];
}

export function isCall(expr: Expr, name: string): boolean {
  return expr.kind === 'call' && expr.name === name && expr.args.length === 0;
}

/** Whether a function is called anywhere in it. */
export function calls(expr: Expr, name: string): boolean {
  return allParts(expr).some((part) => part.kind === 'call' && part.name === name);
}

export function usesSize(expr: Expr): boolean {
  return isCall(expr, 'last') || operandsOf(expr).some(usesSize);
}

/** Whether it needs the context's position or size. */
export function usesPosition(expr: Expr): boolean {
  return isCall(expr, 'position') || isCall(expr, 'last') || operandsOf(expr).some(usesPosition);
}

/** Whether nothing but the context decides its value. */
export function isSelfContained(expr: Expr): boolean {
  return allParts(expr).every(
    (part) => part.kind !== 'variable' && (part.kind !== 'call' || SIGNATURES.has(part.name)),
  );
}

/** Whether it has the same value for all nodes of a list. */
export function isInvariant(expr: Expr): boolean {
  if (expr.kind === 'path' && typeof expr.start === 'string') return false;
  if (expr.kind === 'call' && expr.name !== 'current' && expr.name !== 'last') {
    if (!SIGNATURES.has(expr.name) || !expr.args.length || ['id', 'lang'].includes(expr.name)) return false;
  }
  return operandsOf(expr).every(isInvariant);
}

export function typeOf(expr: Expr, env: Env): StaticType {
  switch (expr.kind) {
    case 'string':
      return 'string';
    case 'number':
    case 'arithmetic':
    case 'negate':
      return 'number';
    case 'or':
    case 'and':
    case 'compare':
      return 'boolean';
    case 'variable':
      return env.variable(expandName(expr.name, env)).type;
    case 'call':
      if (['current', 'key', 'document'].includes(expr.name)) return 'nodes';
      if (['generate-id', 'format-number'].includes(expr.name)) return 'string';
      return SIGNATURES.get(expr.name)?.result ?? 'any';
    default:
      return 'nodes';
  }
}

export function isPositional(predicate: Expr, env: Env): boolean {
  const type = typeOf(predicate, env);
  return type === 'number' || type === 'any' || usesPosition(predicate);
}

export function hasPositions(step: Step, env: Env): boolean {
  return step.predicates.some((predicate) => isPositional(predicate, env));
}

/** For a path that ends in a plain `@name`, which can be read with no attribute node. */
export function splitAttribute(expr: Expr): { owner: Path; name: string } | undefined {
  const step = expr.kind === 'path' ? expr.steps.at(-1) : undefined;
  const name = step && !step.predicates.length ? attributeNameOf(step) : undefined;
  if (expr.kind !== 'path' || name === undefined) return undefined;
  return { owner: { ...expr, steps: expr.steps.slice(0, -1) }, name };
}

/** The name in `attrs` that a step selects, if it can be only one. */
export function attributeNameOf({ axis, test }: Step): string | undefined {
  if (axis !== 'attribute' || test.kind !== 'name' || test.local === '*') return undefined;
  if (test.prefix === 'xml') return `xml:${test.local}`;
  return test.prefix || test.local === 'xmlns' ? undefined : test.local;
}
