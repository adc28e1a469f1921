import { catedit, CATEDIT_OPTIONS } from '../../components/catedit/catedit.js';
import { confirm, CONFIRM_OPTIONS } from '../../components/confirm/confirm.js';
import { form } from '../../components/form/form.js';
import { FORM_OPTIONS, type FormOptions } from '../../components/form/options.js';
import { logform, LOGFORM_OPTIONS } from '../../components/logform/logform.js';
import type { OptionList } from '../../components/options.js';
import { MENU_ITEM_OPTIONS, type MenuItem } from '../../components/popup/entries.js';
import { POPUP_MENU_OPTIONS, popupMenu, type PopupMenuOptions } from '../../components/popup/popup-menu.js';
import { TABLE_OPTIONS } from '../../components/table/options.js';
import { TABLE_PROPERTIES_OPTIONS, tablePropertiesForm } from '../../components/table/properties.js';
import { table } from '../../components/table/table.js';
import * as buttons from '../../components/toolbar/buttons.js';
import { TOOLBAR_OPTIONS, type ToolbarOptions } from '../../components/toolbar/options.js';
import { toolbar } from '../../components/toolbar/toolbar.js';
import { TREE_OPTIONS } from '../../components/tree/options.js';
import { tree } from '../../components/tree/tree.js';
import { wizard, WIZARD_OPTIONS, type WizardOptions } from '../../components/wizard/wizard.js';
import type { Component } from '../../core/component.js';
import type { Tag, Tags, TagUse } from '../tag.js';
import { isInside, optionsTag } from './options.js';

const declaring = (list: object, create: (options: never, use: TagUse) => Component): Tag =>
  optionsTag(list, (options, use) => use.declare(create(options as never, use)));

/** Compiles the tags inside this one, and gives what they passed to `addToParent`. */
function childrenOf<Child>(use: TagUse): Child[] {
  const children: Child[] = (use.data = []);
  use.body();
  return children;
}

function addToParent(use: TagUse, parent: string, child: unknown): void {
  if (use.parent?.name !== parent)
    throw use.fault('WCF_PAGE_MISPLACED_TAG', `<${use.name}> must stand directly inside <${parent}>`);
  (use.parent.data as unknown[]).push(child);
}

function withItems<Options extends { items?: unknown }>(options: Options, use: TagUse): Options {
  const items = childrenOf<MenuItem>(use);
  if (items.length === 0) return options;
  if (options.items === undefined) return { ...options, items };
  throw use.fault(
    'WCF_PAGE_ATTRIBUTE',
    `<${use.name}> takes "items" or <wcf:popupItem> tags, not both`,
    'items',
  );
}

const item = <Options>(list: OptionList<Options>, create: (options: Options) => buttons.ToolbarItem): Tag =>
  optionsTag<Options>(list, (options, use) => addToParent(use, 'wcf:toolbar', create(options)));

/** The tags that declare components, and write nothing. */
export const componentTags: Tags = {
  'wcf:form': optionsTag<FormOptions>({ ...FORM_OPTIONS, xmlUri: 'text!' }, (options, use) =>
    isInside(use, 'wcf:wizard') ? addToParent(use, 'wcf:wizard', form(options)) : use.declare(form(options)),
  ),
  'wcf:wizard': declaring(WIZARD_OPTIONS, (options: WizardOptions, use) =>
    wizard({ ...options, pages: childrenOf(use) }),
  ),
  'wcf:table': declaring(TABLE_OPTIONS, table),
  'wcf:tablePropertiesForm': declaring(TABLE_PROPERTIES_OPTIONS, tablePropertiesForm),
  'wcf:tree': declaring(TREE_OPTIONS, tree),
  'wcf:catedit': declaring(CATEDIT_OPTIONS, catedit),
  'wcf:confirm': declaring(CONFIRM_OPTIONS, confirm),
  'wcf:logform': declaring(LOGFORM_OPTIONS, logform),
  // The items come from an expression, or from the tags inside.
  'wcf:popupMenu': declaring({ ...POPUP_MENU_OPTIONS, items: 'dynamic' }, (options: PopupMenuOptions, use) =>
    popupMenu(withItems(options, use)),
  ),
  'wcf:popupItem': optionsTag<MenuItem>(MENU_ITEM_OPTIONS, (options, use) =>
    addToParent(
      use,
      use.parent?.name === 'wcf:popupItem' ? 'wcf:popupItem' : 'wcf:popupMenu',
      withItems(options, use),
    ),
  ),
  'wcf:toolbar': declaring(TOOLBAR_OPTIONS, (options: ToolbarOptions, use) =>
    toolbar({ ...options, buttons: childrenOf(use) }),
  ),
  'wcf:pushbutton': item(buttons.PUSHBUTTON_OPTIONS, buttons.pushbutton),
  'wcf:scriptbutton': item(buttons.SCRIPTBUTTON_OPTIONS, buttons.scriptbutton),
  'wcf:imgbutton': item(buttons.IMGBUTTON_OPTIONS, buttons.imgbutton),
  'wcf:formbutton': item(buttons.FORMBUTTON_OPTIONS, (options: buttons.FormButtonOptions) =>
    buttons.formbutton({ ...options, form: `#{${options.form}}` }),
  ),
  'wcf:separator': item(buttons.SEPARATOR_OPTIONS, buttons.separator),
  'wcf:connect': optionsTag<{ form1: string; form2: string }>(
    { form1: 'component!', form2: 'component!' },
    ({ form1, form2 }, use) => use.declarations.connections.push([form1, form2]),
  ),
};
