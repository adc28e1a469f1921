import type { Component } from '../../core/component.js';
import type { KnownComponent, ModelOf, ModelOption } from '../../core/inference.js';
import type { Site } from '../../core/site.js';
import { WcfError } from '../../errors.js';
import { assertOptions } from '../options.js';
import { Definitions } from './definition.js';
import { FormInstance } from './instance.js';
import { FORM_OPTIONS, type FormApi, type FormOptions } from './options.js';
import type { FormState } from './state.js';

/** A form that an xform file describes, bound to a model by property paths. */
export function form<Id extends string = string, Model extends ModelOption = ModelOption>(
  options: FormOptions<NoInfer<ModelOf<Model>>> & { id: Id; model?: Model },
): KnownComponent<FormApi, Id, Model> {
  assertOptions('form()', options, FORM_OPTIONS);
  if (Boolean(options.xmlUri) === (typeof options.xml === 'string')) {
    const reason = `form "${options.id}" needs the option "xmlUri" or "xml", and only one of them`;
    throw new WcfError('WCF_COMPONENT_INVALID', reason);
  }
  const bySite = new WeakMap<Site, Definitions>();
  const definitionsFor = (site: Site): Definitions => {
    if (!bySite.has(site)) bySite.set(site, new Definitions(site, options));
    return bySite.get(site)!;
  };
  const component: Component<FormState, FormApi> = {
    ...options,
    appliesParams: true,
    prepare: (site) => definitionsFor(site).prepare(),
    open: (context) => new FormInstance(options, context, definitionsFor(context.site)),
  };
  return component;
}
