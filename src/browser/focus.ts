import { nodesIn, readMarks, regionAround } from './regions.js';

const askers = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>('[autofocus]')];

const nameOf = (element: Element): string => element.getAttribute('name') ?? element.id;

/** Notes where the focus is. The function that it gives puts it right after an update. */
export function holdFocus(): (isEvent: boolean) => void {
  const active = document.activeElement as HTMLInputElement;
  const { selectionStart, selectionEnd } = active;
  const key = regionAround(active)?.key;
  const asked = askers().map(nameOf);

  return (isEvent) => {
    const now = document.activeElement as HTMLInputElement;
    // The field itself was replaced.
    if (now !== active && selectionStart != null && nameOf(now) === nameOf(active))
      now.setSelectionRange(selectionStart, selectionEnd);
    if (!isEvent) return;
    // An error summary asks only when it is news. Anything else is heard when it first appears.
    const asker =
      askers().find((element) => element.matches('.wcf-summary')) ??
      askers().find((element) => !asked.includes(nameOf(element)));
    if (asker) return asker.focus();
    // Nothing is left of the place, as on the next page of a wizard, so reading starts at the component's top.
    const region = now === document.body && readMarks().regions.find((other) => other.key === key);
    const root = region && nodesIn(region).find((node) => node instanceof HTMLElement);
    if (!root) return;
    root.tabIndex = -1;
    root.focus({ preventScroll: true });
    if (root.getBoundingClientRect().top < 0) root.scrollIntoView();
  };
}
