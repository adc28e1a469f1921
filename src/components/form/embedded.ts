import type { Component, ComponentContext } from '../../core/component.js';
import type { Embeddable, Site } from '../../core/site.js';
import type { Element } from '../../xml/dom.js';

/** A model value that gives an embedded component all its options, not only its data. */
export class EmbeddedOptions {
  constructor(readonly options: object) {}
}

export const embeddableOf = (element: Element, { embeddable }: Site): Embeddable | undefined =>
  embeddable.get(element.nodeName) ?? embeddable.get(element.getAttribute('handler') ?? '');

/** The component for an element of a form, on the value of its `modelReference`. */
export function embeddedComponent(element: Element, value: unknown, context: ComponentContext): Component {
  const own = element.getAttribute('id')!;
  return embeddableOf(element, context.site)!.create(element, {
    model: () => value ?? [],
    ...(value instanceof EmbeddedOptions && value.options),
    id: own.startsWith(`${context.id}.`) ? own : `${context.id}.${own}`,
  }) as Component;
}
