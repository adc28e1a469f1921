import type { SourceLocation } from '../errors.js';
import { escapeHtml } from '../render/html.js';
import { decodeXml } from '../xml/decode.js';
import { readFileLimited } from '../xml/files.js';

/** The lines around a mistake, as HTML. Only for development, as it shows the application's source. */
export function sourceLines({ file, line, column = 1 }: SourceLocation): string {
  if (line === undefined) return '';
  try {
    const first = Math.max(line - 4, 0);
    const lines = decodeXml(readFileLimited(file), file)
      .split(/\r\n?|\n/)
      .slice(first, line + 3);
    const shown = lines.map((text, index) => {
      const numbered = `${String(first + index + 1).padStart(4)}  ${escapeHtml(text)}`;
      return first + index + 1 === line ? `<mark>${numbered}</mark>\n${' '.repeat(5 + column)}^` : numbered;
    });
    return `<pre class="wcf-card" dir="ltr" tabindex="0">${shown.join('\n')}</pre>`;
  } catch {
    return '';
  }
}
