/** Stands for an expression that cannot be parsed. No author can call it, as it is not a name. */
export const DEFERRED_FAULT = '#fault';

/** How many arguments a function takes. */
export interface Arity {
  least: number;
  most: number;
}

/** What XSLT adds to XPath's functions. */
export const FUNCTIONS: ReadonlyMap<string, Arity> = new Map(
  Object.entries({
    current: { least: 0, most: 0 },
    document: { least: 1, most: 2 },
    'element-available': { least: 1, most: 1 },
    'format-number': { least: 2, most: 3 },
    'function-available': { least: 1, most: 1 },
    'generate-id': { least: 0, most: 1 },
    key: { least: 2, most: 2 },
    'system-property': { least: 1, most: 1 },
    'unparsed-entity-uri': { least: 1, most: 1 },
  }),
);

/** The error message for a call with too few or too many arguments. */
export function arityMistake(name: string, count: number, { least, most }: Arity): string | undefined {
  if (count >= least && count <= most) return undefined;
  const wanted = least === most ? least : `${least} or ${most === Infinity ? 'more' : most}`;
  return `${name}() takes ${wanted} argument${wanted === 1 ? '' : 's'}, not ${count}`;
}

export const INSTRUCTIONS = (
  'apply-imports apply-templates attribute call-template choose comment copy copy-of element fallback ' +
  'for-each if message number processing-instruction text value-of variable'
).split(' ');
