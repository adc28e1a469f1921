import { ActionError, type Context } from '../../../core/context.js';
import { Element } from '../../../xml/dom.js';
import { nameOfRow } from '../cells.js';
import { translate } from '../columns.js';
import type { TableFeature } from '../feature.js';
import type { RowAction, TableOptions } from '../options.js';
import { say } from '../say.js';

const isVisible = ({ visible = true }: RowAction<unknown>, row: unknown, context: Context): boolean =>
  typeof visible === 'function' ? visible(row, context) : visible;

export const rowActions: TableFeature<object, TableOptions<unknown>> = {
  open: (context, table) => ({
    render(view) {
      const actions = table.options.rowActions;
      if (!actions?.length) return;
      const labels = actions.map(({ label }) => translate(label, context));
      const column = view.ids().map(({ rowId, name }, place) => {
        const { row, cells } = view.lines[place]!;
        const buttons = new Element('xtd', ['class', 'wcf-table-actions']);
        const rowName = nameOfRow(cells);
        actions.forEach((action, index) => {
          if (!isVisible(action, row, context.page.context)) return;
          const id = `${name}.a${index}`;
          const label = labels[index]!;
          view.offer.event(id, ['action', rowId, index]);
          buttons.add(new Element('button', ['id', id, 'label', label, 'title', `${label}: ${rowName}`]));
        });
        return buttons;
      });
      view.addColumn('end', new Element('xth', ['label', say(context, 'actions')]), column);
    },
    events: {
      async action(rowId: string, index: number) {
        const action = table.options.rowActions?.[index];
        const row = await table.row(rowId);
        if (!action || !isVisible(action, row, context.page.context))
          throw new ActionError(say(context, 'gone'));
        await action.action(row, context.page.context);
      },
    },
  }),
};
