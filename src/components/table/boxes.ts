import type { ComponentContext, EnterClaim } from '../../core/component.js';
import { ActionError } from '../../core/context.js';
import type { Input } from '../../core/input.js';
import { InputError } from '../../format/index.js';
import { numberTypes } from '../../format/number/types.js';
import { MAX_PAGE_SIZE, type BoxName, type BoxTexts, type TableState } from './state.js';

const MAX_TEXT_LENGTH = 200;

type TableContext = ComponentContext<TableState>;

export function checkPageSize(size: unknown, { translator, locale }: TableContext): number {
  if (typeof size === 'number' && Number.isInteger(size) && size >= 1 && size <= MAX_PAGE_SIZE) return size;
  throw new ActionError(translator.say('wcf.table.badSize', MAX_PAGE_SIZE.toLocaleString(locale)));
}

/** The boxes for the page, the rows per page and the filter. Their text waits for one of their buttons. */
export class Boxes {
  readonly #context: TableContext;
  #changed: BoxName | undefined;

  constructor(context: TableContext) {
    this.#context = context;
  }

  read(input: Input, shown: BoxTexts = {}): void {
    const { id, state } = this.#context;
    for (const name of Object.keys(shown) as BoxName[]) {
      const text = input.get(`${id}.${name}`);
      if (text === undefined || text === shown[name]) continue;
      // One character too many is enough for the refusal.
      (state.typed ??= {})[name] = text.slice(0, MAX_TEXT_LENGTH + 1);
      this.#changed = name;
    }
  }

  enter(): EnterClaim | undefined {
    const { id, state } = this.#context;
    const name = this.#changed ?? Object.keys(state.typed ?? {})[0];
    return name ? { event: `${id}.${name}.go`, priority: this.#changed ? 3 : 1 } : undefined;
  }

  /** Forgets the text of a box whose value was set in another way. */
  drop(...names: BoxName[]): void {
    const { state } = this.#context;
    for (const name of names) delete state.typed?.[name];
    if (Object.keys(state.typed ?? {}).length === 0) state.typed = undefined;
  }

  /** Applies all boxes, or none. `limit` is the present number of rows in a page. */
  apply(limit: number): void {
    const { state, translator } = this.#context;
    const typed = state.typed ?? {};
    const page = typed.page?.trim() ? this.#wholeNumber(typed.page) : undefined;
    if (page === null) throw new ActionError(translator.say('wcf.table.badPage'));
    const size = typed.size?.trim() ? checkPageSize(this.#wholeNumber(typed.size), this.#context) : undefined;
    if ((typed.filter?.length ?? 0) > MAX_TEXT_LENGTH) {
      throw new ActionError(translator.say('wcf.table.badFilter', MAX_TEXT_LENGTH));
    }
    if (size !== undefined) {
      // The first row stays in view.
      state.page = Math.floor(((state.page ?? 0) * limit) / size);
      state.pageSize = size;
    }
    if (typed.filter !== undefined) {
      state.filter = typed.filter.trim() || undefined;
      state.page = undefined;
    }
    if (page !== undefined) state.page = Math.min(Math.max(page - 1, 0), 2 ** 31);
    state.typed = undefined;
  }

  #wholeNumber(text: string): number | null {
    try {
      return numberTypes.int.parse(text, this.#context) as number | null;
    } catch (error) {
      if (error instanceof InputError) return null;
      throw error;
    }
  }
}
