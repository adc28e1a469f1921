export type Records = ReadonlyMap<string, string>;

export interface Kept {
  readonly key: string;
  readonly records: Records;
  readonly bytes: number;
  /** When it was last used, by `performance.now()`. */
  readonly used: number;
}

/** What V8 needs for a session and for a record, beside their text. */
const SESSION_BYTES = 512;
const RECORD_BYTES = 96;

/** Sessions up to this size count as equally small. */
const SMALL = 32 * 1024;
/** After so long without a request, nobody is taken to be at work in a session. */
const IDLE_TIME = 30 * 60_000;

/** An upper estimate: V8 takes two bytes for each character of a text that has any outside Latin-1. */
export function bytesOf(records: Records): number {
  let bytes = SESSION_BYTES;
  for (const [name, text] of records) bytes += RECORD_BYTES + 2 * (name.length + text.length);
  return bytes;
}

/** Sizes within a factor of two share a class. */
const sizeClassOf = ({ bytes }: Kept): number => Math.max(0, Math.ceil(Math.log2(bytes / SMALL)));

function first(sessions: Iterable<Kept>, mayGo: (session: Kept) => boolean): Kept | undefined {
  for (const session of sessions) if (mayGo(session)) return session;
  return undefined;
}

/** Sessions of one rank, in the order of their last use and by size. */
export class SessionPool {
  bytes = 0;
  readonly #byKey = new Map<string, Kept>();
  readonly #bySizeClass: (Set<Kept> | undefined)[] = [];

  get count(): number {
    return this.#byKey.size;
  }

  get(key: string): Kept | undefined {
    return this.#byKey.get(key);
  }

  add(session: Kept): void {
    this.#byKey.set(session.key, session);
    (this.#bySizeClass[sizeClassOf(session)] ??= new Set()).add(session);
    this.bytes += session.bytes;
  }

  delete(key: string): void {
    const session = this.#byKey.get(key);
    if (!session) return;
    this.#byKey.delete(key);
    this.#bySizeClass[sizeClassOf(session)]!.delete(session);
    this.bytes -= session.bytes;
  }

  /** Least recently used first. */
  sessions(): Iterable<Kept> {
    return this.#byKey.values();
  }

  oldest(mayGo: (session: Kept) => boolean): Kept | undefined {
    return first(this.sessions(), mayGo);
  }

  /** The session to drop for room: an idle one, or else the oldest of the largest. */
  mostSpare(mayGo: (session: Kept) => boolean): Kept | undefined {
    const oldest = this.oldest(mayGo);
    if (!oldest || performance.now() - oldest.used > IDLE_TIME) return oldest;
    for (const sessions of this.#bySizeClass.toReversed()) {
      const found = first(sessions ?? [], mayGo);
      if (found) return found;
    }
    return undefined;
  }
}
