/**
 * What an attribute holds: plain `text`; a `flag`; a `condition`, which is a flag or an expression; `computed`
 * text, which may be an expression; an `expression`, bare or not; a `count`; a field's `type`; or one of a list.
 */
export type Value = 'text' | 'flag' | 'condition' | 'computed' | 'expression' | 'count' | 'type' | string[];

/** What it holds, and the line that an editor shows. */
export type Attribute = [value: Value, about: string];
export type Attributes = Record<string, Attribute>;

export interface ElementEntry {
  about: string;
  /** Beside `COMMON`. */
  attributes: Attributes;
}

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
const TYPED_IN: Attributes = {
  ...CONTROL,
  min: ['text', 'The least value, as 1234.5 or 2024-03-01'],
  max: ['text', 'The greatest value, as 1234.5 or 2024-03-01'],
  minlength: ['count', 'The fewest characters'],
  maxlength: ['count', 'The most characters'],
  pattern: ['text', 'A regular expression that the whole text must match'],
  placeholder: ['text', 'An example, shown while the field is empty'],
  autocomplete: ['text', 'As in HTML'],
};
const SIZE: Attributes = { size: ['count', 'The width, in characters'] };
const ROWS: Attributes = { rows: ['count', 'The height, in lines'] };
const SELECTED: Attributes = { selected: ['flag', 'Chosen at first, in a field with no path'] };
const CHOICE: Attributes = {
  ...CONTROL,
  items: ['expression', 'The list that gives the items'],
  itemValue: ['expression', "An item's value: a path or an expression on the item"],
  itemLabel: ['expression', "An item's text: a path or an expression on the item"],
};
const BUTTON: Attributes = {
  ...LABEL,
  ...FOCUS,
  action: [['validate', 'revert', 'none'], 'Checks and writes the fields, or drops what was typed'],
  actionReference: ['text', 'A method of the model, or an action of the page'],
  forward: ['text', 'The page to go to'],
  hide: ['flag', 'Hides the form'],
  successAttr: ['text', 'A name that is true for the next page'],
  primary: ['flag', 'Shown as the main button'],
};
const EMBEDDED: Attributes = {
  ...BOUND,
  selmode: ['text', 'How rows are selected, such as single or multi'],
  border: ['text', 'The width of the border'],
  width: ['text', 'The width'],
};

const entry = (about: string, ...sets: Attributes[]): ElementEntry => ({
  about,
  attributes: Object.assign({}, ...sets) as Attributes,
});

/** The elements of a form, for `wcf check` and the XML Schema. Any other is HTML. */
export const VOCABULARY: ReadonlyMap<string, ElementEntry> = new Map(
  Object.entries({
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
    xtable: entry('An array, as a table', EMBEDDED, { pagesize: ['count', 'The rows on a page'] }),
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
    textField: entry('A line of text, a number or a date', TYPED_IN, SIZE, {
      calendar: ['text', 'With "true", it offers a date picker'],
    }),
    textArea: entry('Several lines of text', TYPED_IN, ROWS, {
      cols: ['count', 'The width, in characters'],
      wrap: ['text', 'As in HTML'],
    }),
    password: entry('Text that is never shown or sent back', TYPED_IN, SIZE),
    checkBox: entry('A boolean, or an item of checkBoxes', CONTROL, SELECTED),
    radioButton: entry('A boolean in a group, or an item of radioButtons', CONTROL, SELECTED, {
      'group-id': ['text', 'Only one button of a group is on'],
    }),
    listBox1: entry('A list to choose one value from', CHOICE, ROWS),
    listBoxN: entry('A list to choose several values from', CHOICE, ROWS),
    radioButtons: entry('Buttons to choose one value from', CHOICE),
    checkBoxes: entry('Boxes to choose several values from', CHOICE),
    listItem: entry('An item of a list', LABEL, SELECTED, {
      value: ['computed', 'Its value, as 1234.5 or 2024-03-01'],
    }),
    fileUpload: entry('A file', CONTROL, {
      type: ['text', 'Ignored'],
      maxlength: ['count', 'The greatest size, in bytes'],
      accept: ['text', 'The endings or media types that are taken'],
      as: ['text', 'With "path", a temporary file is written in place of the content'],
    }),
    button: entry('A button', BUTTON),
    imgButton: entry('A button that is an image', BUTTON, { src: ['text', 'The image'] }),
  }),
);

/** All that an element of ours takes; nothing for any other. */
export function attributesOf(name: string): ReadonlyMap<string, Attribute> {
  const own = VOCABULARY.get(name)?.attributes;
  return new Map(own && Object.entries({ ...COMMON, ...own }));
}
