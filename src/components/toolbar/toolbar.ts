import type { Component } from '../../core/component.js';
import type { KnownComponent } from '../../core/inference.js';
import { WcfError } from '../../errors.js';
import { assertOptions } from '../options.js';
import { isOn } from '../command.js';
import type { Button } from './buttons.js';
import { ToolbarInstance } from './instance.js';
import { TOOLBAR_OPTIONS, type ToolbarApi, type ToolbarOptions } from './options.js';
import type { ToolbarState } from './switches.js';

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
export function toolbar<Id extends string = string>(
  options: ToolbarOptions & { id: Id },
): KnownComponent<ToolbarApi, Id> {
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
