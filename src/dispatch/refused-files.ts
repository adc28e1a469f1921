import { defineMessages } from '../i18n/messages.js';
import type { Upload } from '../state/uploads.js';
import type { Submit } from './input.js';
import type { Visit } from './visit.js';

const messages = defineMessages('page', {
  fileTooLarge: {
    en: '“{0}” is too large, so nothing was saved. The files that are sent together may have at most {1} bytes.',
    de: '„{0}“ ist zu groß, daher wurde nichts gespeichert. Gemeinsam gesendete Dateien dürfen höchstens {1} Bytes haben.',
    fr: '« {0} » est trop volumineux : rien n’a été enregistré. Les fichiers envoyés ensemble sont limités à {1} octets.',
    es: '«{0}» es demasiado grande y no se guardó nada. Los archivos enviados a la vez pueden sumar {1} bytes como máximo.',
  },
});

/** The files of a submit that went past the limit `uploadSize`. */
export const refusedFilesOf = ({ files }: Submit): Set<Upload> =>
  new Set([...(files?.values() ?? [])].filter(({ pastLimit }) => pastLimit !== undefined));

export function reportRefusedFile({ context, translator }: Visit, { name, pastLimit }: Upload): void {
  context.notify(
    translator.say(messages.fileTooLarge, name, pastLimit!.toLocaleString(context.locale)),
    'error',
  );
}
