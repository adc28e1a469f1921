import type { ControlField } from '../../core/control.js';
import type { Path } from '../../el/path.js';
import type { FieldColumn } from './column.js';

/** A field, with what only the form needs of it. */
export interface Field extends ControlField {
  /** Names it in the state. It changes with its path, so that text never moves to another property. */
  readonly key: string;
  readonly path: Path | undefined;
  readonly column?: FieldColumn;
}

/** What `read` gives when the user kept a value that the control cannot name. No browser can send it as text. */
export const UNCHANGED = '\ud800unchanged';

export function labelOf({ element, id }: Field): string {
  const text =
    element.getAttribute('label') || element.getAttribute('accessibleName') || element.getAttribute('title');
  return text?.replace(/(?<![\s:：*])[\s:：*]+$/, '') || id;
}

export function isRequired({ element }: ControlField): boolean {
  return element.getAttribute('required') === 'true' || element.getAttribute('type') === 'reqstr';
}
