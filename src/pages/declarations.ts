import type { Component } from '../core/component.js';
import { WcfError } from '../errors.js';
import type { Element } from '../xml/dom.js';
import type { Declarations } from './tag.js';

/** The element that declared a component, for a check to point at. */
export const declaringTags = new WeakMap<Component, Element>();

export function newDeclarations(): Declarations {
  return {
    components: new Map(),
    beans: new Map(),
    actions: new Map(),
    connections: [],
    choices: new Set(),
    sources: new Set(),
  };
}

export function declare({ components }: Declarations, component: Component): void {
  if ((components.get(component.id) ?? component) !== component) {
    throw new WcfError('WCF_COMPONENT_INVALID', `Two components of one page have the id "${component.id}"`);
  }
  components.set(component.id, component);
}

/** Adds what one file declares to a page, or to another file that uses it. */
export function adopt(into: Declarations, from: Declarations): void {
  for (const component of from.components.values()) declare(into, component);
  for (const [name, bean] of from.beans) if (!into.beans.has(name)) into.beans.set(name, bean);
  for (const [name, action] of from.actions) into.actions.set(name, action);
  into.connections.push(...from.connections.filter((group) => !into.connections.includes(group)));
  for (const choice of from.choices) into.choices.add(choice);
  for (const file of from.sources) into.sources.add(file);
}
