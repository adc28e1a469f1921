export { Attr } from './dom/attr.js';
export { element } from './dom/build.js';
export { Document } from './dom/document.js';
export { Element } from './dom/element.js';
export { type ForeignNode, importNode } from './dom/import.js';
export { Node } from './dom/node.js';
export { isElement, ParentNode } from './dom/parent.js';
export { select } from './dom/select.js';
export { Comment, ProcessingInstruction, Text } from './dom/text.js';
