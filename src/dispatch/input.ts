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
}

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
export function inputOf({ parameters, files }: Submit, prefix = ''): Input {
  return {
    get: (name) => parameters.get(prefix + name)?.[0],
    getAll: (name) =>
      (parameters.get(prefix + name) ?? []).map((value) =>
        // Lists and radio buttons send ids as their values.
        prefix && value.startsWith(prefix) ? value.slice(prefix.length) : value,
      ),
    file: (name) => files?.get(prefix + name),
    names: () =>
      [...parameters.keys()].flatMap((name) => (name.startsWith(prefix) ? name.slice(prefix.length) : [])),
    has: (name) => parameters.has(prefix + name),
  };
}
