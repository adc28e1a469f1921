// What all composite widgets share: one tab stop, and keys that move between their items.

/** Gives the item that a key leads to, `true` if the key did something else, and nothing to leave the key alone. */
export type KeyHandler = (
  key: string,
  target: HTMLElement,
  shift: boolean,
) => HTMLElement | boolean | undefined;

const TYPING_PAUSE_MS = 700;

const stops = new WeakMap<Element, HTMLElement | undefined>();
let typed = '';
let typedAt = 0;

/** Makes one item the tab stop: the one with the focus, else the one that had it, else `start`, else the first. */
export function rove(root: Element, items: HTMLElement[], start?: HTMLElement): HTMLElement | undefined {
  const visited =
    items.find((item) => item.contains(document.activeElement)) ??
    items.find((item) => item === stops.get(root));
  const stop = visited ?? start ?? items[0];
  stops.set(root, visited);
  for (const item of items) item.tabIndex = item === stop ? 0 : -1;
  return stop;
}

/** Home, End and the arrows of one axis, which wrap around. */
export function step(
  items: HTMLElement[],
  from: HTMLElement,
  key: string,
  isVertical?: boolean,
): HTMLElement | undefined {
  const at = items.indexOf(from);
  if (key === 'Home') return items[0];
  if (key === 'End') return items.at(-1);
  if (key === (isVertical ? 'ArrowDown' : 'ArrowRight')) return items[(at + 1) % items.length];
  if (key === (isVertical ? 'ArrowUp' : 'ArrowLeft')) return items.at(Math.max(at, 0) - 1);
}

/** The next item whose name starts with what was just typed. One letter, repeated, goes round those items. */
export function typeAhead(items: HTMLElement[], from: HTMLElement, key: string): HTMLElement | undefined {
  if (key.length > 1 || key === ' ') return;
  const letter = key.toLowerCase();
  typed = Date.now() - typedAt > TYPING_PAUSE_MS || typed === letter ? letter : typed + letter;
  typedAt = Date.now();
  const at = items.indexOf(from) + (typed.length > 1 ? 0 : 1);
  return [...items.slice(at), ...items].find((item) =>
    (item.ariaLabel ?? item.textContent).trim().toLowerCase().startsWith(typed),
  );
}
