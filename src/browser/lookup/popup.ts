// The list under a box. There is one for the whole page, as only the box with the focus has it.
import type { Suggested } from '../protocol.js';
import { create, type Box } from './box.js';

type Item = Suggested['items'][number];

const ID = 'wcf-lookup-list';
const [GAP, MARGIN, LEAST_WIDTH, MOST_HEIGHT] = [4, 8, 256, 340];

const popup = create('div', { class: 'wcf-lookup-popup', popover: 'manual', id: 'wcf-lookup-popup' });
const list = create('div', { role: 'listbox', id: ID, tabindex: '-1' });

/** The box whose list is open. */
export let owner: Box | undefined;
export let items: Item[] = [];
/** The index of the item that the keys have reached, or -1. */
export let active = -1;

export const isInPopup = (node: unknown): boolean => node instanceof Node && popup.contains(node);

export const itemAt = (node: Element): Item | undefined =>
  items[[...list.children].indexOf(node.closest('[role=option]')!)];

export function describe(box: Box): void {
  const isOpen = box === owner && items.length > 0;
  const attributes = {
    role: 'combobox',
    'aria-autocomplete': 'list',
    'aria-expanded': `${isOpen}`,
    'aria-controls': isOpen && ID,
    'aria-activedescendant': isOpen && active >= 0 && `${ID}-${active}`,
  };
  for (const [name, value] of Object.entries(attributes)) {
    if (value) box.setAttribute(name, value);
    else box.removeAttribute(name);
  }
}

/** Under the box, or over it where there is more room. A phone's keyboard takes some away. */
export function place(): void {
  if (!owner) return;
  const { top, bottom, left, right, width } = owner.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const { offsetTop = 0, height = clientHeight } = visualViewport ?? {};
  const [above, below] = [top - offsetTop, offsetTop + height - bottom];
  const isAbove = below < MOST_HEIGHT / 2 && above > below;
  const own = Math.min(Math.max(width, LEAST_WIDTH), clientWidth - 2 * MARGIN);
  const start = owner.matches(':dir(rtl)') ? right - own : left;
  Object.assign(popup.style, {
    position: 'fixed',
    margin: '0',
    width: `${own}px`,
    maxHeight: `${Math.min(MOST_HEIGHT, (isAbove ? above : below) - GAP - MARGIN)}px`,
    left: `${Math.max(MARGIN, Math.min(start, clientWidth - own - MARGIN))}px`,
    top: isAbove ? 'auto' : `${bottom + GAP}px`,
    bottom: isAbove ? `${clientHeight - top + GAP}px` : 'auto',
  });
}

/** An update takes the list out of the page, so this is called after each too. */
export function attach(): void {
  if (!owner) return;
  if (popup.parentNode !== owner.parentNode) {
    owner.parentNode!.append(popup);
    // In the top layer, no card or table cuts it off.
    popup.showPopover?.();
  }
  place();
  activate(active);
}

export function activate(index: number): void {
  active = index;
  [...list.children].forEach((option, at) => (option.ariaSelected = `${at === index}`));
  list.children[index]?.scrollIntoView({ block: 'nearest' });
  describe(owner!);
}

export function open(box: Box, found: Item[], note: string | undefined): void {
  if (owner !== box) close();
  [owner, items, active] = [box, found, -1];
  list.ariaLabel = box.labels?.[0]?.textContent ?? box.ariaLabel;
  list.replaceChildren(
    ...found.map(({ label, detail }, index) =>
      create(
        'div',
        { role: 'option', id: `${ID}-${index}` },
        label,
        ...(detail ? [' ', create('span', { class: 'wcf-lookup-detail' }, detail)] : []),
      ),
    ),
  );
  popup.replaceChildren(
    ...(found.length > 0 ? [list] : []),
    ...(note ? [create('div', { class: 'wcf-lookup-note' }, note)] : []),
  );
  attach();
}

export function close(): void {
  const box = owner;
  [owner, items, active] = [undefined, [], -1];
  popup.remove();
  if (box) describe(box);
}
