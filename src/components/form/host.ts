import type { Element } from '../../xml/dom.js';

/** A component that shows a form as its own DOM, such as the wizard. */
export interface FormHost {
  /** The component that a button's `hide` hides. */
  id: string;
  /** Changes the form's copy before it is bound. */
  adjust?(root: Element): void;
  /** Gives the model, in place of the form's option. */
  model?(): Promise<object>;
  /** Whether the model may lack this action. */
  isOptional?(action: string): boolean;
  /** Whether Enter may press this button. */
  isDefault?(button: Element): boolean;
}
