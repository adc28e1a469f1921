/** Stands for an expression that cannot be parsed. No author can call it, as it is not a name. */
export const DEFERRED_FAULT = '#fault';

export interface XsltFunction {
  /** Its name without a namespace. */
  action: string;
  least: number;
  most: number;
}

const define = (name: string, least: number, most = least, action = name): [string, XsltFunction] => [
  name,
  { action, least, most },
];

/** What XSLT and its common extensions add to XPath, by expanded name. */
export const FUNCTIONS: ReadonlyMap<string, XsltFunction> = new Map([
  define('current', 0),
  define('document', 1, 2),
  define('element-available', 1),
  define('format-number', 2, 3),
  define('function-available', 1),
  define('generate-id', 0, 1),
  define('key', 2),
  define('system-property', 1),
  define('unparsed-entity-uri', 1),
  define('{http://exslt.org/common}node-set', 1, 1, 'node-set'),
  define('{http://exslt.org/common}object-type', 1, 1, 'object-type'),
  define('{http://xml.apache.org/xalan}nodeset', 1, 1, 'node-set'),
  define('{http://xml.apache.org/xslt}nodeset', 1, 1, 'node-set'),
]);

export const INSTRUCTIONS = (
  'apply-imports apply-templates attribute call-template choose comment copy copy-of element fallback ' +
  'for-each if message number processing-instruction text value-of variable'
).split(' ');
