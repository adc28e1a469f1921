/** Input that a control does not take. The message's {0} is the field's label, and `args` follow. */
export class Refusal extends Error {
  readonly template: string;
  readonly args: string[];
  /** The author's own message, with the same arguments. */
  authorText: string | undefined;

  constructor(template: string, ...args: string[]) {
    super(template);
    this.template = template;
    this.args = args;
  }
}
