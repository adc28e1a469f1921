import type { CompleteControl, Control, ControlField } from '../../../core/control.js';
import type { Input } from '../../../core/input.js';
import { formatValue, InputError, parseLiteral, toLiteral } from '../../../format/index.js';
import { Element } from '../../../xml/dom.js';
import { isSet } from '../elements.js';
import { isRequired, UNCHANGED } from '../field.js';
import { Refusal } from '../refusal.js';
import { items, itemsOf, stampsOf, wasOffered } from './items.js';

/** Stands in an entry for an id that was not offered, which `parse` refuses. No browser can send it as text. */
const NOT_OFFERED = '\ud800refused';

function modelValues({ value }: ControlField): unknown[] {
  if (value === null || value === undefined) return [];
  return typeof value === 'object' && Symbol.iterator in value ? [...(value as Iterable<unknown>)] : [value];
}

function modelLiterals(field: ControlField): string[] {
  if (!field.path) return items(field).flatMap((item) => (item.preset ? item.literal : []));
  return modelValues(field).map((value) => toLiteral(field.type, value, field.format));
}

/** The id of the item that stands for a value which is not among the items. */
const keepId = ({ id }: ControlField): string => `${id}-keep`;

/** Input in another field has taken the model's value off the list. */
export const isStale = ({ element }: ControlField): boolean => isSet(element, 'stale');

/** The id of the blank item that is shown in place of such a value. */
const noneId = ({ id }: ControlField): string => `${id}-none`;

/** The author writes no items of a computed list, so we add the empty one. */
const mayBeEmptied = (field: ControlField): boolean =>
  isSet(field.element, 'clearable') && !items(field).some(({ literal }) => literal === '');

const emptyId = ({ id }: ControlField): string => `${id}-empty`;

function prependItem(list: Element, id: string, label: string, selected: boolean): void {
  const attrs = ['id', id, 'label', label, 'value', '', 'selected', String(selected)];
  list.insertBefore(new Element('listItem', attrs), list.firstChild);
}

function sentIds(field: ControlField, input: Input): readonly string[] | undefined {
  if (field.control.item === 'listItem') {
    return input.has(`${field.id}.valid`) ? input.getAll(field.id) : undefined;
  }
  const shown = items(field).filter(({ id }) => input.has(`${id}.valid`));
  if (shown.length === 0) return undefined;
  if (field.control.item === 'checkBox') return shown.flatMap(({ id }) => (input.has(id) ? id : []));
  return [...new Set(shown.map(({ group }) => group!))].flatMap((group) => input.getAll(group));
}

function literalsOf(field: ControlField, ids: readonly string[], stamps: string | undefined): string[] {
  const byId = new Map(items(field).map((item) => [item.id, item]));
  return ids.map((id) => {
    const item = byId.get(id);
    return item && wasOffered(item, stamps) ? item.literal : NOT_OFFERED;
  });
}

const enabledLiterals = (field: ControlField): Set<string> =>
  new Set(items(field).flatMap((item) => (item.enabled ? item.literal : [])));

function valueOf(field: ControlField, literal: string): unknown {
  try {
    return parseLiteral(field.type, literal, field.format);
  } catch (error) {
    // With no `type`, the type was only inferred from the model's value.
    if (error instanceof InputError && !field.declared.type) return literal;
    throw error;
  }
}

const labelOf = (field: ControlField, literal: string): string =>
  items(field).find((item) => item.literal === literal)?.label ?? literal;

const entryFor = (literals: readonly string[]): string => JSON.stringify([...new Set(literals)].sort());

/** A choice that has no items as children. Its entry is the chosen value's literal. */
export const anyChoice: CompleteControl = {
  kind: 'choice',
  entryOf: (field) => (field.path ? modelLiterals(field)[0] : field.element.getAttribute('value')) ?? '',
  display: ({ element }, entry) => element.setAttribute('value', entry),
  read: ({ id }, input) => input.get(id),
  isBlank: (entry) => entry === '',
  parse: (field, literal) => (literal === '' ? null : valueOf(field, literal)),
  describe: labelOf,
};

export const anyChoices: CompleteControl = {
  ...anyChoice,
  kind: 'choices',
  entryOf: (field) => entryFor(modelLiterals(field)),
  read: ({ id }, input) => (input.has(`${id}.valid`) ? entryFor(input.getAll(id)) : undefined),
  isBlank: (entry) => entry === '[]',
  parse: (field, entry) => (JSON.parse(entry) as string[]).map((literal) => valueOf(field, literal)),
  describe: (field, entry) =>
    (JSON.parse(entry) as string[]).map((literal) => labelOf(field, literal)).join(', '),
};

const withItems = {
  item: 'listItem',
  prepare(list, { id }) {
    const path = list.getAttribute('modelReference');
    for (const item of itemsOf(list)) {
      if (path || !isSet(item, 'selected')) item.setAttribute('selected', 'false');
      if (item.nodeName === 'radioButton' && !item.getAttribute('group-id'))
        item.setAttribute('group-id', id);
      if (item.nodeName !== 'listItem' && isSet(list, 'disabled')) item.setAttribute('disabled', 'true');
    }
  },
  memo: stampsOf,
} satisfies Partial<Control>;

/** Its entry is the chosen item's literal. */
export const singleChoice: CompleteControl = {
  ...anyChoice,
  ...withItems,
  entryOf: (field) => modelLiterals(field)[0] ?? '',
  display(field, literal) {
    const { element, type, format } = field;
    const all = items(field);
    const elements = itemsOf(element);
    const index = all.findIndex((item) => item.literal === literal && !item.hidden);
    if (!field.path) for (const item of elements) item.setAttribute('selected', 'false');
    elements[index]?.setAttribute('selected', 'true');
    if (field.control.item !== 'listItem') return;
    const isModels =
      !isStale(field) && literal === modelLiterals(field)[0] && !all.some((item) => item.literal === literal);
    const label = isModels ? formatValue(type, field.value, format) : '';
    const offersEmpty = mayBeEmptied(field) && !isRequired(field);
    const showsEmpty = offersEmpty && index < 0 && label === '';
    // A browser would choose the first item by itself, and so change the value.
    if (index < 0 && !showsEmpty)
      prependItem(element, isStale(field) ? noneId(field) : keepId(field), label, true);
    if (offersEmpty) prependItem(element, emptyId(field), '', showsEmpty);
  },
  read(field, input, stamps) {
    const ids = sentIds(field, input);
    // A browser sends nothing for a chosen item that is disabled.
    if (!ids || ids.length === 0) return undefined;
    if (ids.length > 1) return NOT_OFFERED;
    if (ids[0] === emptyId(field) && mayBeEmptied(field)) return '';
    if (ids[0] === noneId(field)) return isStale(field) ? '' : UNCHANGED;
    return ids[0] === keepId(field) ? UNCHANGED : literalsOf(field, ids, stamps)[0];
  },
  peek: (field, literal) => (literal === NOT_OFFERED || literal === '' ? null : valueOf(field, literal)),
  parse(field, literal) {
    if (literal === '' && (isStale(field) || mayBeEmptied(field))) return null;
    if (!enabledLiterals(field).has(literal)) throw new Refusal('wcf.form.notOffered');
    return valueOf(field, literal);
  },
};

/** Its entry is the JSON array of the chosen literals, of those items that the user can change. */
export const multipleChoice: CompleteControl = {
  ...anyChoices,
  ...withItems,
  entryOf(field) {
    const enabled = enabledLiterals(field);
    return entryFor(modelLiterals(field).filter((literal) => enabled.has(literal)));
  },
  display(field, entry) {
    const [chosen, held] = [new Set(JSON.parse(entry) as string[]), new Set(modelLiterals(field))];
    const elements = itemsOf(field.element);
    items(field).forEach(({ literal, enabled }, index) => {
      elements[index]!.setAttribute('selected', String((enabled ? chosen : held).has(literal)));
    });
  },
  read(field, input, stamps) {
    const ids = sentIds(field, input);
    return ids && entryFor(literalsOf(field, ids, stamps));
  },
  peek: (field, entry) =>
    (JSON.parse(entry) as string[]).flatMap((literal) =>
      literal === NOT_OFFERED ? [] : [valueOf(field, literal)],
    ),
  /** Values that stay keep their order, those that the user could not untick included. */
  parse(field, entry) {
    const chosen = new Set(JSON.parse(entry) as string[]);
    const enabled = enabledLiterals(field);
    for (const literal of chosen) if (!enabled.has(literal)) throw new Refusal('wcf.form.notOffered');
    const before = field.path ? modelLiterals(field) : [];
    const kept = modelValues(field).filter(
      (_, index) => chosen.has(before[index]!) || !(enabled.has(before[index]!) || isStale(field)),
    );
    const added = [...enabled].filter((literal) => chosen.has(literal) && !before.includes(literal));
    const values = [...kept, ...added.map((literal) => valueOf(field, literal))];
    return field.value instanceof Set ? new Set(values) : values;
  },
};

const LIST: Control = { item: 'listItem', attributes: { rows: ['count', 'The height, in lines'] } };

export const CHOICE_CONTROLS: Record<string, Control> = {
  listBox1: { ...LIST, kind: 'choice', about: 'A list to choose one value from' },
  listBoxN: { ...LIST, kind: 'choices', about: 'A list to choose several values from' },
  radioButtons: { item: 'radioButton', kind: 'choice', about: 'Buttons to choose one value from' },
  checkBoxes: { item: 'checkBox', kind: 'choices', about: 'Boxes to choose several values from' },
};
