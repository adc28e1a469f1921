import type { Translator } from '../../i18n/bundles.js';
import { element, type Element } from '../../xml/dom.js';
import { eachElement } from '../form/elements.js';
import { authoredId } from '../form/ids.js';
import { BUTTONS } from '../form/vocabulary.js';

const ACTIONS = {
  back: 'onBack',
  next: 'onNext',
  finish: 'onFinish',
  ok: 'onOk',
  cancel: 'onCancel',
} as const;

export type Move = keyof typeof ACTIONS;

const MOVES = Object.keys(ACTIONS) as Move[];

export const isWizardAction = (name: string): boolean => MOVES.some((move) => ACTIONS[move] === name);

function moveById(button: Element, formId: string): Move | undefined {
  const id = authoredId(button.getAttribute('id') ?? '');
  return MOVES.find((move) => id === `${formId}.${move}`);
}

/** What a button does. Its action counts before its id, as real forms give a Finish button the id `cancel`. */
export function moveOf(button: Element, formId: string): Move | undefined {
  return (
    MOVES.find((move) => ACTIONS[move] === button.getAttribute('actionReference')) ?? moveById(button, formId)
  );
}

export interface Position {
  isFirst: boolean;
  isLast: boolean;
  finishButton: boolean;
}

function isShown(move: Move, { isFirst, isLast, finishButton }: Position): boolean {
  const isOnly = isFirst && isLast;
  return {
    back: !isFirst,
    next: !isLast,
    finish: !isOnly && (isLast || finishButton),
    ok: isOnly,
    cancel: true,
  }[move];
}

/** Hides the buttons that do not belong at this position. A form that has none of them gets them all. */
export function placeButtons(
  root: Element,
  formId: string,
  position: Position,
  translator: Translator,
): void {
  const buttons: Element[] = [];
  eachElement(root, (node) => BUTTONS.has(node.nodeName) && moveOf(node, formId) && buttons.push(node));
  if (buttons.length === 0) {
    for (const move of MOVES) {
      const [id, label] = [`${formId}.${move}`, translator.say(`wcf.wizard.${move}`)];
      buttons.push(
        element('button', {
          id,
          label,
          action: move === 'cancel' ? 'revert' : 'validate',
          actionReference: ACTIONS[move],
        }),
      );
    }
    root.appendChild(element('buttons', { id: `${formId}.wizard-buttons` }, buttons));
  }
  for (const button of buttons) {
    const move = moveById(button, formId);
    if (move && !isShown(move, position)) button.setAttribute('hidden', 'true');
  }
}
