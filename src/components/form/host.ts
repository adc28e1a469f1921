import type { Component, ComponentContext, ComponentInstance } from '../../core/component.js';
import type { Awaitable } from '../../core/context.js';
import type { Input } from '../../core/input.js';
import type { Offer } from '../../core/offer.js';
import { WcfError } from '../../errors.js';
import type { Element } from '../../xml/dom.js';
import type { FormApi } from './options.js';

/** How a component changes the form that it holds. */
export interface FormHost {
  /** Gives the model, in place of the form's option. It may be called several times in a request. */
  model?(): Awaitable<object>;
  /** Changes a copy of the form's XML before it is bound, also when it is submitted. */
  adjust?(root: Element): void;
  /** Whether Enter may press this button. Default: whether it validates. */
  isDefault?(button: Element): boolean;
  /** Whether a button may name this action though the model and the page lack it. */
  isOptional?(action: string): boolean;
  /** Brings the form into view, as it has got an error while another was shown. */
  reveal?(): void;
  /** Held forms on the same model. What one of them keeps out of bookmarks, this one does too. */
  siblings?: readonly Component[];
}

/** A form in one request. Its functions need no `this`, so a holder can spread it and replace some. */
export interface HeldForm extends Required<
  Omit<ComponentInstance<FormApi>, 'render' | 'recover' | 'load' | 'afterRead' | 'hasOwnBox'>
> {
  render(offer: Offer): Promise<Element>;
  recover(input: Input): Promise<boolean>;
  /** The first match among the buttons that are shown and enabled. */
  findButton(matches: (button: Element) => boolean): Promise<Element | undefined>;
  /** Does what the button with this id says, except validating. Gives whether that left no error. */
  press(id: string): Promise<boolean>;
  /** Whether pressing the button would refuse, write and run nothing. */
  isIdle(button: Element): Promise<boolean>;
  title(): string | undefined;
  /** For a form with `records`: puts what is typed, and valid, into this request's copy of the record, for other forms to see. */
  shareInput(): Promise<void>;
}

/** `id` is the component that a button's `hide` hides. */
export type Holder = FormHost & { id: string };

/**
 * Opens a form that the component shows as its own DOM. Call it once for each form, and list the form in the
 * component's `parts`. A form with the component's own id is no part: it shares the component's state.
 */
export function holdForm(context: ComponentContext, form: Component, host: FormHost = {}): HeldForm {
  const instance = form.id === context.id ? form.open(context) : context.open(form);
  const held = instance as HeldForm & { hold?(holder: Holder): void };
  if (!held.hold)
    throw new WcfError('WCF_COMPONENT_INVALID', `"${context.id}" needs a form, but "${form.id}" is none`);
  held.hold({ ...host, id: context.id });
  return held;
}
