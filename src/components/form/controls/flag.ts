import type { Control, Field } from '../field.js';

function isOn({ element, path, value }: Field): boolean {
  if (!path) return element.getAttribute('selected') === 'true';
  // Databases and XML models hold flags as numbers and as text.
  return typeof value === 'string' ? /^(true|yes|on|y|t|1)$/i.test(value) : Boolean(value);
}

export const checkBox: Control = {
  prepare: (element) => element.setAttribute('selected', element.getAttribute('selected') ?? 'false'),
  entryOf: (field) => String(isOn(field)),
  display: ({ element }, entry) => element.setAttribute('selected', entry),
  read: ({ id }, input) => (input.has(`${id}.valid`) ? String(input.has(id)) : undefined),
  isBlank: (entry) => entry !== 'true',
  parse: (_field, entry) => entry === 'true',
  describe: (_field, entry) => (entry === 'true' ? '☑' : '☐'),
};

export const groupOf = ({ element, id }: Field): string => element.getAttribute('group-id') || id;

/** A radio button with a boolean of its own. */
export const radioButton: Control = {
  ...checkBox,
  prepare: (element, { id }) => element.setAttribute('group-id', element.getAttribute('group-id') || id),
  read(field, input) {
    if (!input.has(`${field.id}.valid`)) return undefined;
    return String(input.getAll(groupOf(field)).includes(field.id));
  },
};
