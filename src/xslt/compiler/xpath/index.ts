// XPath 1.0 and XSLT's patterns, compiled to JavaScript that calls ../runtime/xpath/ as `x`.
export { usesPosition } from './analysis.js';
export type { Expr, Pattern, Step } from './ast.js';
export { emit, emitBoolean, emitNodes, emitNumber, emitString, EMITTERS } from './emit.js';
export type { Code, Env } from './env.js';
export { emitEach, emitFirst } from './node-sets.js';
export { parsePattern, parseXPath } from './parser.js';
export { defaultPriority, type DispatchKey, dispatchKey, emitMatch } from './patterns.js';
