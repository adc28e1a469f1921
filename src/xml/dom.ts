export { element } from './dom/build.js';
export { type ForeignNode, importNode } from './dom/import.js';
export * from './dom/nodes.js';
export { select } from './dom/select.js';
