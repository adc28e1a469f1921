import { element } from '../../../xml/dom.js';
import { searchable } from '../../search-text.js';
import { dropTyped } from '../boxes.js';
import type { TableFeature } from '../feature.js';
import { say } from '../say.js';
import type { TableState } from '../state.js';

export const search: TableFeature<{ filter?: string } & Pick<TableState, 'typed'>> = {
  state: { filter: { fromBookmark: (text) => (typeof text === 'string' ? text : undefined), narrows: true } },
  flags: { filter: false },
  open(context, table) {
    const searchFor = (text: string): void => {
      context.state.filter = text || undefined;
      dropTyped(context.state, 'filter');
      table.toFirstPage();
    };
    return {
      query({ query }, { filter }) {
        if (table.flags.filter && filter) query.filter = searchable(filter);
      },
      render(view) {
        if (!table.flags.filter) return;
        const { filter } = view.data.query;
        view.tools.push(view.box('filter', filter, say(context, 'filter'), say(context, 'filterButton')));
        if (!filter) return;
        const id = view.event('unfilter', ['unfilter']);
        view.tools.push(element('button', { id, label: say(context, 'unfilter') }));
      },
      applyBoxes({ filter }) {
        if (filter !== undefined) searchFor(filter.trim());
      },
      events: { unfilter: () => searchFor('') },
    };
  },
};
