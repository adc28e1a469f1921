export { findMethod, readPath } from './path-read.js';
export { parsePath, type Path } from './path-syntax.js';
export { writePath } from './path-write.js';
