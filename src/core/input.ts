import type { Upload } from '../state/uploads.js';

/** The parameters of a submit. A link carries none. The plugin gives every member; one that you make may lack the optional ones. */
export interface Input {
  get(name: string): string | undefined;
  getAll(name: string): readonly string[];
  has(name: string): boolean;
  names(): string[];
  /** The file is kept for as long as the component's state holds its `id`. */
  file(name: string): Upload | undefined;
  /** A file past the limit `uploadSize`, which has no content. Whoever asks for it must tell the user. */
  refusedFile?(name: string): Upload | undefined;
}

export { UNREADABLE } from '../state/token.js';
