import { nodesIn, readLayout, regionAround } from './regions.js';
import { controlsByKey, keyOf, valueOf, type Values } from './values.js';

const askers = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>('[autofocus]')];

const nameOf = (element: Element): string => element.getAttribute('name') ?? element.id;

/** Notes where the focus is. Gives a function that brings it back to its field, and one that moves it on after an event. */
export function holdFocus(sent: Values): [returnFocus: (displaced: string[]) => void, moveFocus: () => void] {
  const active = document.activeElement as HTMLInputElement;
  const { selectionStart, selectionEnd } = active;
  const field = keyOf(active) ?? '';
  const isTyping = field && valueOf(active).now !== sent.get(field)?.now;
  const key = regionAround(active)?.key;
  const name = active.getAttribute('name');
  const asked = askers().map(nameOf);

  function returnFocus(displaced: string[]): void {
    // The next keys would finish the word in another record.
    if (displaced.includes(field)) return focusTop();
    // With no id, the element may be another button or field now. The keys find a button's place again.
    if (active.getAttribute('name') !== name) active.blur();
    const now = controlsByKey().get(field) as HTMLInputElement | undefined;
    if (!now || now === document.activeElement) return;
    now.focus({ preventScroll: true });
    if (now.selectionStart != null) now.setSelectionRange(selectionStart, selectionEnd);
  }

  function moveFocus(): void {
    const now = document.activeElement;
    // The next keys must not go astray.
    if (isTyping && now === controlsByKey().get(field)) return;
    // An error summary asks only when it is news. Anything else is heard when it first appears.
    const asker =
      askers().find((element) => element.matches('.wcf-summary')) ??
      askers().find((element) => !asked.includes(nameOf(element)));
    if (asker) return asker.focus();
    // Nothing is left of the place, as on the next page of a wizard.
    if (now === document.body) focusTop();
  }

  function focusTop(): void {
    const region = readLayout().regions.find((other) => other.key === key);
    const root = region && nodesIn(region).find((node) => node instanceof HTMLElement);
    if (!root) return active.blur();
    root.tabIndex = -1;
    root.focus({ preventScroll: true });
    if (root.getBoundingClientRect().top < 0) root.scrollIntoView();
  }

  return [returnFocus, moveFocus];
}
