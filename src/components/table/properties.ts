import { builtInTexts } from '../../i18n/built-in.js';
import type { Component, ComponentContext, ComponentOptions, PageContext } from '../../core/component.js';
import type { KnownComponent } from '../../core/inference.js';
import { ActionError } from '../../core/context.js';
import { WcfError } from '../../errors.js';
import type { Element } from '../../xml/dom.js';
import { assertOptions, COMPONENT_OPTIONS, type OptionList } from '../options.js';
import { eachElement } from '../form/elements.js';
import { EmbeddedOptions } from '../form/embedded.js';
import { form } from '../form/form.js';
import { holdForm } from '../form/host.js';
import type { FormApi } from '../form/options.js';
import type { TreeApi, TreeOptions } from '../tree/options.js';
import { inOrder } from './columns.js';
import type { OpenTable } from './feature.js';
import type { TableApi } from './options.js';

const OWN_FORM = 'wcf:table-properties.xml';

export interface TablePropertiesFormOptions extends ComponentOptions {
  /** The table, its id, or `#{id}`. */
  table: string | Component<unknown, TableApi>;
  /** Default: the built-in form. */
  xmlUri?: string;
  bundle?: string;
  /** Whether Apply and Cancel hide the form. Default: true. */
  closable?: boolean;
}

export const TABLE_PROPERTIES_OPTIONS: OptionList<TablePropertiesFormOptions> = {
  ...COMPONENT_OPTIONS,
  table: 'component!',
  xmlUri: 'text',
  bundle: 'text',
  closable: 'boolean',
};

/** The part of a table's state that this form edits. Columns are named by their keys. */
export interface PropertiesState {
  order?: string[];
  hidden?: string[];
  /** The form stands in the table's place. */
  editing?: boolean;
  /** The columns as the form has them, until they are applied. */
  draft?: { order: string[]; visible: string[] };
}

/** What the form needs of a table's instance. */
type Editable = OpenTable & { api: TableApi; context: ComponentContext<PropertiesState> };

type PropertiesForm = Component<unknown, FormApi> & { propertiesOf: string };

export function findPropertiesForm(
  { page }: { page: Pick<PageContext, 'components'> },
  tableId: string,
): Component | undefined {
  for (const component of page.components.values()) {
    if ((component as PropertiesForm).propertiesOf === tableId) return component;
  }
  return undefined;
}

/** The built-in form names our messages, where an author's form has `fmt:` keys. */
function addTexts(root: Element, { translator }: ComponentContext): void {
  eachElement(root, (element) => {
    const message = element.getAttribute('message');
    if (!message || !builtInTexts('en')[0]!.entries.has(`wcf.table.${message}`)) return;
    element.removeAttribute('message');
    element.setAttribute(
      element.nodeName === 'title' ? 'value' : 'label',
      translator.say(`wcf.table.${message}`),
    );
  });
}

/** The model of the form. `tree` gives the tree that it shows, if any. */
async function createModel(
  { page, translator, id, onRollback }: ComponentContext,
  { propertiesOf, closable = true }: { propertiesOf: string; closable?: boolean },
  tree: () => TreeApi | undefined,
): Promise<object> {
  const table = page.instance(propertiesOf) as Partial<Editable>;
  if (!table.toFirstPage) {
    throw new WcfError('WCF_COMPONENT_INVALID', `"${id}" needs a table, but "${propertiesOf}" is none`);
  }
  const { columns } = await table.data!();
  const { state } = table.context!;
  const draft = (state.draft ??= { order: [], visible: [] });
  for (const { key } of inOrder(columns, state)) {
    if (draft.order.includes(key)) continue;
    draft.order.push(key);
    if (!state.hidden?.includes(key)) draft.visible.push(key);
  }
  const nodes = inOrder(columns, draft).map(({ key, title }) => ({ id: key, label: title || key }));
  const keys = (): string[] => nodes.map((node) => node.id);
  const close = async (changes: PropertiesState): Promise<void> => {
    const { order, hidden, editing } = state;
    onRollback(() => Object.assign(state, { order, hidden, editing, draft }));
    await tree()?.reset();
    Object.assign(state, changes, { draft: undefined, editing: undefined });
    if (closable) page.setVisible(id, false);
  };
  const treeOptions: Omit<TreeOptions, 'id'> = {
    model: nodes,
    selectionMode: 'multi',
    selectionModel: draft.visible,
    reorder: true,
    onMove: () => (draft.order = keys()),
  };
  return {
    table: table.api,
    columnTreeModel: new EmbeddedOptions(treeOptions),
    onCancel: () => close({}),
    onApply() {
      const visible = tree()?.selected ?? draft.visible;
      const hidden = keys().filter((key) => !visible.includes(key));
      if (hidden.length > 0 && hidden.length === nodes.length) {
        throw new ActionError(translator.say('wcf.table.noColumns'));
      }
      const isMoved = nodes.some((node, place) => node.id !== columns[place]!.key);
      return close({ order: isMoved ? keys() : undefined, hidden: hidden.length > 0 ? hidden : undefined });
    },
  };
}

/** A form to hide and reorder the columns of a table, and to set its paging. */
export function tablePropertiesForm<Id extends string = string>(
  options: TablePropertiesFormOptions & { id: Id },
): KnownComponent<FormApi, Id, object> {
  assertOptions('tablePropertiesForm()', options, TABLE_PROPERTIES_OPTIONS);
  const { table, xmlUri = OWN_FORM, closable, ...common } = options;
  const propertiesOf = typeof table === 'string' ? table.replace(/^#\{(.*)\}$/s, '$1').trim() : table?.id;
  if (!propertiesOf) throw new WcfError('WCF_COMPONENT_INVALID', `"${options.id}" needs a table, or its id`);
  const inner = form({ ...common, xmlUri });
  const component: PropertiesForm = {
    ...inner,
    propertiesOf,
    open(context) {
      let tree: TreeApi | undefined;
      let model: Promise<object> | undefined;
      const instance = holdForm(context, inner, {
        model: () => (model ??= createModel(context, { propertiesOf, closable }, () => tree)),
        adjust: (root) => xmlUri === OWN_FORM && addTexts(root, context),
      });
      // The form's own Cancel asks for the tree too, so this is replaced in place.
      const { child } = instance;
      instance.child = async (key) => {
        const found = await child(key);
        if (found?.api && 'expand' in found.api) tree = found.api as TreeApi;
        return found;
      };
      return instance;
    },
  };
  return component;
}
