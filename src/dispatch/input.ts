import { MARK_LENGTH, MARKS_PARAMETER } from '../state/token.js';
import type { Upload } from '../state/uploads.js';

/** The parameters of a submit. A link carries none. */
export interface Input {
  get(name: string): string | undefined;
  getAll(name: string): readonly string[];
  has(name: string): boolean;
  names(): string[];
  /** The file is kept for as long as the component's state holds its `id`. */
  file(name: string): Upload | undefined;
  /** @internal A file past the limit `uploadSize`, which has no content. Whoever asks for it must tell the user. */
  refusedFile(name: string): Upload | undefined;
}

/** Sent in place of input that is gone: a date that the browser could not read, or a password that a retry lacks. */
export const UNREADABLE = '\ufffd';

export type Parameters = ReadonlyMap<string, readonly string[]>;

export interface Submit {
  parameters: Parameters;
  files?: ReadonlyMap<string, Upload>;
  /** A link fires an event, but carries no fields. */
  isLink: boolean;
}

export function marksOf({ parameters }: Submit): Set<string> {
  return new Set(parameters.get(MARKS_PARAMETER)?.[0]?.match(new RegExp(`[\\w-]{${MARK_LENGTH}}`, 'g')));
}

/** The parameters as one rendering sees them, without the prefix that kept its ids apart. */
export function inputOf(
  { parameters, files }: Submit,
  prefix = '',
  onRefusal?: (file: Upload) => void,
): Input {
  return {
    get: (name) => parameters.get(prefix + name)?.[0],
    getAll: (name) =>
      (parameters.get(prefix + name) ?? []).map((value) =>
        // Lists and radio buttons send ids as their values.
        prefix && value.startsWith(prefix) ? value.slice(prefix.length) : value,
      ),
    file(name) {
      const file = files?.get(prefix + name);
      return file?.pastLimit === undefined ? file : undefined;
    },
    refusedFile(name) {
      const file = files?.get(prefix + name);
      if (file?.pastLimit === undefined) return undefined;
      onRefusal?.(file);
      return file;
    },
    names: () =>
      [...parameters.keys()].flatMap((name) => (name.startsWith(prefix) ? name.slice(prefix.length) : [])),
    has: (name) => parameters.has(prefix + name),
  };
}
