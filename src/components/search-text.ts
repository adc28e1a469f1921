/** A search's text as any database takes it: NUL, and half of a surrogate pair, count as spaces. */
export const searchable = (text: string): string => text.replace(/[\0\p{Surrogate}]/gu, ' ').trim();
