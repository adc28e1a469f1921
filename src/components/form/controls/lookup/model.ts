// The keys that a lookup's property holds: one, an array of them, or one in each row of a link table.
import type { ControlField } from '../../../../core/control.js';
import { columnOf } from '../../column.js';
import { faultAt, isSet } from '../../elements.js';
import { distinct, isKey, keyText, tokenOf, type Choice } from './entry.js';

export const isMultiple = ({ element }: ControlField): boolean => isSet(element, 'multiple');

/** In a list of link rows, the property that points to the chosen row. */
function linkOf(field: ControlField): string | undefined {
  const { children, reference } = columnOf(field) ?? {};
  if (!children) return undefined;
  if (isMultiple(field) && reference?.fields.length === 1) return reference.fields[0];
  const reason = `A lookup on the children "${field.path!.text}" needs multiple="true", and they need one foreign key beside that to their parent`;
  throw faultAt(field.element, 'WCF_MODEL_INVALID', reason);
}

function elementsOf(field: ControlField): unknown[] {
  const { value, path, element } = field;
  const held = path ? value : element.getAttribute('value');
  if (!isKey(held)) return [];
  return isMultiple(field) && (Array.isArray(held) || held instanceof Set) ? [...held] : [held];
}

function keyIn(element: unknown, link: string | undefined): unknown {
  return link === undefined ? element : (element as Record<string, unknown>)[link];
}

export function storedChoices(field: ControlField): Choice[] {
  const link = linkOf(field);
  const keys = elementsOf(field).map((element) => keyIn(element, link));
  return distinct(keys.filter(isKey).map((key) => ({ token: tokenOf(key) })));
}

/** The model's value for these keys. What stays chosen stays as it is stored, and in its place. */
export function valueFor(field: ControlField, keys: readonly unknown[]): unknown {
  const link = linkOf(field);
  const textOf = (key: unknown): string => keyText(tokenOf(key));
  const wanted = new Set(keys.map(textOf));
  const kept = (field.path ? elementsOf(field) : []).filter((element) => {
    const key = keyIn(element, link);
    return !isKey(key) || wanted.has(textOf(key));
  });
  const held = new Set(kept.map((element) => textOf(keyIn(element, link))));
  const added = keys.filter((key) => !held.has(textOf(key)));
  const all = [...kept, ...added.map((key) => (link === undefined ? key : { [link]: key }))];
  if (!isMultiple(field)) return all[0] ?? null;
  return field.value instanceof Set ? new Set(all) : all;
}
