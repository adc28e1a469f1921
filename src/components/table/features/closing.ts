import type { TableFeature } from '../feature.js';
import { say } from '../say.js';

export const closing: TableFeature = {
  flags: { closable: false },
  open: (context, { flags }) => ({
    render(view) {
      if (!flags.closable) return;
      view.root.setAttribute('closeId', view.event('close', ['close']));
      view.root.setAttribute('closeLabel', say(context, 'close'));
    },
    events: { close: () => flags.closable && context.page.setVisible(context.id, false) },
  }),
};
