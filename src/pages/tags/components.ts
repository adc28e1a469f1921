import { catedit, type CateditOptions } from '../../components/catedit/catedit.js';
import { confirm } from '../../components/confirm/confirm.js';
import { form } from '../../components/form/form.js';
import type { FormOptions } from '../../components/form/options.js';
import { logform } from '../../components/logform/logform.js';
import { tablePropertiesForm } from '../../components/table/properties.js';
import { table } from '../../components/table/table.js';
import {
  formbutton,
  imgbutton,
  pushbutton,
  scriptbutton,
  separator,
  type FormButtonOptions,
  type ToolbarItem,
} from '../../components/toolbar/buttons.js';
import { toolbar, type ToolbarOptions } from '../../components/toolbar/toolbar.js';
import { tree } from '../../components/tree/tree.js';
import { wizard, type WizardOptions } from '../../components/wizard/wizard.js';
import type { Component } from '../../core/component.js';
import type { Tag, Tags, TagUse } from '../tag.js';
import { adapter, isInside, type Kinds } from './options.js';

const SHOWN: Kinds = { text: 'role xslUri', flag: 'visible', boolean: 'validate bookmarkable' };
const COMMON: Kinds[] = [{ text: 'id!' }, SHOWN];
const ITEM: Kinds = { text: 'role', flag: 'visibleRef' };
const BUTTON: Kinds[] = [ITEM, { text: 'id! img label tooltip' }];

const declaring = <Options>(create: (options: Options, use: TagUse) => Component, kinds: Kinds[]): Tag =>
  adapter<Options>(kinds, (options, use) => use.declare(create(options, use)));

/** What the tags inside have handed in. */
function childrenOf<Child>(use: TagUse): Child[] {
  const children: Child[] = (use.data = []);
  use.body();
  return children;
}

function handIn(use: TagUse, parent: string, child: unknown): void {
  if (use.parent?.name !== parent)
    throw use.fault('WCF_PAGE_MISPLACED_TAG', `<${use.name}> must stand directly inside <${parent}>`);
  (use.parent.data as unknown[]).push(child);
}

const item = <Options>(create: (options: Options) => ToolbarItem, kinds: Kinds[]): Tag =>
  adapter<Options>(kinds, (options, use) => handIn(use, 'wcf:toolbar', create(options)));

/** The tags that declare components, and write nothing. */
export const componentTags: Tags = {
  'wcf:form': adapter<FormOptions>(
    [...COMMON, { text: 'xmlUri! bundle modelKey', dynamic: 'model', boolean: 'finishButton' }],
    (options, use) =>
      isInside(use, 'wcf:wizard') ? handIn(use, 'wcf:wizard', form(options)) : use.declare(form(options)),
  ),
  'wcf:wizard': declaring(
    (options: WizardOptions, use) => wizard({ ...options, pages: childrenOf(use) }),
    [...COMMON, { boolean: 'steps' }],
  ),
  'wcf:table': declaring(table<unknown>, [
    ...COMMON,
    {
      text: 'selmode editForm rowKey border width',
      dynamic: 'model title',
      flag: 'closable editable sortable pageable|pagable colHeaders filter csv selectAll',
      count: 'pagesize maxSelected',
      list: 'columns',
    },
  ]),
  'wcf:tablePropertiesForm': declaring(tablePropertiesForm, [
    ...COMMON,
    { text: 'xmlUri bundle', id: 'table!', boolean: 'closable' },
  ]),
  'wcf:tree': declaring(tree<unknown>, [
    ...COMMON,
    {
      text: 'selmode nodeKey label children border',
      dynamic: 'model selectionModel title',
      boolean: 'narrow filter reorder cutPaste deletable closable',
      count: 'expanded groupSize',
    },
  ]),
  'wcf:catedit': declaring<CateditOptions>(catedit, [...COMMON, { text: 'bundle', dynamic: 'model' }]),
  'wcf:confirm': declaring(confirm<unknown>, [SHOWN, { text: 'id xmlUri' }]),
  'wcf:logform': declaring(logform, [...COMMON, { text: 'xmlUri bundle logDir!' }]),
  'wcf:toolbar': declaring(
    (options: ToolbarOptions, use) => toolbar({ ...options, buttons: childrenOf(use) }),
    [...COMMON, { text: 'bundle orientation label', boolean: 'globalButtonIds' }],
  ),
  'wcf:pushbutton': item(pushbutton, [...BUTTON, { text: 'radioGroup', boolean: 'pressed' }]),
  'wcf:scriptbutton': item(scriptbutton, [...BUTTON, { text: 'radioGroup', dynamic: 'model!' }]),
  'wcf:imgbutton': item(imgbutton, [...BUTTON, { text: 'target', dynamic: 'href!' }]),
  'wcf:formbutton': item(
    (options: FormButtonOptions) => formbutton({ ...options, form: `#{${options.form}}` }),
    [...BUTTON, { text: 'radioGroup action forward', id: 'form!' }],
  ),
  'wcf:separator': item(separator, [ITEM, { text: 'size' }]),
  'wcf:connect': adapter<{ form1: string; form2: string }>(
    [{ id: 'form1! form2!' }],
    ({ form1, form2 }, use) => use.declarations.connections.push([form1, form2]),
  ),
};
