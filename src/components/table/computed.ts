import type { ComponentContext } from '../../core/component.js';
import { compileExpression } from '../../el/expression.js';
import { WcfError } from '../../errors.js';
import type { TableColumn } from './column-options.js';

/** A function of a row, or of what else holds an expression's first names. */
export type Formula = (holder: unknown, lenient?: boolean) => unknown;

/** Makes the beans that the expression names and the `sample` lacks. A name that a row lacks is null. */
export async function bindFormula(
  text: string,
  sample: readonly unknown[],
  context: ComponentContext,
): Promise<Formula> {
  const expression = compileExpression(text, { functions: context.site.functions });
  const scope = await context.page.scopeFor(expression, sample);
  return (holder, lenient = true) => expression.evaluate({ ...scope, objects: [holder], lenient });
}

/** The formulas of the columns that have a `value`, by their place. */
export async function bindValues(
  columns: readonly (string | TableColumn<unknown>)[],
  sample: readonly unknown[],
  context: ComponentContext,
): Promise<(Formula | undefined)[]> {
  const formulas: Formula[] = [];
  for (const [index, column] of columns.entries()) {
    const value = typeof column === 'string' ? undefined : column.value;
    if (typeof value === 'function') formulas[index] = (row) => value(row);
    else if (value !== undefined) formulas[index] = await bindFormula(value, sample, context);
  }
  return formulas;
}

/** A name that all rows lack is likely to be misspelt. */
export function findBrokenName(formula: Formula, holders: readonly unknown[]): WcfError | undefined {
  let broken: WcfError | undefined;
  for (const holder of holders) {
    try {
      formula(holder, false);
      return undefined;
    } catch (error) {
      if (!(error instanceof WcfError)) throw error;
      broken ??= error;
    }
  }
  return broken;
}
