import type { ComponentContext } from '../../core/component.js';
import type { Context, Dynamic } from '../../core/context.js';
import { WcfError } from '../../errors.js';
import { eventName, mayUse } from '../command.js';
import type { OptionList } from '../options.js';

/** A link (`href`), a command (`action`) or a group (`items`). */
export interface MenuItem {
  /** Its text, or `fmt:KEY`. */
  label: string;
  /** Tells items of the same label apart, where they come from data. */
  id?: string | number;
  /** A URL, from the mount prefix unless it starts with `/`. */
  image?: string;
  /** `{0}` stands for the mount prefix. */
  href?: string | ((context: Context) => string | Promise<string>);
  target?: string;
  action?(context: Context): unknown;
  items?: readonly MenuItem[];
  role?: string;
  visible?: Dynamic<boolean>;
}

export const MENU_ITEM_OPTIONS: OptionList<MenuItem> = {
  label: 'text!',
  id: 'textOrCode',
  href: 'textOrCode',
  image: 'text',
  target: 'text',
  role: 'text',
  action: 'function',
  items: 'array',
  visible: 'flag',
};

/** An item that this user may use now. */
export interface Entry {
  item: MenuItem;
  event: string;
  children: Entry[];
}

const MAX_LEVELS = 16;

const keyOf = ({ id, label }: MenuItem): string => (id === undefined ? `=${label}` : `#${id}`);

function assertItems(items: readonly MenuItem[], menuId: string, level: number): void {
  const refuse = (reason: string): WcfError =>
    new WcfError('WCF_COMPONENT_INVALID', `The menu "${menuId}" ${reason}`);
  if (level >= MAX_LEVELS) throw refuse(`has more than ${MAX_LEVELS} levels. Does a group contain itself?`);
  if (!Array.isArray(items)) throw refuse('needs an array of items');
  for (const item of items as MenuItem[]) {
    if (typeof item?.label !== 'string') throw refuse('has an item with no label');
    if ([item.href, item.action, item.items].filter(Boolean).length > 1) {
      throw refuse(`may have only one of href, action and items in "${item.label}"`);
    }
  }
}

/** The items that role and `visible` allow, less the groups that this leaves empty. */
export async function listEntries(
  items: readonly MenuItem[],
  context: ComponentContext,
  parent: string = context.id,
  level = 0,
): Promise<Entry[]> {
  assertItems(items, context.id, level);
  const keys = items.map(keyOf);
  const entries: Entry[] = [];
  for (const [index, item] of items.entries()) {
    if (!(await mayUse(context, item.role, item.visible))) continue;
    const key = keys[index]!;
    // Items with the same label and no id are told apart by their place, which holds while the list is unchanged.
    const event = eventName(parent, keys.indexOf(key) === keys.lastIndexOf(key) ? key : [keys, index]);
    const children = item.items ? await listEntries(item.items, context, event, level + 1) : [];
    if (!item.items || children.length > 0) entries.push({ item, event, children });
  }
  return entries;
}

export function flatten(entries: Entry[]): Entry[] {
  return entries.flatMap((entry) => [entry, ...flatten(entry.children)]);
}
