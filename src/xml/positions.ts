// Places within a parsed element. They hang on its `location`, which its copies share.
import { locate, type SourceLocation } from '../errors.js';
import type { Scanner } from './expand/scanner.js';

/** A stretch of an element's own text. */
export interface TextRun {
  /** Counts the characters of the element's text nodes before it. */
  start: number;
  at: Scanner;
  offset: number;
}

export interface Places {
  at: Scanner;
  /** `quoted` is the value as it is written. An attribute that the DTD supplied has none. */
  attributes: ReadonlyMap<string, { offset: number; quoted?: Scanner }>;
  texts: TextRun[];
}

interface Parsed {
  location: SourceLocation | undefined;
}

export const places = new WeakMap<SourceLocation, Places>();

const REFERENCE = /&(?:#(x?[\da-fA-F]+)|amp|lt|gt|quot|apos);/y;

/** Where a character of a value is written. After an entity of unknown length, that entity stands for it. */
function writtenOffset(written: string, offset: number): number {
  let at = 0;
  for (let read = 0; read < offset && at < written.length; read++) {
    if (written[at++] !== '&') continue;
    REFERENCE.lastIndex = at - 1;
    const reference = REFERENCE.exec(written);
    if (!reference) return at - 1;
    if (Number(`0${reference[1]}`) > 0xffff) read++;
    at = REFERENCE.lastIndex;
  }
  return at;
}

/** The place of an attribute, or of the character at `offset` in its value. Without one, the element's. */
export function locateAttribute({ location }: Parsed, name: string, offset?: number): Parsed['location'] {
  const own = location && places.get(location);
  const attribute = own?.attributes.get(name);
  if (!attribute) return location;
  const { quoted } = attribute;
  return quoted && offset !== undefined
    ? quoted.locate(writtenOffset(quoted.text, offset))
    : own!.at.locate(attribute.offset);
}

/** The place of a character in an element's own text nodes, counted through all of them. */
export function locateText({ location }: Parsed, offset: number): Parsed['location'] {
  const run = location && places.get(location)?.texts.findLast(({ start }) => start <= offset);
  return run ? run.at.locate(run.offset + offset - run.start) : location;
}

/** The offset that the error of a path or an expression has in its text. */
export const offsetOf = (error: unknown): number | undefined => (error as { offset?: number } | null)?.offset;

/** Gives an error about an attribute's value its place. `shift` is where the text that failed starts in the value. */
export function locateIn(error: unknown, element: Parsed, name: string, shift = 0): unknown {
  const offset = offsetOf(error);
  return locate(
    error,
    locateAttribute(element, name, offset === undefined ? offset : Math.max(0, offset + shift)),
  );
}
