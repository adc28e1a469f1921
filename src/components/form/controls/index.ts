import type { Control } from '../field.js';
import { multipleChoice, singleChoice } from './choice.js';
import { checkBox, radioButton } from './flag.js';
import { password, textArea, textField } from './text.js';
import { fileUpload } from './upload.js';

/** The controls that take input, by element name. */
export const CONTROLS: ReadonlyMap<string, Control> = new Map(
  Object.entries({
    textField,
    textArea,
    password,
    fileUpload,
    checkBox,
    radioButton,
    listBox1: singleChoice,
    radioButtons: singleChoice,
    listBoxN: multipleChoice,
    checkBoxes: multipleChoice,
  }),
);
