/** The parameters of a submit. A link carries none. */
export interface Input {
  get(name: string): string | undefined;
  getAll(name: string): readonly string[];
  has(name: string): boolean;
}

export type Parameters = ReadonlyMap<string, readonly string[]>;

/** The parameters as one rendering sees them, without the prefix that kept its ids apart. */
export function inputOf(parameters: Parameters, prefix = ''): Input {
  return {
    get: (name) => parameters.get(prefix + name)?.[0],
    getAll: (name) =>
      (parameters.get(prefix + name) ?? []).map((value) =>
        // Lists and radio buttons send ids as their values.
        prefix && value.startsWith(prefix) ? value.slice(prefix.length) : value,
      ),
    has: (name) => parameters.has(prefix + name),
  };
}
