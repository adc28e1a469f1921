import { element } from '../../../xml/dom.js';
import { writeCsv } from '../csv.js';
import { sendExport } from '../exports.js';
import type { TableCriteria, TableFeature } from '../feature.js';
import { say } from '../say.js';

export const csv: TableFeature = {
  flags: { csv: false },
  open: (context, table) => ({
    downloads: ['csv'],
    render(view) {
      if (!table.flags.csv) return;
      const id = view.event('csv', ['csv', ...view.criteria]);
      view.tools.push(element('button', { id, label: say(context, 'csv') }));
    },
    events: {
      async csv(...criteria: TableCriteria) {
        if (!table.flags.csv) return;
        const { rows, query } = await table.data(criteria);
        const columns = query.columns.filter(
          ({ path, title, isComputed }) => path !== undefined || title || isComputed,
        );
        const all = rows.all(query);
        await sendExport(context, all, {
          name: `${(await table.title()) || context.id}.csv`,
          type: 'text/csv; charset=utf-8',
          body: writeCsv(all, columns, context.locale),
        });
      },
    },
  }),
};
