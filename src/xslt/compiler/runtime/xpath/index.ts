// What compiled XPath calls as `x.NAME`.
export { isNamespaceDeclaration } from '../../../../xml/names.js';
export * from './axes.js';
export * from './compare.js';
export * from './functions.js';
export * from './memo.js';
export * from './names.js';
export * from './order.js';
export * from './strings.js';
export * from './text.js';
export * from './values.js';
