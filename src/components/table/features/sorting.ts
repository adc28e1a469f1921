import type { TableFeature } from '../feature.js';

type Step = [columnKey: string, descending: boolean];

const isStep = (step: unknown): step is Step =>
  Array.isArray(step) && typeof step[0] === 'string' && typeof step[1] === 'boolean';

export const sorting: TableFeature<{ sort?: Step[] }> = {
  state: {
    sort: {
      fromBookmark: (steps) => (Array.isArray(steps) ? steps.filter(isStep) : undefined),
      remembered: true,
    },
  },
  flags: { sortable: true },
  open: ({ state }, table) => ({
    query({ columns, query }) {
      for (const [key, descending] of (table.flags.sortable && state.sort) || []) {
        const column = columns.find((candidate) => candidate.key === key);
        if (column?.sortable) query.sort.push({ column, descending });
      }
    },
    render(view) {
      const { columns, sort } = view.data.query;
      view.headers.forEach((header, place) => {
        const column = columns[place]!;
        if (!table.flags.sortable || !column.sortable) return;
        // WCF's names for the icons: dn is not sorted, dc is ascending and ac is descending.
        const icon = sort[0]?.column !== column ? 'dn' : sort[0].descending ? 'ac' : 'dc';
        const id = view.event(`sort.${place}`, ['sort', column.key, icon === 'dc'], { repeatable: true });
        header.attrs.push('id', id, 'sort', icon);
      });
    },
    events: {
      sort(key: string, descending: boolean) {
        if (!table.flags.sortable) return;
        state.sort = [[key, descending], ...(state.sort ?? []).filter(([other]) => other !== key)];
        table.toFirstPage();
      },
    },
  }),
};
