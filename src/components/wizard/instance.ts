import { recordOf } from '../../dispatch/bookmarks.js';
import type {
  Component,
  ComponentContext,
  ComponentEvent,
  ComponentInstance,
  EnterClaim,
  Offer,
  Staged,
} from '../../dispatch/component.js';
import type { ActionError } from '../../dispatch/context.js';
import type { Input } from '../../dispatch/input.js';
import { element, isElement, type Element } from '../../xml/dom.js';
import type { PathKeys } from '../form/bookmark-paths.js';
import type { FormInstance } from '../form/instance.js';
import { isWizardAction, moveOf, placeButtons, type Move } from './buttons.js';
import { messages } from './messages.js';
import type { WizardOptions } from './wizard.js';

export interface WizardState {
  /** The id of the current form. */
  page?: string;
}

/** What `context.component(id)` gives for a wizard. */
export interface WizardApi {
  /** Goes back to the first page, and drops what was typed. */
  reset(): void;
}

type Page = Component & { finishButton?: boolean };

/** A wizard in one request. It hands all that is not navigation to the form of its page. */
export class WizardInstance implements ComponentInstance<WizardApi> {
  readonly #options: WizardOptions;
  readonly #context: ComponentContext<WizardState>;
  /** The pages that were not skipped when the request began. */
  #active: Page[] | undefined;
  /** The page that the submit came from. It is not the current one after Back in the browser. */
  #submitted: string | undefined;
  readonly #passed: Staged[] = [];

  readonly api: WizardApi = { reset: () => this.revert() };

  constructor(options: WizardOptions, context: ComponentContext<WizardState>) {
    this.#options = options;
    this.#context = context;
  }

  async render(offer: Offer): Promise<Element> {
    const page = await this.#page();
    if (!page) return element('xform', { id: this.#context.id, hidden: true });
    const formOffer: Offer = { ...offer, embed: (key) => offer.embed(`${page.id} ${key}`) };
    const root = await this.#open(page).render(formOffer);
    offer.shown = [page.id, formOffer.shown];
    if (this.#options.steps !== false && this.#active!.length > 1) {
      const first = root.nodes.find(isElement);
      root.insertBefore(
        this.#steps(page, offer),
        first?.nodeName === 'title' ? first.nextSibling : root.firstChild,
      );
    }
    return root;
  }

  async read(input: Input, shown: unknown): Promise<void> {
    const [id, memo] = shown as [string, unknown];
    this.#submitted = id;
    await (await this.#form())?.read(input, memo);
  }

  async review(
    copies: readonly { input: Input; shown: unknown }[],
    left: readonly string[],
  ): Promise<string | undefined> {
    const pages = copies.map(({ input, shown }) => ({ input, page: shown as [string, unknown] | undefined }));
    this.#submitted = pages[0]!.page?.[0];
    if (this.#submitted === undefined) return undefined;
    return (await this.#form())?.review(
      pages.map(({ input, page }) => ({ input, shown: page![1] })),
      left,
    );
  }

  /** The page's fields say which one it was. */
  async recover(input: Input): Promise<boolean> {
    // A page that was skipped by a bean which has expired too keeps its text for when it is reached again.
    for (const page of this.#options.pages) {
      if (page.role && !this.#context.hasRole(page.role)) continue;
      if (!(await this.#open(page).recover(input))) continue;
      this.#context.state.page = page.id;
      return true;
    }
    return false;
  }

  async bookmark(): Promise<unknown> {
    const pages: Record<string, unknown> = {};
    for (const page of await this.#pages()) {
      if (page.bookmarkable ?? this.#options.bookmarkable)
        pages[page.id] = await this.#open(page).bookmark(this.#privatePaths());
    }
    return { pages, page: this.#context.state.page };
  }

  async restoreBookmark(data: unknown): Promise<void> {
    const pages = recordOf(recordOf(data).pages);
    for (const page of this.#options.pages) {
      if (!Object.hasOwn(pages, page.id) || !(page.bookmarkable ?? this.#options.bookmarkable)) continue;
      // What one page restores may bring in another.
      this.#active = await this.#findActive();
      if (this.#active.includes(page))
        await this.#open(page).restoreBookmark(pages[page.id], this.#privatePaths());
    }
    this.#active = await this.#findActive();
    this.#context.state.page = await this.#furthest(this.#indexOf(recordOf(data).page as string));
  }

  /** The page at `index`, or the first before it that needs the user. A link must pass over no check or action. */
  async #furthest(index: number): Promise<string | undefined> {
    for (const page of this.#active!) {
      if (this.#indexOf(page.id) >= index) return page.id;
      const form = this.#open(page);
      const next = await form.findButton((button) => moveOf(button, page.id) === 'next');
      if (!next || !(await form.isIdle(next))) return page.id;
    }
    return undefined;
  }

  async enter(): Promise<EnterClaim | undefined> {
    return (await this.#form())?.enter();
  }

  async validates(event: ComponentEvent): Promise<boolean> {
    const page = await this.#page();
    if (!page) return false;
    if (event.data) return this.#indexOf(event.data as string) > this.#indexOf(page.id);
    const own = await this.#open(page).validates(event);
    const move = await this.#moveOf(page, event);
    return move ? move !== 'back' && move !== 'cancel' : own;
  }

  async check(): Promise<Staged | false> {
    const page = await this.#page();
    const staged = page && (await this.#open(page).check());
    if (page) this.#context.state.page = page.id;
    if (!staged) return false;
    return {
      write: () => staged.write(),
      done: () => [staged, ...this.#passed].forEach((step) => step.done?.()),
    };
  }

  async handle(event: ComponentEvent): Promise<void> {
    const page = await this.#page();
    if (!page) return;
    const form = this.#open(page);
    this.#context.state.page = page.id;
    if (event.data) return this.#jump(page, event.data as string);
    const move = await this.#moveOf(page, event);
    if (!move) return form.handle(event);
    if ((move === 'finish' || move === 'ok') && !(await this.#pass(page, Infinity))) return;
    if (!(await form.press(event.name))) return;
    if (move !== 'back' && move !== 'next') return this.revert();

    // What was just written may decide which pages there are.
    const at = this.#indexOf(page.id);
    const pages = await this.#findActive();
    const next =
      move === 'next'
        ? pages.find(({ id }) => this.#indexOf(id) > at)
        : pages.findLast(({ id }) => this.#indexOf(id) < at);
    this.#context.state.page = (next ?? page).id;
  }

  revert(): void {
    this.#context.state.page = undefined;
    for (const page of this.#options.pages) this.#open(page).revert();
  }

  async showError(error: ActionError): Promise<void> {
    const page = await this.#page();
    if (!page) return;
    this.#context.state.page = page.id;
    this.#open(page).showError(error);
  }

  async child(path: string): Promise<ComponentInstance | undefined> {
    const page = (await this.#pages()).find(({ id }) => path.startsWith(`${id} `));
    return page && this.#open(page).child(path.slice(page.id.length + 1));
  }

  async #jump(from: Page, target: string): Promise<void> {
    if (this.#indexOf(target) > this.#indexOf(from.id)) {
      const form = this.#open(from);
      const next = await form.findButton((button) => moveOf(button, from.id) === 'next');
      if (next && !(await form.press(next.getAttribute('id')!))) return;
      if (!(await this.#pass(from, this.#indexOf(target)))) return;
    }
    this.#context.state.page = target;
  }

  /** Validates and writes the other pages before `end`. It stops at one that is invalid, or that has only now appeared. */
  async #pass(current: Page, end: number): Promise<boolean> {
    for (const page of this.#options.pages.slice(0, end)) {
      if (page === current || !(await this.#isActive(page))) continue;
      const staged = this.#active!.includes(page) && (await this.#open(page).check());
      if (!staged) {
        this.#context.state.page = page.id;
        return false;
      }
      await staged.write();
      this.#passed.push(staged);
    }
    return true;
  }

  #steps(current: Page, offer: Offer): Element {
    const { id: wizardId, visit } = this.#context;
    const pages = this.#active!;
    const at = pages.indexOf(current);
    const steps = pages.map((page, index) => {
      const id = `${wizardId}.step.${page.id}`;
      if (index !== at) offer.event(id, page.id);
      const label = this.#open(page).title() ?? visit.translator.say(messages.step, index + 1);
      return element('wizard-step', {
        id,
        label,
        number: index + 1,
        state: index < at ? 'done' : index > at ? 'ahead' : 'current',
      });
    });
    return element(
      'wizard-steps',
      { label: visit.translator.say(messages.progress, at + 1, pages.length) },
      steps,
    );
  }

  #indexOf(id: string | undefined): number {
    return this.#options.pages.findIndex((page) => page.id === id);
  }

  async #isActive(page: Page): Promise<boolean> {
    const { components } = this.#context.visit;
    return components.isSwitchedOn(page) && components.isAllowed(page);
  }

  async #findActive(): Promise<Page[]> {
    const active: Page[] = [];
    for (const page of this.#options.pages) if (await this.#isActive(page)) active.push(page);
    return active;
  }

  #privatePaths(): PathKeys[] {
    return this.#options.pages.flatMap((page) => this.#open(page).privatePaths());
  }

  async #pages(): Promise<Page[]> {
    return (this.#active ??= await this.#findActive());
  }

  async #page(): Promise<Page | undefined> {
    const pages = await this.#pages();
    if (this.#submitted !== undefined) return pages.find(({ id }) => id === this.#submitted);
    const at = this.#indexOf(this.#context.state.page);
    return pages.find(({ id }) => this.#indexOf(id) >= at) ?? pages.at(-1);
  }

  async #form(): Promise<FormInstance | undefined> {
    const page = await this.#page();
    return page && this.#open(page);
  }

  async #moveOf(page: Page, { name }: ComponentEvent): Promise<Move | undefined> {
    const button = await this.#open(page).findButton((candidate) => candidate.getAttribute('id') === name);
    return button && moveOf(button, page.id);
  }

  #open(page: Page): FormInstance {
    const form = this.#context.open(page) as FormInstance;
    form.host ??= {
      id: this.#context.id,
      isOptional: isWizardAction,
      isDefault: (button) => {
        const last = this.#active!.at(-1) === page;
        return (last ? ['finish', 'ok'] : ['next']).includes(moveOf(button, page.id) ?? '');
      },
      adjust: (root) => {
        const pages = this.#active!;
        const position = {
          isFirst: pages[0] === page,
          isLast: pages.at(-1) === page,
          finishButton: page.finishButton ?? true,
        };
        placeButtons(root, page.id, position, this.#context.visit.translator);
      },
    };
    return form;
  }
}
