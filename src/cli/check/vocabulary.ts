import { createControls } from '../../components/form/controls/index.js';
import type { Controls } from '../../components/form/vocabulary.js';
import type { CompleteControl, ControlAttribute } from '../../core/control.js';

export type Value = ControlAttribute[0];
type Attributes = Readonly<Record<string, ControlAttribute>>;

interface ElementEntry {
  about: string;
  attributes: ReadonlyMap<string, ControlAttribute>;
  control?: CompleteControl;
}

/** The elements of a form, for `wcf check` and the XML Schema. Any other is HTML. */
export type Vocabulary = ReadonlyMap<string, ElementEntry>;

const COMMON: Attributes = {
  id: ['text', "$id stands for the component's id"],
  role: ['text', 'Only users with this role get the element'],
  hidden: ['condition', 'Hides the element and all in it'],
  disabled: ['condition', 'Disables the element and all in it'],
  handler: ['text', 'The name of code that changes the element in each request'],
  bundle: ['text', 'The bundle for fmt: keys, here and below'],
  class: ['text', 'CSS classes'],
  style: ['text', 'CSS'],
  title: ['text', 'A tooltip'],
};

const LABEL: Attributes = { label: ['computed', 'The text that names it'] };
const TEXT: Attributes = { value: ['computed', 'The text, in place of the content'] };
const BOUND: Attributes = { modelReference: ['text', 'A path in the model, such as a.b or a[0]'] };
const FOCUS: Attributes = {
  tabindex: ['text', 'Its place in the order of the Tab key'],
  accesskey: ['text', 'A keyboard shortcut'],
};
const TYPED: Attributes = {
  ...LABEL,
  ...BOUND,
  ...TEXT,
  hint: ['computed', 'Help that stands beside the control'],
  type: ['type', 'How the value is shown and read'],
  format: ['text', 'A number or date pattern, such as #,##0.00 or dd.MM.yyyy'],
};
const CONTROL: Attributes = {
  ...TYPED,
  ...FOCUS,
  value: ['computed', "An item's value, or that of a field with no path"],
  required: ['condition', 'It may not be left empty'],
  readonly: ['condition', 'It is shown, but cannot be changed'],
  constraint: ['expression', 'Must be true of the values that are about to be written'],
  message: ['text', 'Shown when a constraint is broken. {0} is the label, {1} the bound'],
  bookmark: ['flag', 'false keeps the value out of bookmarks'],
  as: [['Date', 'string', 'number'], 'The kind of value that a date is written as'],
};
const ITEMS: Attributes = {
  items: ['expression', 'The list that gives the items'],
  itemValue: ['expression', "An item's value: a path or an expression on the item"],
  itemLabel: ['expression', "An item's text: a path or an expression on the item"],
};
const BUTTON: Attributes = {
  ...LABEL,
  ...FOCUS,
  action: [
    ['validate', 'revert', 'delete', 'none'],
    'Checks and writes the fields, drops what was typed, or deletes the record',
  ],
  actionReference: ['text', 'A method of the model, or an action of the page'],
  forward: ['text', 'The page to go to'],
  hide: ['flag', 'Hides the form'],
  successAttr: ['text', 'A name that is true for the next page'],
  primary: ['flag', 'Shown as the main button'],
};
const EMBEDDED: Attributes = {
  ...BOUND,
  selectionMode: ['text', 'How rows are selected, such as single or multi'],
  selmode: ['text', 'Another spelling of selectionMode'],
  border: ['text', 'The width of the border'],
  width: ['text', 'The width'],
};

const entry = (about: string, ...sets: Attributes[]): ElementEntry => ({
  about,
  attributes: new Map([COMMON, ...sets].flatMap((set) => Object.entries(set))),
});

const OTHER_ELEMENTS = {
  xform: entry('A form, or a group within one', {
    style: [['twocolumn', 'nested', 'twocolumn-omit-table', 'manual'], 'The layout'],
    width: ['text', 'The width'],
    dialog: ['flag', 'It asks a question, and takes the focus'],
  }),
  title: entry('A heading', TEXT),
  subtitle: entry('A lesser heading', TEXT),
  text: entry('A paragraph', TEXT),
  buttons: entry('A row of buttons'),
  multicolumn: entry('Columns side by side'),
  column: entry('One column of a multicolumn'),
  manual: entry('Switches to your own HTML'),
  twocolumn: entry('Switches to labels beside controls'),
  skip: entry('Only its children show'),
  xtabbed: entry('Tabs', { validate: ['flag', 'A change of tab checks and writes the fields in view'] }),
  xpanel: entry('One tab', LABEL, { current: ['flag', 'In front at first'] }),
  xtable: entry('An array, as a table', EMBEDDED, {
    pageSize: ['count', 'The rows on a page'],
    pagesize: ['count', 'Another spelling of pageSize'],
  }),
  xtree: entry('Nested objects, as a tree', EMBEDDED),
  repeat: entry('Its controls, once for each element of an array', LABEL, BOUND, {
    min: ['count', 'The fewest elements'],
    max: ['count', 'The most elements'],
    create: ['text', 'A method of the model that makes a new element'],
    addLabel: ['text', 'The text of the button that adds an element'],
    addable: ['flag', 'Elements may be added'],
    removable: ['flag', 'Elements may be removed'],
    movable: ['flag', 'Elements may be moved'],
  }),
  errorElement: entry('Shows the error that code sets on its id'),
  'error-message': entry('The first error'),
  'error-list': entry('All errors'),
  param: entry("Sets its parent's attribute from a render parameter", {
    name: ['text', 'The parameter'],
    attr: ['text', 'The attribute'],
  }),
  label: entry('A value that is only shown', TYPED, {
    'default-value': ['text', 'Shown when the value is empty'],
  }),
  listItem: entry('An item of a list', LABEL, {
    selected: ['flag', 'Chosen at first, in a field with no path'],
    value: ['computed', 'Its value, as 1234.5 or 2024-03-01'],
  }),
  button: entry('A button', BUTTON),
  imgButton: entry('A button that is an image', BUTTON, { src: ['text', 'The image'] }),
};

export function vocabularyOf(controls: Controls): Vocabulary {
  const vocabulary = new Map(Object.entries(OTHER_ELEMENTS));
  for (const [name, control] of controls) {
    const { about = 'A control', item, attributes = {} } = control;
    vocabulary.set(name, { ...entry(about, CONTROL, item ? ITEMS : {}, attributes), control });
  }
  return vocabulary;
}

/** With only the built-in controls. */
export const VOCABULARY = vocabularyOf(createControls());

/** All that an element of ours takes; nothing for any other. */
export const attributesOf = (name: string, vocabulary: Vocabulary): ElementEntry['attributes'] =>
  vocabulary.get(name)?.attributes ?? new Map();
