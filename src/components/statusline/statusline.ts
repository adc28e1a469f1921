import type { ComponentOptions } from '../../core/component.js';
import type { KnownComponent } from '../../core/inference.js';
import type { Dynamic } from '../../core/context.js';
import { WcfError } from '../../errors.js';
import { element } from '../../xml/dom.js';
import { assertOptions, COMPONENT_OPTIONS, type OptionList } from '../options.js';
import { translated } from '../command.js';

export interface StatuslineOptions extends Omit<ComponentOptions, 'id'> {
  /** Default: `statusline`. */
  id?: string;
  /** `text` gives the words with no markup around them. Default: `html`. */
  format?: 'html' | 'text';
  /** `false` keeps the notices until new ones come. */
  clear?: boolean;
  /** Shown while there is no notice. It may be `fmt:KEY`. */
  text?: Dynamic<string>;
}

export const STATUSLINE_OPTIONS: OptionList<StatuslineOptions> = {
  ...COMPONENT_OPTIONS,
  id: 'text',
  format: 'text',
  clear: 'boolean',
  text: 'dynamic',
};

/** The place in a page where the notices of `context.notify` appear. */
export function statusline<Id extends string = 'statusline'>(
  options: StatuslineOptions & { id?: Id } = {},
): KnownComponent<object, Id> {
  assertOptions('statusline()', options, STATUSLINE_OPTIONS);
  const { id = 'statusline', format = 'html', clear = true } = options;
  if (format !== 'html' && format !== 'text') {
    const reason = `The format of the status line "${id}" must be "html" or "text", not "${String(format)}"`;
    throw new WcfError('WCF_COMPONENT_INVALID', reason);
  }
  return {
    ...options,
    id,
    appliesParams: true,
    showsNotices: true,
    open: (context) => ({
      async render() {
        const notices = context.page.takeNotices(!clear);
        const idleText =
          notices.length === 0 && translated(context, String((await context.resolve(options.text)) ?? ''));
        const messages = notices.map(({ kind, text }) => element('status-message', { kind }, text));
        return element('status-line', { format }, messages, idleText);
      },
    }),
  };
}
