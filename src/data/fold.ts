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
