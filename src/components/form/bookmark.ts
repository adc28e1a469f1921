import { textsOf } from '../../core/bookmark.js';
import type { Component, ComponentContext } from '../../core/component.js';
import { parsePath } from '../../el/path.js';
import { formatValue, InputError, parseLiteral, toLiteral } from '../../format/index.js';
import type { BoundForm } from './bind.js';
import { nameOf, overlaps, type PathKeys } from './bookmark-paths.js';
import { seenNow, type Drafts } from './drafts.js';
import { embeddableOf, embeddedComponent } from './embedded.js';
import type { Field } from './field.js';
import { loadFields } from './load.js';
import { Refusal } from './refusal.js';
import { collectRows } from './repeat/bookmark.js';
import type { FormState } from './state.js';
import { parseDraft } from './validate.js';

type Literal = string | string[];

/** The fields that a bookmark may read and set. */
export function bookmarkFields({ fields }: BoundForm, withheld: readonly PathKeys[]): Field[] {
  const excluded = [...withheld];
  // A handler may have made more of them private.
  for (const { path, control, element } of fields) {
    const isSecret =
      control.secret || control.kind === 'file' || element.getAttribute('bookmark') === 'false';
    if (path && isSecret) excluded.push(path.keys);
  }
  return fields.filter(({ editable, path }) => editable && path && !overlaps(excluded, path.keys));
}

interface Embedded {
  group: string;
  keys: readonly string[];
  component: Component;
}

/** The tables and trees in the form that a bookmark may read and set. */
export function bookmarkEmbedded(
  form: BoundForm,
  withheld: readonly PathKeys[],
  context: ComponentContext,
): Embedded[] {
  return [...form.embedded.values()].flatMap(({ element, value }): Embedded[] => {
    const reference = element.getAttribute('modelReference');
    const keys = reference && parsePath(reference).keys;
    if (!keys || overlaps(withheld, keys)) return [];
    const component = embeddedComponent(element, value, context);
    const group = embeddableOf(element, context.site)!.bookmarkKey;
    return component.bookmarkable === false ? [] : [{ group, keys, component }];
  });
}

/** Lists and boxes hold literals as it is; only text is in the user's language. */
const holdsText = ({ control }: Field): boolean => control.kind === 'text';

function literalOf(field: Field, drafts: Drafts): Literal | undefined {
  const draft = drafts.get(field);
  try {
    const value = draft ? parseDraft(field, draft) : field.value;
    if (holdsText(field)) return toLiteral(field.type, value, field.format);
  } catch (error) {
    // Text that is no value has no meaning in another language.
    if (error instanceof InputError || error instanceof Refusal) return undefined;
    throw error;
  }
  const { control } = field;
  const entry = draft ? (control.normalize?.(draft.entry) ?? draft.entry) : control.entryOf(field);
  return control.kind === 'choices' ? (JSON.parse(entry) as string[]) : entry;
}

function collectValues(fields: readonly Field[], drafts: Drafts): Record<string, Literal | undefined> {
  // Of two fields for one path, the one that was typed in counts.
  const ordered = [...fields, ...fields.filter((field) => drafts.get(field))];
  return Object.fromEntries(ordered.map((field) => [nameOf(field.path!.keys), literalOf(field, drafts)]));
}

/** What a bookmark holds of a form, except the key of its record. */
export async function collectForm(
  form: BoundForm,
  withheld: readonly PathKeys[],
  drafts: Drafts,
  context: ComponentContext<FormState>,
): Promise<object> {
  await loadFields(form, drafts, context);
  const embedded: Record<string, Record<string, unknown>> = {};
  for (const { group, keys, component } of bookmarkEmbedded(form, withheld, context))
    (embedded[group] ??= {})[nameOf(keys)] = await context.open(component).bookmark?.();
  // The id of a tab in a row may hold a digest of the whole row.
  const hasSecretRows = form.lists.some(({ path }) => overlaps(withheld, path.keys));
  const tabs = Object.entries(context.state.tabs ?? {}).filter(
    ([id]) => !(hasSecretRows && id.includes(':')),
  );
  return {
    values: collectValues(bookmarkFields(form, withheld), drafts),
    rows: form.lists.length > 0 ? collectRows(form, withheld) : undefined,
    tabs: tabs.length > 0 ? Object.fromEntries(tabs) : undefined,
    ...embedded,
  };
}

/** The entry for a bookmarked value, or nothing if the field's kind has changed since. */
function entryFor(field: Field, literal: unknown): string | undefined {
  const { control, type, format, value } = field;
  if (control.kind === 'choices') return JSON.stringify(textsOf(literal)?.sort());
  if (typeof literal !== 'string') return undefined;
  if (control.kind === 'choice') return literal;
  if (!holdsText(field)) return literal === 'true' || literal === 'false' ? literal : undefined;
  if (literal === toLiteral(type, value, format)) return control.entryOf(field);
  try {
    return literal && formatValue(type, parseLiteral(type, literal, format), format);
  } catch (error) {
    if (error instanceof InputError) return literal;
    throw error;
  }
}

/** Enters the values as if the user had typed them. */
export function typeValues(
  fields: readonly Field[],
  literalFor: (keys: readonly string[]) => unknown,
  state: FormState,
): void {
  for (const field of fields) {
    const literal = literalFor(field.path!.keys);
    const entry = literal === undefined ? undefined : entryFor(field, literal);
    if (entry === undefined) continue;
    const { locale, timeZone } = field.format;
    if (entry === field.control.entryOf(field)) delete state.drafts?.[field.key];
    else (state.drafts ??= {})[field.key] = { entry, seen: seenNow(field), locale, timeZone };
  }
}
