import type { Component } from '../../core/component.js';
import type { Dynamic } from '../../core/context.js';
import type { KnownComponent, ModelOf, ModelOption } from '../../core/inference.js';
import type { Site } from '../../core/site.js';
import { isRecords, type Records } from '../../data/records.js';
import { isExpression } from '../../el/expression.js';
import { WcfError } from '../../errors.js';
import { assertOptions, kindOf } from '../options.js';
import { Definitions } from './definition.js';
import { FormInstance } from './instance.js';
import { FORM_OPTIONS, type FormApi, type AnyFormOptions } from './options.js';
import type { FormState } from './state.js';

function assertRecordOptions({ id, records, recordKey, model, modelKey }: AnyFormOptions): void {
  const refuse = (reason: string): never => {
    throw new WcfError('WCF_COMPONENT_INVALID', `form "${id}" ${reason}`);
  };
  if (records == null)
    return recordKey == null ? undefined : refuse('has "recordKey", and so needs "records"');
  if (model != null || modelKey != null) refuse('has "records", and so takes no "model" or "modelKey"');
  if (!isRecords(records) && typeof records !== 'function' && !isExpression(records))
    refuse(`takes records, an expression or a function as "records", but got ${kindOf(records)}`);
}

/** A form that an xform file describes, bound to a model or a record by property paths. */
export function form<Id extends string = string, Model extends ModelOption = ModelOption, Row = never>(
  options: AnyFormOptions<NoInfer<ModelOf<[Row] extends [never] ? Model : () => Row>>> & {
    id: Id;
    model?: Model;
    records?: Dynamic<Records<Row>>;
  },
): KnownComponent<FormApi, Id, [Row] extends [never] ? Model : () => Row> {
  assertOptions('form()', options, FORM_OPTIONS);
  if (Boolean(options.xmlUri) === (typeof options.xml === 'string')) {
    const reason = `form "${options.id}" needs the option "xmlUri" or "xml", and only one of them`;
    throw new WcfError('WCF_COMPONENT_INVALID', reason);
  }
  assertRecordOptions(options);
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
