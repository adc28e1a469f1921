// What compiled skins call as `r.NAME`.
export * from './direct.js';
export * from './escape.js';
export { formatNumber } from './format-number.js';
export * from './functions.js';
export * from './html.js';
export { countNodes, formatNumbers } from './numbering.js';
export { htmlContent } from './serialize.js';
export { sortNodes } from './sort.js';
export * from './tree.js';
