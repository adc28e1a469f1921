import type { Expression } from '../program.js';
import { allParts } from '../xpath/analysis.js';
import { emitStepTest } from '../xpath/axes.js';
import type { Expr, Step } from '../xpath/index.js';
import { SIGNATURES } from '../xpath/signatures.js';
import { envOf } from './expressions.js';
import { type Place, startOf } from './unit.js';

/**
 * For an expression that picks attributes of the context node by their names alone: code for a function
 * that says which names. Such attributes can be copied without making nodes of them.
 */
export function attributeFilter({ ast, source }: Expression, { unit }: Place): string | undefined {
  const operands = ast.kind === 'union' ? ast.operands : [ast];
  const steps = operands.flatMap((path) =>
    path.kind === 'path' && path.start === 'context' && path.steps.length === 1 ? path.steps : [],
  );
  if (steps.length < operands.length || !steps.every(picksByName)) return undefined;
  const temps: string[] = [];
  const env = { ...envOf(startOf(unit, 'text'), source), temp: () => temps[temps.push(unit.name()) - 1]! };
  const test = steps.map((step) => emitStepTest(step, env.node, env)).join(' || ');
  if (test === 'true') return 'undefined';
  return unit.hoist(
    `r.nameFilter((${env.node}) => { ${temps.map((temp) => `let ${temp}; `).join('')}return ${test}; })`,
  );
}

function picksByName({ axis, test, predicates }: Step): boolean {
  return (
    axis === 'attribute' &&
    test.kind === 'name' &&
    !test.prefix &&
    predicates.every((predicate) => isCondition(predicate) && allParts(predicate).every(seesOnlyName))
  );
}

/** A number would be a position. */
function isCondition(expr: Expr): boolean {
  if (expr.kind === 'call') return SIGNATURES.get(expr.name)?.result === 'boolean';
  return expr.kind === 'or' || expr.kind === 'and' || expr.kind === 'compare';
}

function seesOnlyName(part: Expr): boolean {
  if (part.kind !== 'call') return part.kind !== 'path' && part.kind !== 'variable';
  if (part.name === 'name' || part.name === 'local-name') return true;
  return SIGNATURES.has(part.name) && part.args.length > 0 && part.name !== 'id' && part.name !== 'lang';
}
