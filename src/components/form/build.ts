import type { ComponentContext } from '../../core/component.js';
import { bind, type BoundForm } from './bind.js';
import { Calculator } from './calculator.js';
import { candidateOf } from './candidate.js';
import { compute } from './compute.js';
import { customize } from './customize.js';
import type { Definition } from './definition.js';
import type { Drafts } from './drafts.js';
import type { Holder } from './host.js';
import { assignIds } from './ids.js';
import { outlineOf } from './outline.js';
import { constrainColumns, describeColumns, hideDeleteButtons, lock } from './records/columns.js';
import type { OpenRecord } from './records/open-record.js';
import { expandRepeats } from './repeat/expand.js';
import type { FormState } from './state.js';

export interface Build {
  context: ComponentContext<FormState>;
  definition: Definition;
  model: unknown;
  drafts: Drafts;
  host: Holder | undefined;
  record: OpenRecord | undefined;
  locale: string;
  timeZone: string;
  params: Readonly<Record<string, unknown>>;
}

/** Makes the form's DOM for one request, and binds it to the model. */
export function buildForm(build: Build): BoundForm | Promise<BoundForm> {
  const { definition, host, model, locale, timeZone, context } = build;
  if (host?.adjust || build.record || !definition.fixed) return buildChanging(build);
  const { root, outline } = definition.fixed;
  return bind(root.cloneNode(true), outline, {
    model,
    locale,
    timeZone,
    lenient: context.site.preview,
  });
}

async function buildChanging({
  context,
  definition,
  model,
  drafts,
  host,
  record,
  locale,
  timeZone,
  params,
}: Build): Promise<BoundForm> {
  const { site, page, translator, state } = context;
  const { handlers, preview: lenient } = site;
  const root = definition.root.cloneNode(true);
  host?.adjust?.(root);
  const used = await customize(root, { context, model, params, handlers });
  const shape = record?.shape;
  if (shape) describeColumns(root, shape, context.id, site);

  const lists = definition.hasRepeats ? expandRepeats(root, { model, shape, state, translator, site }) : [];
  const locked = record ? constrainColumns(root, record, { model, lists }, site) : [];
  const edited = lists
    .filter((list) => list.state.edited || list.state.rows.some((row) => row.lost === true))
    .map(({ path, elements }) => ({ field: { path }, value: elements }));
  const arranged = edited.length > 0 ? candidateOf(model, edited) : model;
  const bindNow = (): BoundForm =>
    bind(root, outlineOf(root, site), { model: arranged, locale, timeZone, lenient, shape });

  let computing: BoundForm['computing'];
  if (definition.formulas.length > 0) {
    const names = definition.formulas.flatMap((formulas) =>
      Object.values(formulas).flatMap((formula) => formula!.names),
    );
    const scope = { ...(await page.scopeFor({ names }, [model])), locale, timeZone, lenient };
    const calculator = new Calculator(root, definition.formulas, scope);
    const plain = bindNow();
    const values = compute(plain, {
      calculator,
      model: arranged,
      drafts,
      site,
      setting: { locale, timeZone },
    });
    assignIds(root, context.id, site.controls);
    lock(locked);
    computing = { calculator, fields: plain.fields, values };
  }
  if (record && (!record.stored || record.shape.isReadOnly)) hideDeleteButtons(root);
  return Object.assign(bindNow(), { model, arranged, lists, computing, params: used });
}
