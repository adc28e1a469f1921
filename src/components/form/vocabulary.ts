const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

export const BUTTONS = words('button imgButton');

/** Controls whose children are their items. */
export const CHOICES = words('listBox1 listBoxN radioButtons checkBoxes');

export const ITEMS = words('listItem radioButton checkBox');

export const INPUTS: ReadonlySet<string> = new Set([
  ...words('textField textArea password checkBox radioButton fileUpload'),
  ...CHOICES,
]);

/** Every element of ours that gets an id. Any other is HTML. */
export const ELEMENTS: ReadonlySet<string> = new Set([
  ...words('xform title subtitle text buttons multicolumn column manual twocolumn skip label listItem'),
  ...words('errorElement xtabbed xpanel xtable xtree repeat'),
  ...INPUTS,
  ...BUTTONS,
]);
