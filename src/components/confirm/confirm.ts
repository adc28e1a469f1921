import type {
  Component,
  ComponentContext,
  ComponentInstance,
  ComponentOptions,
} from '../../core/component.js';
import type { KnownComponent } from '../../core/inference.js';
import type { Context } from '../../core/context.js';
import { assertPlain } from '../../state/plain.js';
import type { Element } from '../../xml/dom.js';
import { assertOptions, COMPONENT_OPTIONS, type OptionList } from '../options.js';
import { eachElement } from '../form/elements.js';
import { form } from '../form/form.js';
import { holdForm } from '../form/host.js';
import { authoredId } from '../form/ids.js';

export interface ConfirmOptions<Data = unknown> extends Omit<ComponentOptions, 'id'> {
  /** Default: `confirmForm`. */
  id?: string;
  /** A form of your own, with the buttons `confirm.accept` and `confirm.cancel`, and an element with the id `body`. */
  xmlUri?: string;
  onAccept?(data: Data, context: Context): unknown;
  onCancel?(data: Data, context: Context): unknown;
}

export const CONFIRM_OPTIONS: OptionList<ConfirmOptions> = {
  ...COMPONENT_OPTIONS,
  id: 'text',
  xmlUri: 'text',
  onAccept: 'function',
  onCancel: 'function',
};

export interface Question<Data = unknown> {
  text: string;
  title?: string;
  /** The labels of the two buttons. */
  accept?: string;
  cancel?: string;
  /** Plain JSON, for `onAccept` and `onCancel`. It never passes through the client. */
  data?: Data;
}

/** What `context.component(id)` gives for a confirm dialog. */
export interface ConfirmApi<Data = unknown> {
  /** Shows the dialog. */
  ask(question: Question<Data>): void;
}

interface ConfirmState<Data> {
  question?: Question<Data>;
  /** Counts the questions, so that a Yes from an old page never answers a later one. */
  asked: number;
}

function answerOf(button: Element): 'accept' | 'cancel' | undefined {
  return /\.(accept|cancel)$/.exec(authoredId(button.getAttribute('id') ?? ''))?.[1] as
    'accept' | 'cancel' | undefined;
}

function fillIn(root: Element, question: Question, { translator }: ComponentContext): void {
  root.setAttribute('dialog', 'true');
  eachElement(root, (element) => {
    const answer = element.nodeName === 'button' && answerOf(element);
    if (answer)
      element.setAttribute(
        'label',
        question[answer] ?? element.getAttribute('label') ?? translator.say(`wcf.confirm.${answer}`),
      );
    else if (element.nodeName === 'title')
      element.setAttribute('value', question.title ?? translator.say('wcf.confirm.title'));
    else if (element.getAttribute('id') === 'body') element.textContent = question.text;
  });
}

function open<Data>(
  options: ConfirmOptions<Data>,
  page: Component,
  context: ComponentContext<ConfirmState<Data>>,
): ComponentInstance<ConfirmApi<Data>> {
  const { id, state, translator } = context;
  const dialog = holdForm(context, page, {
    adjust: (root) => fillIn(root, state.question ?? { text: '' }, context),
    isDefault: () => false,
  });

  const setQuestion = (question: Question<Data> | undefined): void => {
    const before = { ...state };
    context.onRollback(() => Object.assign(state, { question: undefined }, before));
    Object.assign(state, { question, asked: state.asked + 1 });
    context.page.setVisible(id, question !== undefined);
  };

  return {
    api: {
      ask(question) {
        assertPlain(question, 'question');
        setQuestion({ ...question, text: String(question.text) });
      },
    },
    render: (offer) => dialog.render({ ...offer, event: (name) => offer.event(name, state.asked) }),
    async handle({ name, data: asked }) {
      if (asked !== state.asked) return context.notify(translator.say('wcf.confirm.outdated'), 'error');
      const button = await dialog.findButton((candidate) => candidate.getAttribute('id') === name);
      const answer = button && answerOf(button);
      const data = state.question?.data as Data;
      if (answer) setQuestion(undefined);
      if (answer)
        await (answer === 'accept' ? options.onAccept : options.onCancel)?.(data, context.page.context);
      await dialog.press(name);
    },
  };
}

/** A question that must be answered before something is done. It is hidden until `ask` is called. */
export function confirm<Data = unknown, Id extends string = string>(
  options: ConfirmOptions<Data> & { id?: Id } = {},
): KnownComponent<ConfirmApi<Data>, Id> {
  assertOptions('confirm()', options, CONFIRM_OPTIONS);
  const { id = 'confirmForm', xmlUri = 'wcf:confirm.xml', visible = false } = options;
  const page = form({ id: `${id}.form`, xmlUri });
  const component: Component<ConfirmState<Data>, ConfirmApi<Data>> = {
    ...options,
    id,
    visible,
    appliesParams: true,
    parts: [page],
    initialState: () => ({ asked: 0 }),
    open: (context) => open(options, page, context),
  };
  return component;
}
