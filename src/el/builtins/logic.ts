import { commonType } from '../types.js';
import { isEmpty } from '../values.js';
import type { Functions } from './arguments.js';
import { isBlank } from './statistics.js';

export const logicFunctions: Functions = [
  {
    name: 'IIf',
    flags: 'fvb**',
    description:
      'The second argument if the condition holds, and else the third. The other is not evaluated.',
    lazy: [1, 2],
    resultType: ([, then, otherwise]) => commonType(then!, otherwise!),
    evaluate: (holds: boolean, then: () => unknown, otherwise: () => unknown) =>
      holds ? then() : otherwise(),
  },
  {
    name: 'CoalesceEmpty',
    flags: 'fv*',
    rest: true,
    description:
      'The first argument that is neither null nor empty text, or else the last. Later ones are not evaluated.',
    resultType: (types) => types.reduce(commonType),
    compile: (args) => (env) => {
      let value: unknown;
      for (const arg of args) if (!isBlank((value = arg(env)))) break;
      return value ?? null;
    },
  },
  { name: 'IsEmpty', flags: 'fb*', description: 'As the operator `empty`.', evaluate: isEmpty },
];
