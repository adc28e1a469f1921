import type { ComponentInstance } from '../core/component.js';
import type { Offer } from '../core/offer.js';
import { WcfError } from '../errors.js';
import type { Rendering } from '../state/records.js';
import { importNode, type Document, type Element } from '../xml/dom.js';
import type { Traits } from '../core/traits.js';

export interface DomRequest {
  renderParams: Readonly<Record<string, unknown>>;
  /** How the URL of an event's link begins. */
  linkStart: string;
  /** Takes what the component, and each one embedded in it, offers. */
  renderings: Rendering[];
  marks: string[];
  traits: Traits;
}

/** Has a component build its DOM, and notes what it offers on the way. */
export async function buildDom(
  instance: ComponentInstance,
  path: string[],
  request: DomRequest,
): Promise<Element> {
  const rendering: Rendering = { path, events: {} };
  request.renderings.push(rendering);
  const event: Offer['event'] = (name, data, options) => {
    rendering.events[name] = data ?? null;
    if (options?.repeatable) (request.traits.repeatable ??= []).push(name);
  };
  const offer: Offer = {
    renderParams: request.renderParams,
    shown: undefined,
    event,
    mark: (text) => void request.marks.push(text),
    describe: (traits) => void (request.traits.form ?? Object.assign(request.traits, traits)),
    link(name, data) {
      event(name, data);
      return `${request.linkStart}${encodeURIComponent(name)}=x`;
    },
    async embed(key) {
      const child = await instance.child?.(key);
      if (!child)
        throw new WcfError('WCF_COMPONENT_UNKNOWN', `"${path[0]}" has no embedded component "${key}"`);
      return buildDom(child, [...path, key], request);
    },
  };
  const built = await instance.render(offer);
  rendering.shown = offer.shown;
  const node = typeof built?.nodeType === 'number' ? importNode(built as Element) : undefined;
  const root = node?.nodeType === 9 ? (node as Document).documentElement : node;
  if (root?.nodeType !== 1) {
    throw new WcfError(
      'WCF_COMPONENT_INVALID',
      `render() of "${path[0]}" must give an element or a document`,
    );
  }
  return root as Element;
}
