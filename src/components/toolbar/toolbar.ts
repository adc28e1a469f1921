import type { Component, ComponentOptions } from '../../core/component.js';
import { WcfError } from '../../errors.js';
import { assertOptions, COMPONENT_OPTIONS, type OptionList } from '../options.js';
import { isOn } from '../command.js';
import type { Button, ToolbarItem } from './buttons.js';
import { ToolbarInstance } from './instance.js';
import type { ToolbarState } from './switches.js';

export interface ToolbarOptions extends ComponentOptions {
  buttons: readonly ToolbarItem[];
  /** The bundle for tooltips and `fmt:` labels. */
  bundle?: string;
  /** Default: `horizontal`. */
  orientation?: 'horizontal' | 'vertical';
  /** The name that screen readers give the toolbar, or `fmt:KEY`. */
  label?: string;
  /** `false` puts the toolbar's id before those of its buttons. Ids never clash either way. */
  globalButtonIds?: boolean;
}

export const TOOLBAR_OPTIONS: OptionList<ToolbarOptions> = {
  ...COMPONENT_OPTIONS,
  buttons: 'array!',
  bundle: 'text',
  orientation: 'text',
  label: 'text',
  globalButtonIds: 'boolean',
};

/** What `context.component(id)` and expressions see of a toolbar. */
export interface ToolbarApi {
  readonly buttons: Readonly<Record<string, { readonly id: string; pressed: boolean }>>;
}

const KINDS = ['push', 'script', 'img', 'form', 'separator'];

function validButtons({ id, buttons: items, orientation = 'horizontal' }: ToolbarOptions): Button[] {
  const refuse = (reason: string): WcfError =>
    new WcfError('WCF_COMPONENT_INVALID', `The toolbar "${id}" ${reason}`);
  if (!['horizontal', 'vertical'].includes(orientation)) {
    throw refuse(`must be "horizontal" or "vertical", not "${orientation}"`);
  }
  if (!items?.every?.((item) => KINDS.includes(item?.kind))) {
    throw refuse('needs buttons made by pushbutton, scriptbutton, imgbutton, formbutton or separator');
  }
  const buttons = items.filter((item) => item.kind !== 'separator');
  const ids = new Set<string>();
  const pressedGroups = new Set<string>();
  for (const button of buttons) {
    if (typeof button.id !== 'string' || !button.id) throw refuse('has a button with no id');
    if (ids.has(button.id)) throw refuse(`has two buttons with the id "${button.id}"`);
    ids.add(button.id);
    if (button.kind !== 'push' || !button.radioGroup || !isOn(button.pressed)) continue;
    if (pressedGroups.has(button.radioGroup))
      throw refuse(`has two pressed buttons in the group "${button.radioGroup}"`);
    pressedGroups.add(button.radioGroup);
  }
  return buttons;
}

/** A row or column of buttons. */
export function toolbar(options: ToolbarOptions): Component<unknown, ToolbarApi> {
  assertOptions('toolbar()', options, TOOLBAR_OPTIONS);
  const buttons = validButtons(options);
  const component: Component<ToolbarState, ToolbarApi> = {
    ...options,
    appliesParams: true,
    preloads: buttons.some(({ kind }) => kind === 'script'),
    open: (context) => new ToolbarInstance(options, buttons, context),
  };
  return component;
}
