import type { ComponentContext, ComponentOptions } from '../../core/component.js';
import type { KnownComponent } from '../../core/inference.js';
import type { Offer } from '../../core/offer.js';
import type { Dynamic } from '../../core/context.js';
import { element, type Element } from '../../xml/dom.js';
import { assertOptions, COMPONENT_OPTIONS, type OptionList } from '../options.js';
import { linkTarget, translated, unavailable } from '../command.js';
import { flatten, listEntries, type Entry, type MenuItem } from './entries.js';

export interface PopupMenuOptions extends ComponentOptions {
  /** The text that opens the menu, or `fmt:KEY`. */
  label?: Dynamic<string>;
  /** A URL, from the mount prefix unless it starts with `/`. */
  image?: string;
  /** The bundle for `fmt:` labels. */
  bundle?: string;
  items: Dynamic<readonly MenuItem[]>;
}

export const POPUP_MENU_OPTIONS: OptionList<PopupMenuOptions> = {
  ...COMPONENT_OPTIONS,
  label: 'dynamic',
  image: 'text',
  bundle: 'text',
  items: 'dynamic!',
};

async function build(
  options: PopupMenuOptions,
  entries: Entry[],
  context: ComponentContext,
  offer: Offer,
): Promise<Element> {
  const urlOf = (url: string | undefined): string | undefined => (url ? linkTarget(context, url) : undefined);
  const buildLevel = async (siblings: Entry[], level: number): Promise<Element[]> => {
    const built: Element[] = [];
    for (const { item, event, children } of siblings) {
      const look = {
        label: translated(context, item.label, options.bundle),
        level,
        image: urlOf(item.image),
      };
      if (item.items) built.push(element('popup-group', look, await buildLevel(children, level + 1)));
      // Old skins follow the link. A button of that name also sends what was typed in the page.
      else if (item.action)
        built.push(element('popup-item', { ...look, id: event, href: offer.link(event) }));
      else {
        // A text may come from data, so it is never taken as an expression.
        const href = urlOf(typeof item.href === 'function' ? await item.href(context) : item.href);
        built.push(element('popup-item', { ...look, href, target: item.target }));
      }
    }
    return built;
  };
  const given = await context.resolve(options.label);
  const label = given
    ? translated(context, String(given), options.bundle)
    : context.translator.say('wcf.menu.label');
  return element(
    'popup-menu',
    { id: context.id, label, image: urlOf(options.image) },
    await buildLevel(entries, 0),
  );
}

/** A menu of links and commands that opens with no script. */
export function popupMenu<Id extends string = string>(
  options: PopupMenuOptions & { id: Id },
): KnownComponent<object, Id> {
  assertOptions('popupMenu()', options, POPUP_MENU_OPTIONS);
  const load = async (context: ComponentContext): Promise<Entry[]> =>
    listEntries(await context.resolve(options.items), context);
  return {
    ...options,
    appliesParams: true,
    open: (context) => ({
      render: async (offer) => build(options, await load(context), context, offer),
      async handle({ name }) {
        const item = flatten(await load(context)).find(({ event }) => event === name)?.item;
        if (!item?.action) throw unavailable(context);
        await item.action(context);
      },
    }),
  };
}
