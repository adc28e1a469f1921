import type { CompleteControl, Control } from '../../../core/control.js';
import { WcfError } from '../../../errors.js';
import { OTHER_ELEMENTS } from '../vocabulary.js';
import { anyChoice, anyChoices, CHOICE_CONTROLS, multipleChoice, singleChoice } from './choice.js';
import { anyFlag, FLAG_CONTROLS } from './flag.js';
import { lookup } from './lookup/index.js';
import { anyText, TEXT_CONTROLS } from './text.js';
import { anyFile, FILE_CONTROLS } from './upload.js';

export const BUILT_IN_CONTROLS = {
  ...TEXT_CONTROLS,
  ...FLAG_CONTROLS,
  ...CHOICE_CONTROLS,
  ...FILE_CONTROLS,
  lookup,
};

const DEFAULTS = [anyText, anyChoice, anyChoices, anyFlag, anyFile, singleChoice, multipleChoice];

function complete(name: string, control: Control): CompleteControl {
  const refuse = (reason: string): WcfError =>
    new WcfError('WCF_OPTION_INVALID', `The control "${name}" ${reason}`);
  if (!/^[A-Za-z][\w-]*$/.test(name) || OTHER_ELEMENTS.has(name))
    throw refuse('needs an element name that forms do not use yet');
  if (typeof control !== 'object' || control === null) throw refuse('must be an object');
  const { kind = 'text', item, secret } = control;
  const defaults = DEFAULTS.find((other) => other.kind === kind && !other.item === !item);
  if (!defaults) throw refuse(`needs the kind ${item ? '' : 'text, flag, file, '}choice or choices`);
  if (secret && kind !== 'text') throw refuse('is secret, and so needs the kind text');
  // Inheriting keeps the methods of a class, which a spread would drop.
  const attributes = { value: { ...defaults.attributes, ...control.attributes } };
  const completed = Object.create(control, { attributes }) as Record<string, unknown>;
  for (const [key, value] of Object.entries(defaults))
    if (completed[key] === undefined) Object.defineProperty(completed, key, { value });
  return completed as unknown as CompleteControl;
}

/** The built-in controls and the application's, which may replace them, by element name. */
export function createControls(custom: Record<string, Control> = {}): ReadonlyMap<string, CompleteControl> {
  const all = Object.entries({ ...BUILT_IN_CONTROLS, ...custom });
  return new Map(all.map(([name, control]) => [name, complete(name, control)]));
}
