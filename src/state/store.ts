/** Where sessions are kept. A session is a set of named text records. */
export interface Store {
  /** Waits its turn: one holder for each key, first come first served. */
  acquire(key: string): Promise<Lease>;
  close?(): Promise<void>;
  /** @internal Tells of each session that expires or is pushed out. */
  onDrop?(listener: (records: ReadonlyMap<string, string>) => void): void;
}

export type SaveOptions = Parameters<Lease['save']>[1];

/** The sole right to one session, until it is released. */
export interface Lease {
  /** The session's records, with this lease's saves. Empty if the session is unknown or expired. */
  readonly records: ReadonlyMap<string, string>;
  /**
   * Makes all the changes or none, and refreshes the expiry; `undefined` deletes a record. May be called
   * several times. `active` says that the session has posted something, and `established` that an event
   * of its user has run. Both stick, and tell a full store whom to keep.
   */
  save(
    changes: ReadonlyMap<string, string | undefined>,
    options: { active: boolean; established?: boolean },
  ): Promise<void>;
  /** Lets the next holder in, and refreshes the expiry of an existing session. A second call does nothing. */
  release(): Promise<void>;
}
