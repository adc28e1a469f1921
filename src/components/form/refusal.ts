import type { Message } from '../../i18n/messages.js';

/** Input that a control does not take. The message's {0} is the field's label, and `args` follow. */
export class Refusal extends Error {
  readonly template: Message;
  readonly args: string[];
  /** The author's own message, with the same arguments. */
  authorText: string | undefined;

  constructor(template: Message, ...args: string[]) {
    super(template.key);
    this.template = template;
    this.args = args;
  }
}
