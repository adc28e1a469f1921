import type { CompleteControl, Control, ControlField } from '../../../core/control.js';

function isOn({ element, path, value }: ControlField): boolean {
  if (!path) return element.getAttribute('selected') === 'true';
  // Databases and XML models hold flags as numbers and as text.
  return typeof value === 'string' ? /^(true|yes|on|y|t|1)$/i.test(value) : Boolean(value);
}

export const anyFlag: CompleteControl = {
  kind: 'flag',
  attributes: { selected: ['flag', 'Chosen at first, in a field with no path'] },
  prepare: (element) => element.setAttribute('selected', element.getAttribute('selected') ?? 'false'),
  entryOf: (field) => String(isOn(field)),
  display: ({ element }, entry) => element.setAttribute('selected', entry),
  read: ({ id }, input) => (input.has(`${id}.valid`) ? String(input.has(id)) : undefined),
  isBlank: (entry) => entry !== 'true',
  parse: (_field, entry) => entry === 'true',
  describe: (_field, entry) => (entry === 'true' ? '☑' : '☐'),
};

const groupOf = ({ element, id }: ControlField): string => element.getAttribute('group-id') || id;

const radioButton: Control = {
  kind: 'flag',
  about: 'A boolean in a group, or an item of radioButtons',
  attributes: { 'group-id': ['text', 'Only one button of a group is on'] },
  group: groupOf,
  prepare: (element, { id }) => element.setAttribute('group-id', element.getAttribute('group-id') || id),
  read(field, input) {
    if (!input.has(`${field.id}.valid`)) return undefined;
    return String(input.getAll(groupOf(field)).includes(field.id));
  },
};

export const FLAG_CONTROLS: Record<string, Control> = {
  checkBox: { kind: 'flag', about: 'A boolean, or an item of checkBoxes' },
  radioButton,
};
