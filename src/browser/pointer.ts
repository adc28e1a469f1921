/** A popup of the browser's own may swallow the release. */
const LONGEST_PRESS = 2000;

/** While a pointer is down, nothing may move: the click would miss its button. */
export let pointerUp: Promise<void> | undefined;

export function watchPointer(): void {
  const onDown = ({ target }: Event): void => {
    if ((target as Element).closest('select')) return;
    pointerUp = new Promise((resolve) => {
      setTimeout(resolve, LONGEST_PRESS);
      // A touch gives its click a moment after the release.
      for (const type of ['pointerup', 'pointercancel', 'contextmenu'])
        addEventListener(type, () => setTimeout(resolve, 30), { once: true });
    });
  };
  addEventListener('pointerdown', onDown);
}
