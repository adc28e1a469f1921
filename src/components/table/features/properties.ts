import { textsOf } from '../../../core/bookmark.js';
import type { ComponentInstance } from '../../../core/component.js';
import { inOrder } from '../columns.js';
import type { TableFeature } from '../feature.js';
import type { TableOptions } from '../options.js';
import { findPropertiesForm, tablePropertiesForm, type PropertiesState } from '../properties.js';
import { say } from '../say.js';

/** Lets users hide and reorder columns, in the page's properties form or else in one that replaces the table. */
export function properties({ id, editable, editForm }: TableOptions<unknown>): TableFeature<PropertiesState> {
  const ownForm = editable
    ? tablePropertiesForm({ id: `${id}.properties`, table: id, xmlUri: editForm, closable: false })
    : undefined;
  const columnKeys = { fromBookmark: textsOf, remembered: true };
  return {
    state: { order: columnKeys, hidden: columnKeys, draft: {}, editing: {} },
    flags: { editable: false },
    prepare: (site) => ownForm?.prepare?.(site),
    open(context, { flags }) {
      const { state, page } = context;
      const isEditable = async (): Promise<boolean> => {
        const pageForm = findPropertiesForm(context, id);
        if (!pageForm) return flags.editable!;
        return (flags.editable || editable === undefined) && page.isAllowed(pageForm);
      };
      const child = async (key: string): Promise<ComponentInstance | undefined> =>
        key === 'properties' && state.editing && ownForm && (await isEditable())
          ? context.open(ownForm)
          : undefined;
      return {
        child,
        replace: async (offer) =>
          state.editing && (await child('properties')) ? offer.embed('properties') : undefined,
        query({ columns, query }) {
          const ordered = inOrder(columns, state);
          const visible = ordered.filter(({ key }) => !state.hidden?.includes(key));
          query.columns = visible.length > 0 ? visible : ordered;
        },
        async render(view) {
          if (!(await isEditable())) return;
          view.root.setAttribute('editId', view.event('edit', ['edit']));
          view.root.setAttribute('editLabel', say(context, 'properties'));
        },
        events: {
          async edit() {
            if (!(await isEditable())) return;
            const pageForm = findPropertiesForm(context, id);
            if (pageForm) page.setVisible(pageForm.id, true);
            else state.editing = true;
          },
        },
      };
    },
  };
}
