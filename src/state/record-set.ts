import type { Lease, SaveOptions } from './store.js';

/** A session's records as one request sees them: what is stored, under the changes not yet saved. */
export class RecordSet {
  readonly #lease: Lease;
  #changes = new Map<string, string | undefined>();

  constructor(lease: Lease) {
    this.#lease = lease;
  }

  get(name: string): string | undefined {
    return this.#changes.has(name) ? this.#changes.get(name) : this.#lease.records.get(name);
  }

  set(name: string, text: string | undefined): void {
    if (text === this.#lease.records.get(name)) this.#changes.delete(name);
    else this.#changes.set(name, text);
  }

  read<T>(name: string): T | undefined {
    const text = this.get(name);
    return text === undefined ? undefined : (JSON.parse(text) as T);
  }

  has(prefix: string): boolean {
    return this.names(prefix).some((name) => this.get(name) !== undefined);
  }

  copyAll(prefix: string, newPrefix: string): void {
    for (const name of this.names(prefix)) this.set(newPrefix + name.slice(prefix.length), this.get(name));
  }

  removeAll(prefix: string): void {
    for (const name of this.names(prefix)) this.set(name, undefined);
  }

  /** In characters, with the changes. */
  get size(): number {
    let size = 0;
    for (const [name, text] of this.#lease.records) if (!this.#changes.has(name)) size += text.length;
    for (const text of this.#changes.values()) size += text?.length ?? 0;
    return size;
  }

  async save(options: SaveOptions): Promise<void> {
    if (this.#changes.size === 0) return;
    await this.#lease.save(this.#changes, options);
    this.#changes = new Map();
  }

  discardChanges(): void {
    this.#changes = new Map();
  }

  names(prefix: string): string[] {
    const names: string[] = [];
    for (const name of this.#lease.records.keys()) if (name.startsWith(prefix)) names.push(name);
    for (const name of this.#changes.keys()) if (name.startsWith(prefix)) names.push(name);
    return names;
  }
}
