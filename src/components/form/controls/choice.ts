import type { Input } from '../../../dispatch/input.js';
import { formatValue, InputError, parseLiteral, toLiteral } from '../../../format/index.js';
import { hash } from '../../../state/fingerprint.js';
import { Element } from '../../../xml/dom.js';
import { isElement, isSet } from '../elements.js';
import { UNCHANGED, type Control, type Field } from '../field.js';
import { literalOf } from '../literals.js';
import { messages } from '../messages.js';
import { Refusal } from '../refusal.js';
import { ITEMS } from '../vocabulary.js';

// The entry of a choice is the JSON array of the chosen values, as literals. It holds null for an id that was
// not offered, which `parse` refuses.
type Chosen = (string | null)[];

interface Item {
  element: Element;
  id: string;
  literal: string;
  enabled: boolean;
}

export function itemsOf(list: Element): Element[] {
  const items: Element[] = [];
  for (const node of list.nodes) {
    if (!isElement(node)) continue;
    if (ITEMS.has(node.nodeName)) items.push(node);
    else if (!isSet(node, 'hidden')) items.push(...itemsOf(node));
  }
  return items;
}

const itemsByField = new WeakMap<Field, Item[]>();

function items(field: Field): Item[] {
  let found = itemsByField.get(field);
  if (found) return found;
  const { type, format } = field;
  const typed = (field.element.getAttribute('type') ?? 'string') !== 'string';
  found = itemsOf(field.element).map((element) => {
    const text = element.getAttribute('value') ?? '';
    // `1.0` and `1` are one value of a number, and must match the model alike.
    const literal =
      typed && !/^[1-9]\d{0,8}$/.test(text)
        ? toLiteral(type, literalOf(element, 'value', type, format), format)
        : text;
    const enabled = !isSet(element, 'disabled') && !isSet(element, 'hidden');
    return { element, id: element.getAttribute('id')!, literal, enabled };
  });
  itemsByField.set(field, found);
  return found;
}

/** Stands for an item's id together with its value, so that an id which has come to mean another value is refused. */
const stampOf = ({ id, literal }: Item): string => hash(`${id}\n${literal}`).slice(0, 4);

function wasOffered(item: Item, memo: string | undefined): boolean {
  if (!item.enabled || memo === undefined) return item.enabled;
  const stamp = stampOf(item);
  for (let at = memo.indexOf(stamp); at >= 0; at = memo.indexOf(stamp, at + 1)) if (at % 4 === 0) return true;
  return false;
}

function modelValues({ value }: Field): unknown[] {
  if (value === null || value === undefined) return [];
  return typeof value === 'object' && Symbol.iterator in value ? [...(value as Iterable<unknown>)] : [value];
}

function modelLiterals(field: Field): string[] {
  if (!field.path)
    return items(field).flatMap((item) => (isSet(item.element, 'selected') ? item.literal : []));
  return modelValues(field).map((value) => toLiteral(field.type, value, field.format));
}

/** The id of the item that stands for a value which is not among the items. */
const keepId = ({ id }: Field): string => `${id}-keep-`;

function sentIds(field: Field, input: Input): readonly string[] | undefined {
  if (field.element.nodeName.startsWith('listBox')) {
    return input.has(`${field.id}.valid`) ? input.getAll(field.id) : undefined;
  }
  const shown = items(field).filter(({ id }) => input.has(`${id}.valid`));
  if (shown.length === 0) return undefined;
  if (field.element.nodeName === 'checkBoxes') return shown.flatMap(({ id }) => (input.has(id) ? id : []));
  const groups = new Set(shown.map(({ element }) => element.getAttribute('group-id') || field.id));
  return [...groups].flatMap((group) => input.getAll(group));
}

function chosenFrom(field: Field, ids: readonly string[], memo: string | undefined): Chosen {
  const byId = new Map(items(field).map((item) => [item.id, item]));
  return ids.map((id) => {
    const item = byId.get(id);
    return item && wasOffered(item, memo) ? item.literal : null;
  });
}

function valueOf(field: Field, literal: string | null): unknown {
  if (literal === null || !items(field).some((item) => item.enabled && item.literal === literal)) {
    throw new Refusal(messages.notOffered);
  }
  try {
    return parseLiteral(field.type, literal, field.format);
  } catch (error) {
    // With no `type`, the type was only inferred from the model's value.
    if (error instanceof InputError && !field.element.hasAttribute('type')) return literal;
    throw error;
  }
}

function markSelected(field: Field, chosen: Chosen, limit: number): number {
  const wanted = new Set(chosen);
  let count = 0;
  for (const { element, literal } of items(field)) {
    const selected = count < limit && wanted.has(literal) && !isSet(element, 'hidden');
    if (selected) count++;
    element.setAttribute('selected', String(selected));
    if (element.nodeName === 'radioButton' && !element.getAttribute('group-id'))
      element.setAttribute('group-id', field.id);
    if (element.nodeName !== 'listItem' && isSet(field.element, 'disabled'))
      element.setAttribute('disabled', 'true');
  }
  return count;
}

const shared = {
  memo: (field) =>
    items(field).reduce((stamps, item) => (item.enabled ? stamps + stampOf(item) : stamps), ''),
  isBlank: (entry) => entry === '[]' || entry === '[""]',
  describe: (field, entry) =>
    (JSON.parse(entry) as string[])
      .map(
        (literal) =>
          items(field)
            .find((item) => item.literal === literal)
            ?.element.getAttribute('label') ?? literal,
      )
      .join(', '),
} satisfies Partial<Control>;

export const singleChoice: Control = {
  ...shared,
  entryOf: (field) => JSON.stringify([modelLiterals(field)[0] ?? '']),
  display(field, entry) {
    const { element, type, format } = field;
    const [literal] = JSON.parse(entry) as Chosen;
    if (markSelected(field, [literal ?? null], 1) > 0 || element.nodeName !== 'listBox1') return;
    // A browser would choose the first item by itself, and so change the value.
    const isModels =
      literal === modelLiterals(field)[0] && !items(field).some((item) => item.literal === literal);
    const label = isModels ? formatValue(type, field.value, format) : '';
    const keep = new Element('listItem', [
      'id',
      keepId(field),
      'label',
      label,
      'value',
      '',
      'selected',
      'true',
    ]);
    element.insertBefore(keep, element.firstChild);
  },
  read(field, input, memo) {
    const ids = sentIds(field, input);
    // A browser sends nothing for a chosen item that is disabled.
    if (!ids || ids.length === 0) return undefined;
    if (ids.length > 1) return '[null]';
    return ids[0] === keepId(field) ? UNCHANGED : JSON.stringify(chosenFrom(field, ids, memo));
  },
  parse: (field, entry) => valueOf(field, (JSON.parse(entry) as Chosen)[0] ?? null),
};

const sorted = (chosen: Chosen): string => JSON.stringify([...new Set(chosen)].sort());

const enabledLiterals = (field: Field): Set<string> =>
  new Set(items(field).flatMap((item) => (item.enabled ? item.literal : [])));

export const multipleChoice: Control = {
  ...shared,
  // Only what the user can change is part of the entry.
  entryOf(field) {
    const enabled = enabledLiterals(field);
    return sorted(modelLiterals(field).filter((literal) => enabled.has(literal)));
  },
  display(field, entry) {
    const enabled = enabledLiterals(field);
    const fixed = modelLiterals(field).filter((literal) => !enabled.has(literal));
    markSelected(field, [...(JSON.parse(entry) as Chosen), ...fixed], Infinity);
  },
  read(field, input, memo) {
    const ids = sentIds(field, input);
    return ids && sorted(chosenFrom(field, ids, memo));
  },
  /** Values that stay keep their order, those that the user could not untick included. */
  parse(field, entry) {
    const chosen = new Set(JSON.parse(entry) as Chosen);
    const enabled = enabledLiterals(field);
    for (const literal of chosen) if (!enabled.has(literal!)) throw new Refusal(messages.notOffered);
    const before = field.path ? modelLiterals(field) : [];
    const kept = modelValues(field).filter(
      (_, index) => chosen.has(before[index]!) || !enabled.has(before[index]!),
    );
    const added = [...enabled].filter((literal) => chosen.has(literal) && !before.includes(literal));
    const values = [...kept, ...added.map((literal) => valueOf(field, literal))];
    return field.value instanceof Set ? new Set(values) : values;
  },
};
