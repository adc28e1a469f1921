import { WcfError } from '../errors.js';
import type { FunctionDefinition } from './functions/definition.js';

/** The variable that holds the loops around an expression, outermost first. No author can write its name. */
export const LOOPS = ' loops';

/** The first row is even. Without `odd`, `even` is a prefix for both. */
export function evenOrOdd(loops: unknown, even: string, odd?: string): string {
  const loop = (loops as { index: number }[] | undefined)?.at(-1);
  if (!loop)
    throw new WcfError('WCF_PAGE_MISPLACED_TAG', 'evenOdd must stand inside a loop, such as c:forEach');
  const isEven = loop.index % 2 === 0;
  if (odd === undefined) return `${even}-${isEven ? 'even' : 'odd'}`;
  return isEven ? even : odd;
}

export const evenOdd: FunctionDefinition = {
  name: 'evenOdd',
  flags: ['fSS', 'fSSS'],
  description: 'In a loop of a page file, adds -even or -odd to a name, or picks one of two texts.',
  evaluate(even: string, odd?: string) {
    return evenOrOdd(this.scope.variables?.get(LOOPS), even, odd);
  },
};
