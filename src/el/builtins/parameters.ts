import { WcfError } from '../../errors.js';
import type { FunctionDefinition } from '../functions/definition.js';

// The validator ties a ParamRef to its Parameter, and gives both their type: see resolve/parameters.ts.
export const parameterFunctions: readonly FunctionDefinition[] = [
  {
    name: 'Parameter',
    flags: ['fv#yv', 'fv#yv#', 'fm#hm', 'fm#hm#'],
    signature: 'Parameter(<Name>, NUMERIC | STRING | LOGICAL | <Hierarchy>, <Default>[, <Description>])',
    description: 'Defines a parameter, and gives its value, or else the default.',
    reservedWords: ['NUMERIC', 'STRING', 'LOGICAL'],
    lazy: [1, 2],
    evaluate(name: string, _type: unknown, fallback: () => unknown) {
      return this.scope.parameter?.(name) ?? fallback();
    },
  },
  {
    name: 'ParamRef',
    flags: 'fv#',
    signature: 'ParamRef(<Name>)',
    description: 'The value of a parameter that the same text defines, or that the application has set.',
    evaluate(name: string) {
      const value = this.scope.parameter?.(name);
      if (value !== undefined || this.scope.lenient) return value;
      throw new WcfError('WCF_EL_PARAMETER', `The parameter "${name}" is neither defined nor set.`);
    },
  },
];
