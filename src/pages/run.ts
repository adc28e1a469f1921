import type { OpenPage } from '../runtime/open-page.js';
import type { Awaitable } from '../core/context.js';
import { LOOPS } from '../el/even-odd.js';
import { escapeHtml } from '../render/html.js';
import type { PageRenderer } from '../render/page-renderer.js';

/** Writes a part of a page. */
export type Step = (run: Run) => Awaitable<void>;

/** What `varStatus` names. */
export interface LoopStatus {
  current: unknown;
  index: number;
  count: number;
  first: boolean;
  last: boolean;
}

/** HTML, or the way to get it once the whole page has run. */
export type Piece = string | (() => string);

/** One rendering of a page file. */
export class Run {
  readonly openPage: OpenPage;
  readonly renderer: PageRenderer;
  /** What expressions see before the beans. */
  readonly variables = new Map<string, unknown>();
  /** The loops around the present step, outermost first. */
  readonly loops: LoopStatus[] = [];
  /** The `<form>` around the present step already has its token. */
  hasToken = false;
  #pieces: Piece[] = [];
  #isPlain = false;

  constructor(renderer: PageRenderer) {
    const { openPage } = renderer;
    this.openPage = openPage;
    this.renderer = renderer;
    this.variables.set('param', new Map(Object.entries(openPage.context.query)));
    this.variables.set(LOOPS, this.loops);
    this.variables.set('context', openPage.prefix);
  }

  write(...pieces: Piece[]): void {
    for (const piece of pieces) this.#pieces.push(piece);
  }

  /** Writes text, escaped unless the page is plain text, such as CSV. */
  writeText(text: string): void {
    const isPlain =
      this.#isPlain ||
      /^text\/(plain|csv|tab-separated-values)\b/.test(
        String(this.openPage.context.reply.getHeader('content-type')),
      );
    this.#pieces.push(isPlain ? text : escapeHtml(text));
  }

  /** What a step writes, with nothing escaped: for a value, which is escaped where it is used. */
  async plainTextOf(step: Step): Promise<string> {
    const outer = this.#isPlain;
    this.#isPlain = true;
    return this.textOf(step).finally(() => (this.#isPlain = outer));
  }

  /** Runs a step, and gives what it writes in place of writing it. */
  async capture(step: Step): Promise<Piece[]> {
    const outer = this.#pieces;
    const inner = (this.#pieces = []);
    try {
      await step(this);
      return inner;
    } finally {
      this.#pieces = outer;
    }
  }

  async textOf(step: Step): Promise<string> {
    return (await this.capture(step)).map((piece) => (typeof piece === 'string' ? piece : piece())).join('');
  }

  /** Runs a step with these variables, and then restores those of the same names. */
  async with(variables: Record<string, unknown>, step: Step): Promise<void> {
    const before = Object.keys(variables).map(
      (name) => [name, this.variables.has(name), this.variables.get(name)] as const,
    );
    for (const [name, value] of Object.entries(variables)) this.variables.set(name, value);
    try {
      await step(this);
    } finally {
      for (const [name, had, value] of before) {
        if (had) this.variables.set(name, value);
        else this.variables.delete(name);
      }
    }
  }

  /** Runs a step for each item, as `c:forEach` does. */
  async loop(
    items: readonly unknown[],
    names: { var?: string; varStatus?: string },
    step: Step,
    indexOf = (count: number): number => count,
  ): Promise<void> {
    for (const [at, current] of items.entries()) {
      const status = {
        current,
        index: indexOf(at),
        count: at + 1,
        first: at === 0,
        last: at === items.length - 1,
      };
      this.loops.push(status);
      try {
        await this.with(
          {
            ...(names.var && { [names.var]: current }),
            ...(names.varStatus && { [names.varStatus]: status }),
          },
          step,
        );
      } finally {
        this.loops.pop();
      }
    }
  }
}
