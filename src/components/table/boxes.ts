import type { ComponentContext, EnterClaim } from '../../core/component.js';
import { ActionError } from '../../core/context.js';
import type { Input } from '../../core/input.js';
import type { TableFeatureInstance } from './feature.js';
import { say } from './say.js';
import type { TableState } from './state.js';

const MAX_TEXT_LENGTH = 200;

/** Forgets the text of a box whose value was set in another way. */
export function dropTyped(state: Pick<TableState, 'typed'>, name: string): void {
  delete state.typed?.[name];
  if (Object.keys(state.typed ?? {}).length === 0) state.typed = undefined;
}

/** The text boxes of all features, such as the search. Their text waits until one of their buttons is pressed. */
export class Boxes {
  wereShown = false;
  readonly #context: ComponentContext<TableState>;
  #changed: string | undefined;

  constructor(context: ComponentContext<TableState>) {
    this.#context = context;
  }

  read(input: Input, { boxes = {} }: { boxes?: Record<string, string> }): void {
    const { id, state } = this.#context;
    for (const [name, shown] of Object.entries(boxes)) {
      this.wereShown = true;
      const text = input.get(`${id}.${name}`);
      if (text === undefined || text === shown) continue;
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

  /** Applies all boxes, or none. */
  async apply(features: readonly TableFeatureInstance[]): Promise<void> {
    const { id, state, page } = this.#context;
    const texts = state.typed ?? {};
    page.guardState(id);
    state.typed = undefined;
    for (const feature of features) await feature.applyBoxes?.(texts);
    if (Object.values(texts).some((text) => text.length > MAX_TEXT_LENGTH))
      throw new ActionError(say(this.#context, 'badFilter', MAX_TEXT_LENGTH));
  }
}
