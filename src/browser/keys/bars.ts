// Tabs and toolbars. A tab opens with Enter or Space, not on focus, as its panel comes from the server.
import { all, closest, describe, TABBABLE } from './dom.js';
import { rove, step, type KeyHandler } from './moves.js';

const VERTICAL = '.wcf-toolbar-vertical';

export function enhanceBars(): void {
  for (const bar of all('.wcf-toolbar')) {
    describe(bar, 'toolbar', { orientation: bar.matches(VERTICAL) ? 'vertical' : null });
    rove(bar, all(TABBABLE, bar));
  }
  for (const bar of all('.wcf-tabs')) {
    const hasFocus = bar.contains(document.activeElement);
    describe(bar, 'tablist');
    for (const tab of all('.wcf-tab', bar)) {
      const panel = document.getElementById(`${tab.id}-panel`) ?? undefined;
      describe(tab, 'tab', { selected: !!panel, controls: panel?.id });
      describe(panel, 'tabpanel');
      tab.ariaCurrent = null;
      tab.tabIndex = (hasFocus ? tab === document.activeElement : panel) ? 0 : -1;
      if (panel) panel.tabIndex = all(TABBABLE, panel).length ? -1 : 0;
    }
  }
}

export const barKeys: KeyHandler = (key, target) => {
  const bar = closest(target, '.wcf-toolbar,.wcf-tabs');
  return bar && step(all(TABBABLE, bar), target, key, bar.matches(VERTICAL));
};
