import type { FunctionDefinition, Resolver } from '../functions/definition.js';
import { aggregateFunctions } from './aggregates.js';
import { dateFunctions } from './dates.js';
import { logicFunctions } from './logic.js';
import { numberFunctions } from './numbers.js';
import { operators } from './operators.js';
import { parameterFunctions } from './parameters.js';
import { setFunctions } from './sets.js';
import { textFunctions } from './text.js';
import { treeFunctions } from './trees.js';

/** The built-in functions, under the headings of the reference. */
export const builtins: Record<string, readonly (FunctionDefinition | Resolver)[]> = {
  Operators: operators,
  Sets: setFunctions,
  Aggregates: aggregateFunctions,
  Trees: treeFunctions,
  Logic: logicFunctions,
  Numbers: numberFunctions,
  Text: textFunctions,
  Dates: dateFunctions,
  Parameters: parameterFunctions,
};
