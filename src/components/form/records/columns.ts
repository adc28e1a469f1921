// What a form's elements take from the columns that they edit.
import type { Site } from '../../../core/site.js';
import { childrenOf, isWritable, originOf, type PlainRow, type Shape } from '../../../data/record-shape.js';
import { didYouMean } from '../../../el/nearest.js';
import { parsePath } from '../../../el/path.js';
import type { Element } from '../../../xml/dom.js';
import type { BoundForm } from '../bind.js';
import { itemsOf } from '../controls/items.js';
import { eachElement, faultAt, isElement } from '../elements.js';
import { setItems } from '../handlers.js';
import { assignIds } from '../ids.js';
import { SELF } from '../repeat/blank.js';
import { isDeleteButton } from '../vocabulary.js';
import type { OpenRecord } from './open-record.js';
import { placeOf, type Place } from './place.js';

type Rows = Pick<BoundForm, 'model' | 'lists'>;

/** The row at these keys, with the lists as the user has arranged them. It is the row itself, never a copy. */
export function rowOf({ model, lists }: Rows, rowKeys: readonly string[]): PlainRow | undefined {
  let row = model as PlainRow | undefined;
  for (let at = 0; at < rowKeys.length; at += 2) {
    const list = lists.find(
      ({ path: { keys } }) => keys.length === at + 1 && keys.every((key, index) => key === rowKeys[index]),
    );
    row = (list?.elements ?? childrenOf(row, rowKeys[at]!))[Number(rowKeys[at + 1])] as PlainRow | undefined;
  }
  return row;
}

function setDefault(element: Element, attribute: string, value: string | number): void {
  if (!element.hasAttribute(attribute)) element.setAttribute(attribute, value);
}

/** A declared date type must give the kind of value that the column has, or the user's zone would shift it. */
function fitDateType(element: Element, columnType: string | undefined): void {
  const declared = element.getAttribute('type');
  if (declared === 'dateTime' && (columnType === 'localDateTime' || columnType === 'date'))
    element.setAttribute('type', 'localDateTime');
  else if (declared === 'date' && columnType === 'dateTime') setDefault(element, 'as', 'Date');
}

function assertColumn(element: Element, { shape, name }: Place): void {
  if (shape.fields.has(name) || shape.children.has(name)) return;
  const names = [...shape.fields.keys(), ...shape.children.keys()];
  const hint = didYouMean(name, names, `. It has: ${names.join(', ')}`);
  const reason = `"${shape.description.name}" has no column "${name}"${hint}`;
  throw faultAt(element, 'WCF_PATH_BROKEN', reason, 'modelReference');
}

function isLocked({ shape, link, name, isReadOnly }: Place): boolean {
  const [field, list] = [shape.fields.get(name), shape.children.get(name)];
  if (isReadOnly || link?.fields.includes(name)) return true;
  return list ? list.shape.isReadOnly : field !== undefined && !isWritable(field);
}

/** Sets what is the same in every row. It runs before repeats are expanded, so it also sees an empty one's fields. */
export function describeColumns(root: Element, shape: Shape, formId: string, site: Site): void {
  let hasNewItems = false;

  function describe(element: Element, place: Place): void {
    assertColumn(element, place);
    if (element.nodeName === 'repeat') {
      if (isLocked(place))
        for (const edit of ['addable', 'removable', 'movable']) element.setAttribute(edit, 'false');
      // A table keeps no order of its rows.
      if (place.shape.children.has(place.name)) setDefault(element, 'movable', 'false');
      return;
    }
    const control = site.controls.get(element.nodeName);
    const { type, values } = (!place.isInside && place.shape.fields.get(place.name)) || {};
    const isTyped = control ? !/^(flag|file)$/.test(control.kind) : element.nodeName === 'label';
    // The type `double` shows two places, where a column may hold more.
    if (isTyped && type && type !== 'double' && site.types.has(type)) setDefault(element, 'type', type);
    if (isTyped) fitDateType(element, type);
    if (!control?.item || !values || element.hasAttribute('handler') || itemsOf(element).length > 0) return;
    setItems(element, control.item, values);
    if (control.item === 'listItem') element.setAttribute('clearable', 'true');
    hasNewItems = true;
  }

  function visit(parent: Element, owner: readonly string[]): void {
    for (const element of parent.nodes.filter(isElement)) {
      const reference = element.getAttribute('modelReference');
      const keys = reference && reference !== SELF ? [...owner, ...parsePath(reference).keys] : owner;
      if (reference) describe(element, placeOf(shape, keys));
      visit(element, element.nodeName === 'repeat' ? [...keys, '0'] : owner);
    }
  }

  visit(root, []);
  if (hasNewItems) assignIds(root, formId, site.controls);
}

/** Sets what depends on the row. Gives the elements that no expression may make editable. */
export function constrainColumns(
  root: Element,
  { shape, fixed }: OpenRecord,
  form: Rows,
  site: Site,
): Element[] {
  const locked: Element[] = [];
  eachElement(root, (element) => {
    const control = site.controls.get(element.nodeName);
    const reference = control && element.getAttribute('modelReference');
    if (!reference) return;
    const place = placeOf(shape, parsePath(reference).keys);
    if (isLocked(place) || (place.rowKeys.length === 0 && Object.hasOwn(fixed, place.name)))
      return void locked.push(element);
    const field = place.shape.fields.get(place.name);
    if (!field || place.isInside) return;
    const row = rowOf(form, place.rowKeys);
    const [value, isNew] = [row?.[place.name], !row || !originOf(row)];
    // What is stored already must not stand in the way of a change to another field.
    const isStoredBlank = !isNew && (value === null || (typeof value === 'string' && control.isBlank(value)));
    if (field.required && control.kind !== 'flag' && !(isNew && field.hasDefault) && !isStoredBlank)
      setDefault(element, 'required', 'true');
    const isTooLong = typeof value === 'string' && [...value].length > (field.maxLength ?? Infinity);
    if (field.maxLength !== undefined && control.kind === 'text' && !isTooLong)
      setDefault(element, 'maxlength', field.maxLength);
  });
  lock(locked);
  return locked;
}

export function lock(elements: readonly Element[]): void {
  for (const element of elements) element.setAttribute('readonly', 'true');
}

export function hideDeleteButtons(root: Element): void {
  eachElement(root, (element) => isDeleteButton(element) && element.setAttribute('hidden', 'true'));
}
