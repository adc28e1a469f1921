import { createHash, createHmac } from 'node:crypto';
import { WcfError } from '../errors.js';
import { hash } from './fingerprint.js';
import { randomId } from './random-id.js';
import { RecordSet } from './record-set.js';
import { FORMAT_VERSION, type SessionRecord, type TabRecord, type ViewEntry } from './records.js';
import type { Lease, Store } from './store.js';
import { COPY_OF } from './token.js';
import { uploadsIn } from './uploads.js';
import { View } from './view.js';

const MAX_REMEMBERED_URLS = 32;

/** The store never sees the cookie's value, so a copy of the store opens no session. */
const storeKey = (id: string): string => createHash('sha256').update(id).digest('base64url').slice(0, 32);

/** One user's state, held under the store's lock for the time of one request. */
export class Session {
  /** The cookie's value. */
  readonly id: string;
  readonly key: string;
  readonly isNew: boolean;
  /** It stands in for one whose state this release cannot read. */
  replacesUnreadable = false;
  readonly records: RecordSet;
  record: SessionRecord;
  /** An event has run in this request, so the user is at work. */
  hasRunEvent = false;
  /** The ids of the uploads whose views the store no longer has. */
  readonly orphanedUploads: string[] = [];
  readonly #lease: Lease;
  /** Those of the views that the next save will drop. */
  #droppedUploads: string[] = [];

  private constructor(id: string, key: string, lease: Lease, record: SessionRecord | undefined) {
    this.id = id;
    this.key = key;
    this.isNew = !record;
    this.#lease = lease;
    this.records = new RecordSet(lease);
    this.record = record ?? { version: FORMAT_VERSION, views: [] };
  }

  /** Waits for the session's turn. An id that the store does not know is never adopted. */
  static async open(store: Store, id: string | undefined): Promise<Session> {
    let isUnreadable = false;
    if (id) {
      const key = storeKey(id);
      const lease = await store.acquire(key);
      const record = readSessionRecord(lease);
      if (record) return new Session(id, key, lease, record);
      // It is left as it is, for the release that wrote it.
      isUnreadable = lease.records.size > 0;
      await lease.release();
    }
    const newId = randomId(24);
    const key = storeKey(newId);
    const session = new Session(newId, key, await store.acquire(key), undefined);
    session.replacesUnreadable = isUnreadable;
    return session;
  }

  /** The session as it is stored, for work that must leave no trace. Saving it does nothing. */
  scratchCopy(): Session {
    const lease: Lease = { records: this.#lease.records, async save() {}, async release() {} };
    return new Session(this.id, this.key, lease, readSessionRecord(lease));
  }

  /** Goes back to what was last saved. Views from before must not be used again. */
  discardChanges(): void {
    this.records.discardChanges();
    this.record = readSessionRecord(this.#lease)!;
    this.#droppedUploads = [];
  }

  findView(id: string): View | undefined {
    const entry = this.record.views.find(([view]) => view === id);
    return entry && new View(this.records, entry[0], entry[1], '');
  }

  /** The tab's view of the URL. An unknown tab gets a new id, so that tabs opened from one bookmark stay apart. */
  viewOf(tabId: string | undefined, url: string): View {
    if (tabId?.startsWith(COPY_OF))
      return new View(this.records, randomId(9), this.#copyTab(tabId.slice(COPY_OF.length)), url);
    const inTab = tabId === undefined ? [] : this.record.views.filter(([, tab]) => tab === tabId);
    const urlHash = hash(url);
    const viewId = inTab.find((entry) => entry[2] === urlHash)?.[0] ?? randomId(9);
    return new View(this.records, viewId, inTab[0]?.[1] ?? randomId(6), url);
  }

  #copyTab(from: string): string {
    const id = randomId(6);
    if (!this.record.views.some(([, tab]) => tab === from)) return id;
    this.records.copyAll(`${from}:`, `${id}:`);
    // Messages are for the page that they were made for.
    const tab = JSON.stringify({
      ...this.records.read<TabRecord>(`${id}:tab`),
      notices: undefined,
      flash: undefined,
    });
    this.records.set(`${id}:tab`, tab === '{}' ? undefined : tab);
    return id;
  }

  /**
   * Stages the view for saving, and drops the least recently used views beyond the limits.
   * With `hasActed`, it may alone be twice as large: it tells of an action, which a refusal would deny.
   */
  keep(view: View, limits: { views: number; sessionSize: number }, hasActed = false): void {
    view.write();
    const entry: ViewEntry = [view.id, view.tabId, hash(view.record.url)];
    const views = (this.record.views = this.record.views.filter(([id]) => id !== view.id));
    views.push(entry);
    while (views.length > limits.views || this.records.size > limits.sessionSize) {
      if (views.length === 1) {
        if (hasActed && this.records.size <= 2 * limits.sessionSize) return;
        const reason = `The session would hold more than ${limits.sessionSize} bytes (the limit "sessionSize")`;
        throw new WcfError('WCF_LIMIT_SESSION_SIZE', reason, { statusCode: 413 });
      }
      const [id, tabId] = views.shift()!;
      this.#droppedUploads.push(...uploadsIn([[`${id}:view`, this.records.get(`${id}:view`) ?? '']]));
      this.records.removeAll(`${id}:`);
      if (!views.some(([, tab]) => tab === tabId)) this.records.removeAll(`${tabId}:`);
    }
  }

  remembered(url: string): Record<string, unknown> | undefined {
    const urlHash = hash(url);
    return this.record.remembered?.find(([key]) => key === urlHash)?.[1];
  }

  remember(url: string, states: Record<string, unknown>): void {
    const urlHash = hash(url);
    const others = (this.record.remembered ?? []).filter(([key]) => key !== urlHash);
    this.record.remembered = [
      ...others.slice(1 - MAX_REMEMBERED_URLS),
      [urlHash, { ...this.remembered(url), ...states }],
    ];
  }

  /** Keyed by the cookie, as the text may hold a password. */
  digest(text: string): string {
    return createHmac('sha256', this.id).update(text).digest('base64url').slice(0, 16);
  }

  /** `active` says that the user has submitted something, and is more than a visitor. */
  async save(active: boolean): Promise<void> {
    this.records.set('session', JSON.stringify(this.record));
    await this.records.save({ active, established: this.hasRunEvent });
    this.orphanedUploads.push(...this.#droppedUploads.splice(0));
  }

  /** Stores a copy under a new id, and gives that. No page from before can act in it. */
  async copyToNewId(store: Store): Promise<string> {
    for (const [id] of this.record.views) {
      const view = this.findView(id)!;
      view.forgetPages();
      view.write();
    }
    const copy = await Session.open(store, undefined);
    try {
      for (const name of this.records.names('')) copy.records.set(name, this.records.get(name));
      await copy.records.save({ active: true, established: true });
      return copy.id;
    } finally {
      await copy.release();
    }
  }

  /** The ids of the uploads that wait in its views. */
  get uploads(): string[] {
    return uploadsIn(this.#lease.records);
  }

  clear(): Promise<void> {
    this.records.removeAll('');
    return this.records.save({ active: false });
  }

  release(): Promise<void> {
    return this.#lease.release();
  }
}

function readSessionRecord(lease: Lease): SessionRecord | undefined {
  try {
    const record = JSON.parse(lease.records.get('session') ?? 'null') as SessionRecord | null;
    return record?.version === FORMAT_VERSION ? record : undefined;
  } catch {
    return undefined;
  }
}
