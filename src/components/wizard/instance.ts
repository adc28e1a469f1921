import type {
  ComponentContext,
  ComponentEvent,
  ComponentInstance,
  EnterClaim,
  Staged,
} from '../../core/component.js';
import type { Offer } from '../../core/offer.js';
import type { ActionError } from '../../core/context.js';
import type { Suggestions } from '../../core/control.js';
import type { Input } from '../../core/input.js';
import { inTransactions } from '../../core/staged.js';
import { element, isElement, type Element } from '../../xml/dom.js';
import type { HeldForm } from '../form/host.js';
import { bookmarkPages, restorePages } from './bookmark.js';
import { moveOf, type Move } from './buttons.js';
import { Pages, type Page } from './pages.js';
import { buildSteps } from './steps.js';

interface Settings {
  pages: readonly Page[];
  steps?: boolean;
  bookmarkable?: boolean;
}

export interface WizardState {
  /** The id of the current form. */
  page?: string;
}

/** What `context.component(id)` gives for a wizard. */
export interface WizardApi {
  /** Goes back to the first page, and drops what was typed. */
  reset(): void;
}

/** A wizard in one request. It hands all that is not navigation to the form of its page. */
export class WizardInstance implements ComponentInstance<WizardApi> {
  readonly #options: Settings;
  readonly #context: ComponentContext<WizardState>;
  readonly #pages: Pages;
  /** The page that the submit came from. It is not the current one after Back in the browser. */
  #submitted: string | undefined;
  /** The checked input of that page, and of those that the event passes over. */
  #own: Staged | undefined;
  readonly #passed: Staged[] = [];
  #isFinished = false;
  #hasShared = false;

  readonly api: WizardApi = { reset: () => this.revert() };

  constructor(options: Settings, context: ComponentContext<WizardState>) {
    this.#options = options;
    this.#context = context;
    this.#pages = new Pages(options.pages, context);
  }

  async render(offer: Offer): Promise<Element> {
    const page = await this.#page();
    if (!page) return element('xform', { id: this.#context.id, hidden: true });
    const formOffer: Offer = { ...offer, embed: (key) => offer.embed(`${page.id} ${key}`) };
    const root = await this.#pages.open(page).render(formOffer);
    offer.shown = [page.id, formOffer.shown];
    if (this.#options.steps !== false && this.#pages.active.length > 1) {
      const first = root.nodes.find(isElement);
      root.insertBefore(
        buildSteps(this.#pages, page, this.#context, offer),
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

  async suggest(input: Input, shown: unknown, name: string, text: string): Promise<Suggestions | undefined> {
    const [id, memo] = (shown ?? []) as [string?, unknown?];
    this.#submitted = id;
    return id === undefined ? undefined : (await this.#form())?.suggest(input, memo, name, text);
  }

  /** The page's fields say which one it was. */
  async recover(input: Input): Promise<boolean> {
    // Skipped pages count too: the bean that brought one in may have expired as well.
    for (const page of this.#pages.all) {
      if (page.role && !this.#context.hasRole(page.role)) continue;
      if (!(await this.#pages.open(page).recover(input))) continue;
      this.#context.state.page = page.id;
      return true;
    }
    return false;
  }

  async bookmark(): Promise<unknown> {
    return {
      pages: await bookmarkPages(this.#pages, this.#options.bookmarkable),
      page: this.#context.state.page,
    };
  }

  async restoreBookmark(data: unknown): Promise<void> {
    this.#context.state.page = await restorePages(this.#pages, this.#options.bookmarkable, data);
  }

  async enter(): Promise<EnterClaim | undefined> {
    return (await this.#form())?.enter();
  }

  async validates(event: ComponentEvent): Promise<boolean> {
    const page = await this.#page();
    if (!page) return false;
    if (event.data) return this.#pages.indexOf(event.data as string) > this.#pages.indexOf(page.id);
    const own = (await this.#pages.open(page).validates(event)) === true;
    const move = await this.#moveOf(page, event);
    return move ? move !== 'back' && move !== 'cancel' : own;
  }

  async check(): Promise<Staged | false> {
    const page = await this.#page();
    const staged = page && (await this.#pages.open(page).check());
    if (page) this.#context.state.page = page.id;
    if (!staged) return false;
    this.#own = staged;
    // A record is stored only by Finish, so its transaction is not passed on.
    return {
      write: () => staged.write(),
      done: () => {
        for (const step of [staged, ...this.#passed]) step.done?.();
        if (this.#isFinished) this.revert();
      },
    };
  }

  async handle(event: ComponentEvent): Promise<void> {
    const page = await this.#page();
    if (!page) return;
    const form = this.#pages.open(page);
    this.#context.state.page = page.id;
    if (event.data) return this.#jump(page, event.data as string);
    const move = await this.#moveOf(page, event);
    if (!move) return form.handle(event);
    if (move === 'finish' || move === 'ok') return this.#finish(page, event.name);
    if (!(await form.press(event.name))) return;
    if (move === 'cancel') return this.revert();

    // What was just written may decide which pages there are.
    const at = this.#pages.indexOf(page.id);
    const pages = await this.#pages.findActive();
    const next =
      move === 'next'
        ? pages.find(({ id }) => this.#pages.indexOf(id) > at)
        : pages.findLast(({ id }) => this.#pages.indexOf(id) < at);
    this.#context.state.page = (next ?? page).id;
  }

  revert(): void {
    this.#context.state.page = undefined;
    for (const page of this.#pages.all) this.#pages.open(page).api.revert();
  }

  async showError(error: ActionError): Promise<void> {
    const page = await this.#page();
    if (!page) return;
    this.#context.state.page = page.id;
    await this.#pages.open(page).showError(error);
  }

  async child(path: string): Promise<ComponentInstance | undefined> {
    const page = (await this.#pages.load()).find(({ id }) => path.startsWith(`${id} `));
    return page && this.#pages.open(page).child(path.slice(page.id.length + 1));
  }

  async #finish(page: Page, button: string): Promise<void> {
    if (!(await this.#pass(page, Infinity))) return;
    const steps = [this.#own!, ...this.#passed];
    // Where two pages edit one column, the page that the user is on has the last word.
    if (this.#own!.store) await this.#own!.write();
    await inTransactions(steps, async () => {
      for (const step of steps) await step.store?.();
      this.#isFinished = await this.#pages.open(page).press(button);
    });
  }

  async #jump(from: Page, target: string): Promise<void> {
    if (this.#pages.indexOf(target) > this.#pages.indexOf(from.id)) {
      const form = this.#pages.open(from);
      const next = await form.findButton((button) => moveOf(button, from.id) === 'next');
      if (next && !(await form.press(next.getAttribute('id')!))) return;
      if (!(await this.#pass(from, this.#pages.indexOf(target)))) return;
    }
    this.#context.state.page = target;
  }

  /** Validates and writes the other pages before `end`. It stops at one that is invalid, or that has only now appeared. */
  async #pass(current: Page, end: number): Promise<boolean> {
    for (const page of this.#pages.all.slice(0, end)) {
      if (page === current || !(await this.#pages.isActive(page))) continue;
      const staged = this.#pages.active.includes(page) && (await this.#pages.open(page).check());
      if (!staged) {
        this.#context.state.page = page.id;
        return false;
      }
      await staged.write();
      this.#passed.push(staged);
    }
    return true;
  }

  /** The current page. It sees what the pages before it hold for their record. */
  async #page(): Promise<Page | undefined> {
    const page = await this.#findPage();
    if (!page || this.#hasShared) return page;
    this.#hasShared = true;
    const { active } = this.#pages;
    for (const earlier of active.slice(0, active.indexOf(page)))
      if ('records' in earlier) await this.#pages.open(earlier).shareInput();
    return page;
  }

  async #findPage(): Promise<Page | undefined> {
    const pages = await this.#pages.load();
    if (this.#submitted !== undefined) return pages.find(({ id }) => id === this.#submitted);
    const at = this.#pages.indexOf(this.#context.state.page);
    return pages.find(({ id }) => this.#pages.indexOf(id) >= at) ?? pages.at(-1);
  }

  async #form(): Promise<HeldForm | undefined> {
    const page = await this.#page();
    return page && this.#pages.open(page);
  }

  async #moveOf(page: Page, { name }: ComponentEvent): Promise<Move | undefined> {
    const button = await this.#pages
      .open(page)
      .findButton((candidate) => candidate.getAttribute('id') === name);
    return button && moveOf(button, page.id);
  }
}
