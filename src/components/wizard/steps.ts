import type { ComponentContext } from '../../core/component.js';
import type { Offer } from '../../core/offer.js';
import { element, type Element } from '../../xml/dom.js';
import type { Page, Pages } from './pages.js';

/** The step indicator, whose other steps can be jumped to. */
export function buildSteps(
  pages: Pages,
  current: Page,
  { id: wizardId, translator }: ComponentContext,
  offer: Offer,
): Element {
  const { active } = pages;
  const at = active.indexOf(current);
  const steps = active.map((page, index) => {
    const id = `${wizardId}.step.${page.id}`;
    if (index !== at) offer.event(id, page.id);
    const label = pages.open(page).title() ?? translator.say('wcf.wizard.step', index + 1);
    return element('wizard-step', {
      id,
      label,
      number: index + 1,
      state: index < at ? 'done' : index > at ? 'ahead' : 'current',
    });
  });
  return element(
    'wizard-steps',
    { label: translator.say('wcf.wizard.progress', at + 1, active.length) },
    steps,
  );
}
