/** What wcf.js does for the code of lookups, which is a file of its own. */
export interface Services {
  /** Tells a screen reader. */
  say(text: string): void;
  /** Has the server check the field, and work out what depends on it. */
  check(box: HTMLInputElement): void;
  componentAround(node: Node): string;
  /** The words for a server that did not answer. */
  notAnswered(): string;
}
