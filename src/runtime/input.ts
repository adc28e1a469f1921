import type { Input } from '../core/input.js';
import { MARK_LENGTH, MARKS_PARAMETER } from '../state/token.js';
import type { Upload } from '../state/uploads.js';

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
