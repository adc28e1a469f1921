import type { FunctionDefinition, Resolver } from '../functions/definition.js';
import { operators } from './operators.js';
import { parameterFunctions } from './parameters.js';

/** The built-in functions, under the headings of the reference. */
export const builtins: Record<string, readonly (FunctionDefinition | Resolver)[]> = {
  Operators: operators,
  Parameters: parameterFunctions,
};
