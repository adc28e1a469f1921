import type { ComponentContext } from '../../core/component.js';
import { WcfError } from '../../errors.js';
import { isOn } from '../command.js';
import { Binding } from './binding.js';
import type { Button, PushButton } from './buttons.js';

/** The ids of the push buttons that are not as they started. */
export interface ToolbarState {
  flipped?: string[];
}

/** Which buttons are pressed, wherever that is kept. */
export class Switches {
  readonly #buttons: readonly Button[];
  readonly #context: ComponentContext<ToolbarState>;
  readonly #bindings = new Map<Button, Binding>();

  constructor(buttons: readonly Button[], context: ComponentContext<ToolbarState>) {
    this.#buttons = buttons;
    this.#context = context;
    for (const button of buttons) {
      if (button.kind === 'script') this.#bindings.set(button, new Binding(button, context));
    }
  }

  /** A model may itself ask for this toolbar. That inner call leaves alone whatever is being loaded. */
  async load(): Promise<void> {
    const bindings = [...this.#bindings.values()];
    const nested = bindings.some(({ loading }) => loading);
    for (const binding of bindings) {
      if (!nested || !(binding.loading || binding.loaded)) await binding.load();
    }
  }

  isPressed(button: Button): boolean {
    if (button.kind !== 'push') return this.#bindings.get(button)?.pressed ?? false;
    return isOn(button.pressed) !== (this.#context.state.flipped?.includes(button.id) ?? false);
  }

  /** What code does by assigning to `pressed`. It cannot wait, so it cannot write models. */
  assign(button: Button, pressed: boolean): void {
    const changes = this.#changes(button, pressed);
    if (button.kind !== 'push' || changes.some(([other]) => other.kind !== 'push')) {
      const reason = `"${button.id}" cannot be set: only push buttons can. For a script button, change its model`;
      throw new WcfError('WCF_TOOLBAR_READ_ONLY', reason);
    }
    for (const [other, value] of changes) this.#keep(other as PushButton, value);
  }

  /** Sets the button and its group, then runs `rest`: all of it or nothing. */
  async press(button: Button, pressed: boolean, rest: () => Promise<void>): Promise<void> {
    const context = this.#context;
    const undos: (() => Promise<unknown>)[] = [];
    const restore = async (): Promise<void> => {
      for (const undo of undos.splice(0).reverse()) {
        await undo().catch((err: unknown) => context.request.log.error({ err }, 'A button was not restored'));
      }
    };
    context.onRollback(() => void restore());
    try {
      await this.load();
      for (const [other, value] of this.#changes(button, pressed)) {
        if (other.kind === 'push') this.#keep(other, value);
        const undo = await this.#bindings.get(other)?.write(value);
        if (undo) undos.push(undo);
      }
      await this.load();
      await rest();
    } catch (error) {
      await restore();
      throw error;
    }
  }

  #changes(button: Button, pressed: boolean): [Button, boolean][] {
    const group = pressed ? button.radioGroup : undefined;
    const rivals = this.#buttons.filter((other) => group && other !== button && other.radioGroup === group);
    const wanted = rivals.map((other): [Button, boolean] => [other, false]);
    wanted.push([button, pressed]);
    return wanted.filter(([other, value]) => this.isPressed(other) !== value);
  }

  #keep({ id, pressed: initial }: PushButton, pressed: boolean): void {
    const { state, onRollback } = this.#context;
    const before = state.flipped;
    state.flipped = (before ?? []).filter((other) => other !== id);
    if (pressed !== isOn(initial)) state.flipped.push(id);
    onRollback(() => (state.flipped = before ?? []));
  }
}
