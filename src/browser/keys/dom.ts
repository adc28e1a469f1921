export const TABBABLE = ':is(a[href],button,input,select,textarea,summary,[tabindex]):not(:disabled)';

export const all = (selector: string, root: ParentNode = document): HTMLElement[] => [
  ...root.querySelectorAll<HTMLElement>(selector),
];

export const first = (selector: string, root: ParentNode = document): HTMLElement | undefined =>
  all(selector, root)[0];

export const closest = (start: EventTarget | null | undefined, selector: string): HTMLElement | undefined =>
  // A form's field may be named `closest`.
  (start instanceof Element && (Element.prototype.closest.call(start, selector) as HTMLElement)) || undefined;

export const tabStops = (root: Element): HTMLElement[] =>
  all(TABBABLE, root).filter((element) => element.tabIndex >= 0 && element.offsetWidth > 0);

export const isRightToLeft = (element: Element): boolean => getComputedStyle(element).direction === 'rtl';

/** Sets the role, and an `aria-` attribute for each state that is not undefined. */
export function describe(
  element: Element | undefined,
  role: string,
  states: Record<string, string | number | boolean | null | undefined> = {},
): void {
  if (role) element?.setAttribute('role', role);
  for (const [name, value] of Object.entries(states))
    if (value != null) element?.setAttribute(`aria-${name}`, `${value}`);
}
