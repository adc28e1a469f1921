import type { Component, ComponentOptions } from '../../core/component.js';
import type { KnownComponent } from '../../core/inference.js';
import { WcfError } from '../../errors.js';
import { assertOptions, COMPONENT_OPTIONS, type OptionList } from '../options.js';
import type { FormApi } from '../form/options.js';
import { WizardInstance, type WizardApi, type WizardState } from './instance.js';

export interface WizardOptions extends ComponentOptions {
  /** Forms. One whose `visible` or `role` does not hold is skipped. */
  pages: readonly Component<unknown, FormApi>[];
  /** `false` leaves out the step indicator. */
  steps?: boolean;
}

export const WIZARD_OPTIONS: OptionList<WizardOptions> = {
  ...COMPONENT_OPTIONS,
  pages: 'array!',
  steps: 'boolean',
};

/** Forms that are filled in one after the other. */
export function wizard<Id extends string = string>(
  options: WizardOptions & { id: Id },
): KnownComponent<WizardApi, Id, unknown> {
  assertOptions('wizard()', options, WIZARD_OPTIONS);
  const { id, pages } = options;
  const ids = new Set([id, ...(pages ?? []).map((page) => page.id)]);
  if (
    !pages?.length ||
    ids.size <= pages.length ||
    !pages.every((page) => 'xmlUri' in page || 'xml' in page)
  ) {
    throw new WcfError(
      'WCF_COMPONENT_INVALID',
      `The wizard "${id}" needs "pages": forms, each with an id of its own`,
    );
  }
  const component: Component<WizardState, WizardApi> = {
    ...options,
    appliesParams: true,
    parts: pages,
    open: (context) => new WizardInstance(options, context),
  };
  return component;
}
