/** A comment, an element with only text in it, a tag, or text. Our serializer escapes `>` everywhere else. */
const LINE = /<!--[^]*?-->|<[^/>][^>]*(?<!\/)>[^<]*<\/[^>]+>|<[^>]+>|[^<]+/g;

/** Puts each node of serialized XML on a line of its own. It is for reading, as white space changes. */
export function indentXml(xml: string): string {
  let depth = 0;
  const lines = (xml.match(LINE) ?? []).map((line) => line.trim()).filter(Boolean);
  const indented = lines.map((line) => {
    if (line.startsWith('</')) depth--;
    const isStart = /^<[^/!?][^>]*(?<!\/)>$/.test(line);
    return '  '.repeat(isStart ? depth++ : depth) + line;
  });
  return indented.join('\n');
}
