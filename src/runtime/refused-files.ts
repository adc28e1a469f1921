import type { Upload } from '../state/uploads.js';
import type { Submit } from './input.js';
import type { Visit } from './visit.js';

/** The files of a submit that went past the limit `uploadSize`. */
export const refusedFilesOf = ({ files }: Submit): Set<Upload> =>
  new Set([...(files?.values() ?? [])].filter(({ pastLimit }) => pastLimit !== undefined));

export function reportRefusedFile({ context, translator }: Visit, { name, pastLimit }: Upload): void {
  context.notify(
    translator.say('wcf.page.fileTooLarge', name, pastLimit!.toLocaleString(context.locale)),
    'error',
  );
}
