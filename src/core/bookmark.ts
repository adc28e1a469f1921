/** The state of a page's `bookmarkable` components, as plain JSON. */
export interface Bookmark {
  version: number;
  /** By component id. */
  components: Record<string, unknown>;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** What a bookmark holds may be old, or edited. Parts of another shape count as absent. */
export const recordOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {});

export const textsOf = (value: unknown): string[] | undefined =>
  Array.isArray(value) ? [...new Set(value.filter((item) => typeof item === 'string'))] : undefined;
