import { type SourceLocation, WcfError, type WcfErrorCode } from '../errors.js';

/** The file's name in the locations of text that came from no file. */
export const UNNAMED = '(text)';

/** A file's text, which can tell the line and column of an offset. */
export class Source {
  private lineStarts: number[] | undefined;

  constructor(
    readonly file: string,
    readonly text: string,
  ) {}

  locate(offset: number): SourceLocation {
    this.lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
    ];
    const line = lastAtOrBefore(this.lineStarts, offset);
    return { file: this.file, line: line + 1, column: offset - this.lineStarts[line]! + 1 };
  }

  error(offset: number, reason: string, code: WcfErrorCode = 'WCF_XML_SYNTAX'): WcfError {
    return new WcfError(code, reason, { location: this.locate(offset) });
  }
}

/** The index of the last of the ascending `starts` that is not past `offset`. */
function lastAtOrBefore(starts: readonly number[], offset: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}
