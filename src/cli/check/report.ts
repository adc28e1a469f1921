import { isAbsolute, relative } from 'node:path';
import { formatLocation, WcfError, type SourceLocation } from '../../errors.js';
import { locateAttribute } from '../../xml/positions.js';

export interface Finding {
  severity: 'error' | 'warning';
  location: Required<SourceLocation>;
  message: string;
}

/** An element, or anything else that may know its place. */
interface Placed {
  location?: SourceLocation | undefined;
}

/** An attribute, or the character at `offset` in its value. */
export const attributeOf = (element: Placed, name: string, offset?: number): Placed => ({
  location: locateAttribute({ location: element.location }, name, offset),
});

/** What was found in one file and its parts. */
export class Report {
  readonly findings: Finding[] = [];

  constructor(readonly file: string) {}

  add(severity: Finding['severity'], { location }: Placed, message: string): void {
    const { file = this.file, line = 1, column = 1 } = location ?? {};
    this.findings.push({ severity, location: { file, line, column }, message });
  }

  error(at: Placed, message: string): void {
    this.add('error', at, message);
  }

  warn(at: Placed, message: string): void {
    this.add('warning', at, message);
  }

  /** Records an author's mistake that was thrown. Any other exception goes on. */
  caught(error: unknown, at: Placed = {}): void {
    if (!(error instanceof WcfError)) throw error;
    this.error(error.location ? error : at, error.reason);
  }
}

function compare({ location: a }: Finding, { location: b }: Finding): number {
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}

/** A line for each finding, in the order of their places. A part that several files include is reported once. */
export function linesOf(findings: Finding[], absolute: boolean): string {
  const lines = findings.toSorted(compare).map(({ severity, location, message }) => {
    const file = absolute || !isAbsolute(location.file) ? location.file : relative('.', location.file);
    const mark = severity === 'warning' ? 'warning: ' : '';
    return `${formatLocation({ ...location, file })}: ${mark}${message.replace(/(?<!\s)[^\S\n]*\n\s*/g, ' ')}\n`;
  });
  return [...new Set(lines)].join('');
}
