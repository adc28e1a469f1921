import type { Site } from '../../../core/site.js';
import { blankRecord, type Shape } from '../../../data/record-shape.js';
import { findMethod, parsePath, readPath, type Path } from '../../../el/path.js';
import { locate } from '../../../errors.js';
import type { Translator } from '../../../i18n/bundles.js';
import { element as createElement, type Element } from '../../../xml/dom.js';
import { eachElement, faultAt, isElement, locationOf } from '../elements.js';
import { childShapeAt } from '../records/place.js';
import type { FormState, RepeatState, Row } from '../state.js';
import { blankElement, SELF } from './blank.js';
import { reconcile, type RowEdit } from './rows.js';

/** How many elements a user can bring a list to, unless the `repeat` has a `max`. */
const DEFAULT_MAX = 1000;

export const maxRowsOf = (repeat: Element): number => Number(repeat.getAttribute('max') || DEFAULT_MAX);

export const allows = (repeat: Element, edit: 'addable' | 'removable' | 'movable'): boolean =>
  repeat.getAttribute(edit) !== 'false';

/** The list of one `repeat`, as the user has arranged it. */
export interface RepeatedList {
  element: Element;
  path: Path;
  elements: unknown[];
  state: RepeatState;
  /** The index in the model of each row that is there. */
  places: ReadonlyMap<Row, number>;
  /** If the elements are a record's children, and have a key. */
  shape: Shape | undefined;
}

export interface Expansion {
  model: unknown;
  shape?: Shape;
  state: FormState;
  translator: Translator;
  site: Site;
}

interface Place {
  /** What paths are read from here. */
  owner: unknown;
  /** Its path from the model. */
  prefix: string;
}

const join = (prefix: string, path: string): string =>
  path === SELF ? prefix : !prefix || path.startsWith('[') ? prefix + path : `${prefix}.${path}`;

function listOf(repeat: Element, { owner }: Place, lenient: boolean): readonly unknown[] {
  const reference = repeat.getAttribute('modelReference')!;
  try {
    const value = reference === SELF ? owner : readPath(owner, parsePath(reference), lenient);
    if (value === null || value === undefined || value === '') return [];
    if (Array.isArray(value)) return value;
    // An XML model gives a single element as itself.
    if (lenient) return [value];
    throw faultAt(
      repeat,
      'WCF_MODEL_INVALID',
      `A repeat needs an array, but "${reference}" is a ${typeof value}`,
    );
  } catch (error) {
    throw locate(error, locationOf(repeat));
  }
}

function newElement(repeat: Element, { model, site }: Expansion): unknown {
  const name = repeat.getAttribute('create');
  const create = name && findMethod(model, parsePath(name));
  if (name && !create && !site.preview)
    throw faultAt(repeat, 'WCF_ACTION_UNKNOWN', `The model has no method "${name}" to make an element`);
  return create ? create() : blankElement(repeat, site);
}

function button(
  repeat: Element,
  edit: RowEdit,
  label: string,
  more: Record<string, string | boolean | undefined>,
): Element {
  const id = repeat.getAttribute('id')!;
  return createElement('button', {
    id: `${id}.${edit}${more.row ? `:${more.row}` : ''}`,
    label,
    repeat: id,
    edit,
    ...more,
  });
}

function copyRow(repeat: Element, name: string, attributes: Record<string, string>): Element {
  const row = createElement('repeat-item', { id: repeat.getAttribute('id'), ...attributes });
  for (const node of repeat.nodes) if (node.nodeName !== 'param') row.add(node.cloneNode(true));
  eachElement(row, (element) => {
    for (const attribute of ['id', 'group-id', 'for']) {
      const value = element.getAttribute(attribute);
      if (value) element.setAttribute(attribute, `${value}:${name}`);
    }
  });
  return row;
}

/** Replaces the content of each `repeat` by a copy for each element, with paths from the model. Gives the lists, outer ones first. */
export function expandRepeats(root: Element, expansion: Expansion): RepeatedList[] {
  const { state: formState, translator, site } = expansion;
  const lists: RepeatedList[] = [];

  function visit(parent: Element, place: Place): void {
    for (const child of parent.nodes.filter(isElement)) {
      const reference = child.getAttribute('modelReference');
      const path = reference && join(place.prefix, reference === SELF ? SELF : parsePath(reference).text);
      if (child.nodeName === 'repeat') expand(child, place, path!);
      else visit(child, place);
      if (path) child.setAttribute('modelReference', path);
    }
  }

  function expand(repeat: Element, place: Place, path: string): void {
    const inModel = listOf(repeat, place, site.preview);
    const state = ((formState.repeats ??= {})[repeat.getAttribute('id')!] ??= { rows: [] });
    const shape = childShapeAt(expansion.shape, parsePath(path).keys);
    const places = reconcile(state, inModel, shape);
    const rows = state.rows.filter((row) => !row.removed);
    const elements = rows.map((row) =>
      places.has(row)
        ? inModel[places.get(row)!]
        : shape
          ? blankRecord(shape)
          : newElement(repeat, expansion),
    );
    lists.push({ element: repeat, path: parsePath(path), elements, state, places, shape });

    const title = repeat.getAttribute('label')?.replace(/(?<![\s:])[\s:]+$/, '');
    const items = rows.map(({ name }, index) => {
      const label = title ? `${title} ${index + 1}` : translator.say('wcf.form.row', index + 1);
      const item = copyRow(repeat, name, { label, path: `${path}[${index}]` });
      visit(item, { owner: elements[index], prefix: `${path}[${index}]` });
      const rowButton = (edit: 'remove' | 'up' | 'down', disabled: boolean): Element => {
        const text = translator.say(`wcf.form.${edit}`);
        return button(repeat, edit, text, {
          row: name,
          title: `${text}: ${label}`,
          disabled: disabled || undefined,
        });
      };
      return item.add(
        createElement(
          'repeat-buttons',
          {},
          allows(repeat, 'movable') && [
            rowButton('up', index === 0),
            rowButton('down', index === rows.length - 1),
          ],
          allows(repeat, 'removable') &&
            rowButton('remove', rows.length <= Number(repeat.getAttribute('min'))),
        ),
      );
    });
    const isFull = rows.length >= maxRowsOf(repeat);
    const label = repeat.getAttribute('addLabel') ?? translator.say('wcf.form.add');
    repeat.textContent = '';
    for (const item of items) repeat.add(item);
    if (allows(repeat, 'addable'))
      repeat.add(button(repeat, 'add', label, { disabled: isFull || undefined }));
  }

  visit(root, { owner: expansion.model, prefix: '' });
  return lists;
}
