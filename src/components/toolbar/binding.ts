import { types } from 'node:util';
import type { ComponentContext } from '../../core/component.js';
import { compileExpression, type CompiledExpression } from '../../el/expression.js';
import { WcfError } from '../../errors.js';
import { isOn } from '../command.js';
import type { ButtonModel, ScriptButton } from './buttons.js';

/** A script button's tie to its model in one request. Once loaded, it can be read without waiting. */
export class Binding {
  loading = false;
  readonly #button: ScriptButton;
  readonly #context: ComponentContext;
  readonly #expression: CompiledExpression | undefined;
  #read: (() => unknown) | undefined;
  #reading = false;
  #asked = false;

  constructor(button: ScriptButton, context: ComponentContext) {
    this.#button = button;
    this.#context = context;
    this.#expression =
      typeof button.model === 'string'
        ? compileExpression(button.model, { functions: context.site.functions })
        : undefined;
  }

  get loaded(): boolean {
    return this.#read !== undefined;
  }

  get pressed(): boolean {
    if (this.#reading || (this.#asked && !this.#read)) {
      const reason = `The model of the button "${this.#button.id}" depends on that button's own state`;
      throw new WcfError('WCF_TOOLBAR_CYCLE', reason);
    }
    this.#reading = true;
    try {
      return isOn(this.#read?.());
    } finally {
      this.#reading = false;
    }
  }

  /** A model that fails is a fault only when read: its button may well be hidden. */
  async load(): Promise<void> {
    this.#asked = true;
    if (this.#expression?.names.some((name) => this.#context.page.beans.isBeingMade(name))) return;
    this.loading = true;
    try {
      this.#read = await this.#reader();
    } catch (error) {
      this.#read = () => {
        throw error;
      };
    } finally {
      this.loading = false;
    }
  }

  /** Gives the undo, where the request's own rollback cannot wait for it. */
  async write(pressed: boolean): Promise<(() => Promise<unknown>) | undefined> {
    const context = this.#context;
    if (this.#expression) {
      const scope = await context.page.scopeFor(this.#expression);
      context.onRollback(this.#expression.assign(scope, pressed));
      return undefined;
    }
    const model = this.#button.model as ButtonModel;
    await model.set(pressed, context);
    return async () => model.set(!pressed, context);
  }

  async #reader(): Promise<() => unknown> {
    const context = this.#context;
    const expression = this.#expression;
    if (expression) {
      const scope = await context.page.scopeFor(expression);
      return () => expression.evaluate(scope);
    }
    const model = this.#button.model as ButtonModel;
    const result = model.get(context);
    if (!types.isPromise(result)) return () => model.get(context);
    const value = await result;
    return () => value;
  }
}
