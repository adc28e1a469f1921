import { textsOf } from '../../dispatch/bookmarks.js';
import { parsePath } from '../../el/path.js';
import { formatValue, InputError, parseLiteral, toLiteral } from '../../format/index.js';
import type { Element } from '../../xml/dom.js';
import type { BoundForm } from './bind.js';
import { multipleChoice, singleChoice } from './controls/choice.js';
import { fileUpload } from './controls/upload.js';
import { seenNow, type Drafts } from './drafts.js';
import { isElement } from './elements.js';
import type { Field } from './field.js';
import { Refusal } from './refusal.js';
import type { FormState } from './state.js';
import { parseDraft } from './validate.js';

export type PathKeys = readonly unknown[];
type Literal = string | string[];

/** The paths that no bookmark may hold, also those of fields that this user does not see. */
export function privatePaths(element: Element, inherited = false): PathKeys[] {
  // Its rows are left out, and the paths in them start at the row.
  const isRepeat = element.nodeName === 'repeat';
  const isPrivate = inherited || element.getAttribute('bookmark') === 'false';
  const reference = element.getAttribute('modelReference');
  const isSecret = isPrivate || isRepeat || ['password', 'fileUpload'].includes(element.nodeName);
  const own = reference && isSecret ? [parsePath(reference).keys] : [];
  if (isRepeat) return own;
  return [...own, ...element.nodes.filter(isElement).flatMap((child) => privatePaths(child, isPrivate))];
}

const overlap = (a: PathKeys, b: PathKeys): boolean =>
  a.every((key, at) => at >= b.length || String(key) === String(b[at]));

/** The fields that a bookmark may read and set. */
export function bookmarkFields({ fields, lists }: BoundForm, withheld: readonly PathKeys[]): Field[] {
  const excluded = [...withheld, ...lists.map(({ path }) => path.keys)];
  for (const { path, control, element } of fields) {
    if (path && (control.secret || control === fileUpload || element.getAttribute('bookmark') === 'false'))
      excluded.push(path.keys);
  }
  return fields.filter(
    ({ editable, path }) => editable && path && !excluded.some((keys) => overlap(keys, path.keys)),
  );
}

const nameOf = ({ path }: Field): string =>
  path!.keys.map((key) => String(key).replace(/[.\\]/g, '\\$&')).join('.');

/** Lists and boxes hold literals as it is; only text is in the user's language. */
const holdsText = ({ control }: Field): boolean => Boolean(control.takesConstraints);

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
  const entry = draft?.entry ?? field.control.entryOf(field);
  return field.control === multipleChoice ? (JSON.parse(entry) as string[]) : entry;
}

export function collectValues(fields: readonly Field[], drafts: Drafts): Record<string, Literal | undefined> {
  // Of two fields for one path, the one that was typed in counts.
  const ordered = [...fields, ...fields.filter((field) => drafts.get(field))];
  return Object.fromEntries(ordered.map((field) => [nameOf(field), literalOf(field, drafts)]));
}

/** Nothing, if the field has become one of another kind. */
function entryFor(field: Field, literal: unknown): string | undefined {
  const { control, type, format, value } = field;
  if (control === multipleChoice) return JSON.stringify(textsOf(literal)?.sort());
  if (typeof literal !== 'string') return undefined;
  if (control === singleChoice) return literal;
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
  values: Record<string, unknown>,
  state: FormState,
): void {
  for (const field of fields) {
    const name = nameOf(field);
    const entry = Object.hasOwn(values, name) ? entryFor(field, values[name]) : undefined;
    if (entry === undefined) continue;
    const { locale, timeZone } = field.format;
    if (entry === field.control.entryOf(field)) delete state.drafts?.[field.key];
    else (state.drafts ??= {})[field.key] = { entry, seen: seenNow(field), locale, timeZone };
  }
}
