import { readFile, stat } from 'node:fs/promises';
import type { CompleteControl, Control, ControlContext, ControlField } from '../../../core/control.js';
import { Refusal } from '../refusal.js';
import { isAccepted } from './accept.js';

/** What a `fileUpload` writes into the model. */
export interface UploadedFile {
  /** With no folder part. */
  name: string;
  /** The media type that the browser gave. */
  type: string;
  size: number;
  content: Buffer;
}

/** The entry. A file that was refused has no id, and so is not kept. */
interface Described extends Omit<UploadedFile, 'content'> {
  id?: string;
  pastLimit?: number;
}

function refusalOf({ element, format }: ControlField, file: Described): Refusal | undefined {
  const limit = Math.min(Number(element.getAttribute('maxlength') || Infinity), file.pastLimit ?? Infinity);
  if (file.size > limit)
    return new Refusal('wcf.form.fileTooLarge', file.name, limit.toLocaleString(format.locale));
  if (file.pastLimit !== undefined)
    return new Refusal('wcf.form.filesTooLarge', file.name, file.pastLimit.toLocaleString(format.locale));
  const accept = element.getAttribute('accept');
  return accept && !isAccepted(accept, file)
    ? new Refusal('wcf.form.fileType', file.name, accept)
    : undefined;
}

function nameInModel({ value }: ControlField): string {
  if (value === null || value === undefined || value === '') return '';
  return typeof value === 'string' ? value : String((value as { name?: unknown }).name ?? '…');
}

export const anyFile: CompleteControl = {
  kind: 'file',
  attributes: {
    type: ['text', 'Ignored'],
    maxlength: ['count', 'The greatest size, in bytes'],
    accept: ['text', 'The endings or media types that are taken'],
    as: ['text', 'With "path", a temporary file is written in place of the content'],
  },
  entryOf: (field) => (nameInModel(field) ? JSON.stringify({ name: nameInModel(field) }) : ''),
  display(field, entry, typed) {
    const file = typed ? (JSON.parse(entry) as Described) : undefined;
    const name = file?.id ? file.name : nameInModel(field);
    if (name) field.element.setAttribute('filename', name);
  },
  read(field, input) {
    const upload = input.file(field.id) ?? input.refusedFile?.(field.id);
    if (!upload) return undefined;
    const { name, type, size, pastLimit } = upload;
    const file: Described = { name, type, size, pastLimit };
    return JSON.stringify(refusalOf(field, file) ? file : { ...file, id: upload.id });
  },
  isBlank: (entry) => entry === '',
  parse(field, entry) {
    const file = JSON.parse(entry) as Described;
    const refusal =
      refusalOf(field, file) ?? (file.id ? undefined : new Refusal('wcf.form.fileLost', file.name));
    if (refusal) throw refusal;
    return file;
  },
  finish: loadUpload,
  describe: nameInModel,
};

export const FILE_CONTROLS: Record<string, Control> = { fileUpload: { kind: 'file', about: 'A file' } };

/** The model's value: the file with its content or, with `as="path"`, with the temporary file's path. */
async function loadUpload(
  { element }: ControlField,
  parsed: unknown,
  context: ControlContext,
): Promise<object> {
  const { id, ...file } = parsed as Required<Described>;
  const path = await context.uploadPath(id);
  try {
    if (element.getAttribute('as') !== 'path')
      return { ...file, content: await readFile(path) } satisfies UploadedFile;
    await stat(path);
    return { ...file, path };
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ENOENT'
      ? new Refusal('wcf.form.fileLost', file.name)
      : error;
  }
}
