import type { Component, ComponentContext } from '../../core/component.js';
import { holdForm, type HeldForm } from '../form/host.js';
import { isWizardAction, moveOf, placeButtons } from './buttons.js';

export type Page = Component & { finishButton?: boolean };

/** The forms of a wizard in one request, and which of them are skipped. */
export class Pages {
  readonly all: readonly Page[];
  readonly #context: ComponentContext<{ page?: string }>;
  readonly #held = new Map<Page, HeldForm>();
  #active: Page[] | undefined;

  constructor(all: readonly Page[], context: ComponentContext<{ page?: string }>) {
    this.all = all;
    this.#context = context;
  }

  /** Those that were not skipped when they were loaded. */
  get active(): Page[] {
    return this.#active!;
  }

  async load(): Promise<Page[]> {
    return (this.#active ??= await this.findActive());
  }

  async refresh(): Promise<void> {
    this.#active = await this.findActive();
  }

  async findActive(): Promise<Page[]> {
    const active: Page[] = [];
    for (const page of this.all) if (await this.isActive(page)) active.push(page);
    return active;
  }

  async isActive(page: Page): Promise<boolean> {
    return this.#context.page.isSwitchedOn(page) && this.#context.page.isAllowed(page);
  }

  indexOf(id: string | undefined): number {
    return this.all.findIndex((page) => page.id === id);
  }

  open(page: Page): HeldForm {
    if (!this.#held.has(page)) this.#held.set(page, this.#hold(page));
    return this.#held.get(page)!;
  }

  #hold(page: Page): HeldForm {
    return holdForm(this.#context, page, {
      siblings: this.all,
      isOptional: isWizardAction,
      reveal: () => void (this.#context.state.page = page.id),
      isDefault: (button) => {
        const last = this.active.at(-1) === page;
        return (last ? ['finish', 'ok'] : ['next']).includes(moveOf(button, page.id) ?? '');
      },
      adjust: (root) => {
        const pages = this.active;
        const position = {
          isFirst: pages[0] === page,
          isLast: pages.at(-1) === page,
          finishButton: page.finishButton ?? true,
        };
        placeButtons(root, page.id, position, this.#context.translator);
      },
    });
  }
}
