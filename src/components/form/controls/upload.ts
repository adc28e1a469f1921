import { readFile, stat } from 'node:fs/promises';
import type { Site } from '../../../core/site.js';
import type { Control, Field } from '../field.js';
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

function refusalOf({ element, format }: Field, file: Described): Refusal | undefined {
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

function nameInModel({ value }: Field): string {
  if (value === null || value === undefined || value === '') return '';
  return typeof value === 'string' ? value : String((value as { name?: unknown }).name ?? '…');
}

export const fileUpload: Control = {
  entryOf: (field) => (nameInModel(field) ? JSON.stringify({ name: nameInModel(field) }) : ''),
  display(field, entry, typed) {
    const file = typed ? (JSON.parse(entry) as Described) : undefined;
    const name = file?.id ? file.name : nameInModel(field);
    if (name) field.element.setAttribute('filename', name);
  },
  read(field, input) {
    const upload = input.file(field.id) ?? input.refusedFile(field.id);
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
  // The box comes back empty, and an empty box cannot take the refused file away.
  forgetsRefused: true,
  describe: nameInModel,
};

/** The model's value for a file that `parse` took. With `as="path"`, it has the temporary file's path for its content. */
export async function loadUpload({ element }: Field, parsed: unknown, site: Site): Promise<object> {
  const { id, ...file } = parsed as Required<Described>;
  const path = await site.uploadPath(id);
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
