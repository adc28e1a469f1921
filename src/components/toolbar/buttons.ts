import type { Awaitable, Context, Dynamic, Expression } from '../../core/context.js';
import { isExpression } from '../../el/expression.js';
import { WcfError } from '../../errors.js';
import { assertOptions, type OptionList } from '../options.js';

interface ItemOptions {
  /** Shown, and usable, only while this is true. */
  visibleRef?: Dynamic<boolean> | 'true' | 'false';
  /** Only for users with this role, or with `!` only for those without it. */
  role?: string;
}

interface ButtonOptions extends ItemOptions {
  id: string;
  /** The images are `CONTEXT/wcf/toolbar/IMG-up.png` and `IMG-down.png`. */
  img?: string;
  /** The button's text, or `fmt:KEY`. */
  label?: string;
  /** A key of the toolbar's bundle, or the text itself. */
  tooltip?: string;
  /** Runs once the button has done its own work. An `ActionError` takes that work back. */
  onPress?(context: Context): unknown;
}

interface GroupedOptions extends ButtonOptions {
  /** Pressing one button of a group releases the others. */
  radioGroup?: string;
}

export interface PushButtonOptions extends GroupedOptions {
  /** The state that it starts in. */
  pressed?: boolean | 'true' | 'false';
}

export interface ButtonModel {
  get(context: Context): Awaitable<boolean>;
  set(pressed: boolean, context: Context): unknown;
}

export interface ScriptButtonOptions extends GroupedOptions {
  model: Expression | ButtonModel;
}

export interface ImgButtonOptions extends ButtonOptions {
  /** `{0}` stands for the mount prefix, `{1}` for a random text. It may be left out if there is an `onPress`. */
  href?: Dynamic<string>;
  target?: string;
}

export interface FormButtonOptions extends GroupedOptions {
  /** The form's id, also as `#{id}` or `#{id.form}`. */
  form: string;
  /** Default: `validate`. */
  action?: 'validate' | 'revert';
  /** The page to go to on success. */
  forward?: string;
}

export interface SeparatorOptions extends ItemOptions {
  /** Pixels, or a length with its unit. */
  size?: number | string;
}

export type PushButton = PushButtonOptions & { kind: 'push' };
export type ScriptButton = ScriptButtonOptions & { kind: 'script' };
export type Button =
  | PushButton
  | ScriptButton
  | (ImgButtonOptions & { kind: 'img'; radioGroup?: undefined })
  | (FormButtonOptions & { kind: 'form' });
export type ToolbarItem = Button | (SeparatorOptions & { kind: 'separator' });

const ITEM: OptionList<ItemOptions> = { visibleRef: 'flag', role: 'text' };
const BUTTON: OptionList<ButtonOptions> = {
  ...ITEM,
  id: 'text!',
  img: 'text',
  label: 'text',
  tooltip: 'text',
  onPress: 'function',
};
const GROUPED: OptionList<GroupedOptions> = { ...BUTTON, radioGroup: 'text' };
export const PUSHBUTTON_OPTIONS: OptionList<PushButtonOptions> = { ...GROUPED, pressed: 'booleanOrCode' };
export const SCRIPTBUTTON_OPTIONS: OptionList<ScriptButtonOptions> = { ...GROUPED, model: 'dynamic!' };
export const IMGBUTTON_OPTIONS: OptionList<ImgButtonOptions> = { ...BUTTON, href: 'dynamic', target: 'text' };
export const FORMBUTTON_OPTIONS: OptionList<FormButtonOptions> = {
  ...GROUPED,
  form: 'component!',
  action: 'text',
  forward: 'text',
};
export const SEPARATOR_OPTIONS: OptionList<SeparatorOptions> = { ...ITEM, size: 'textOrCode' };

const invalid = (tag: string, id: string, need: string): WcfError =>
  new WcfError('WCF_COMPONENT_INVALID', `The ${tag} "${id}" needs ${need}`);

/** A button that keeps its own pressed state. */
export function pushbutton(options: PushButtonOptions): ToolbarItem {
  assertOptions('pushbutton()', options, PUSHBUTTON_OPTIONS);
  return { ...options, kind: 'push' };
}

/** A button that shows and changes a boolean of the application. */
export function scriptbutton(options: ScriptButtonOptions): ToolbarItem {
  assertOptions('scriptbutton()', options, SCRIPTBUTTON_OPTIONS);
  const { get, set } = (options.model ?? {}) as Partial<ButtonModel>;
  if (!isExpression(options.model) && (typeof get !== 'function' || typeof set !== 'function')) {
    throw invalid('scriptbutton', options.id, 'a model: #{path} or { get, set }');
  }
  return { ...options, kind: 'script' };
}

/** A link or a command, with no state. */
export function imgbutton(options: ImgButtonOptions): ToolbarItem {
  assertOptions('imgbutton()', options, IMGBUTTON_OPTIONS);
  if (options.href === undefined && !options.onPress)
    throw invalid('imgbutton', options.id, 'an href or onPress');
  return { ...options, kind: 'img' };
}

/** A button that validates or reverts a form of the page. */
export function formbutton(options: FormButtonOptions): ToolbarItem {
  assertOptions('formbutton()', options, FORMBUTTON_OPTIONS);
  const { id, form, action = 'validate' } = options;
  if (typeof form !== 'string' || !form) throw invalid('formbutton', id, 'a form: its id, or #{id}');
  if (action !== 'validate' && action !== 'revert') {
    throw invalid('formbutton', id, `the action "validate" or "revert", not "${String(action)}"`);
  }
  const formId = isExpression(options.form)
    ? form
        .slice(2, -1)
        .trim()
        .replace(/\.form$/, '')
    : form;
  return { ...options, kind: 'form', action, form: formId };
}

export function separator(options: SeparatorOptions = {}): ToolbarItem {
  assertOptions('separator()', options, SEPARATOR_OPTIONS);
  return { ...options, kind: 'separator' };
}
