/** A text as filters compare it. Drops case and accents, and makes all spaces alike. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  if (!/[^\t-~]/.test(lower)) return lower;
  return lower
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replaceAll('ß', 'ss')
    .replaceAll('ς', 'σ')
    .replaceAll('ı', 'i');
}

/** The folded words of a search. */
export const wordsOf = (search: string): string[] => [...new Set(fold(search).split(/\s+/))].filter(Boolean);

let forms: Map<string, string[]> | undefined;

/** A folded character, and then the others that fold to it: for `a`, also `A`, `ä` and `Å`. */
export function formsOf(folded: string): string[] {
  if (!forms) {
    forms = new Map();
    for (let code = 0x41; code <= 0xffff; code++) {
      const char = String.fromCharCode(code);
      const to = fold(char).normalize('NFC');
      if (to !== char) forms.set(to, [...(forms.get(to) ?? [to]), char]);
    }
  }
  return forms.get(folded) ?? [folded];
}
