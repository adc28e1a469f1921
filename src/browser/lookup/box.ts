// A lookup in the page: its text box, the hidden field after it that holds the choices, and the chips that show them.

export type Box = HTMLInputElement;
export type Choice = [value: string, label: string];

export const BOX = 'input[data-wcf-lookup]';

export const isEditable = (node: unknown): node is Box =>
  node instanceof Element && node.matches(`${BOX}:read-write`);

export const partOf = (box: Box, selector: string): HTMLElement | null =>
  box.parentElement!.querySelector(selector);

export const boxAround = (node: Element): Box | null | undefined =>
  node.closest('.wcf-lookup')?.querySelector<Box>(BOX);

/** Only a lookup that takes several choices has them. */
export const chipsOf = (box: Box): HTMLElement | null => partOf(box, '.wcf-lookup-chosen');

const holderOf = (box: Box): HTMLInputElement => box.nextElementSibling as HTMLInputElement;

export const choicesOf = (box: Box): Choice[] => JSON.parse(holderOf(box).value || '[]') as Choice[];

export function setChoices(box: Box, choices: Choice[]): void {
  holderOf(box).value = choices.length > 0 ? JSON.stringify(choices) : '';
  drawChips(box);
}

export function create(
  name: string,
  attributes: Record<string, string>,
  ...content: (Node | string)[]
): HTMLElement {
  const element = document.createElement(name);
  for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, value);
  element.append(...content);
  return element;
}

const drawn = new WeakMap<Element, string>();

/** Puts buttons in place of the server's boxes to tick, so that the hidden field alone says what is chosen. */
export function drawChips(box: Box): void {
  const chips = chipsOf(box);
  if (!chips) return;
  const unticked = [...chips.querySelectorAll<HTMLInputElement>('[type=checkbox]:not(:checked)')];
  if (unticked.length > 0) {
    const kept = choicesOf(box).filter((_, index) => !unticked.some(({ value }) => value === `${index}`));
    holderOf(box).value = kept.length > 0 ? JSON.stringify(kept) : '';
  }
  const state = `${isEditable(box)} ${holderOf(box).value}`;
  if (drawn.get(chips) === state) return;
  drawn.set(chips, state);
  chips.dataset.wcfKeep = '';
  const choices = choicesOf(box);
  const counts = new Map<string, number>();
  for (const [, label] of choices) counts.set(label, (counts.get(label) ?? 0) + 1);
  chips.replaceChildren(
    ...choices.map(([value, label]) => {
      const text = counts.get(label)! > 1 ? `${label} #${value.replace(/^[a-z]:/, '')}` : label;
      const name = `${chips.dataset.remove}: ${text}`;
      const remove = create('button', {
        type: 'button',
        class: 'wcf-icon',
        value,
        title: name,
        'aria-label': name,
      });
      return create(
        'span',
        { class: 'wcf-chip' },
        create('span', {}, text),
        ...(isEditable(box) ? [remove] : []),
      );
    }),
  );
}
