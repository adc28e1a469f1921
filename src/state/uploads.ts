import { lstat, mkdir, mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { randomId } from './random-id.js';
import type { ViewRecord } from './records.js';

/** A file that came with a submit. It is removed after the request, unless a component's state holds its `id`. */
export interface Upload {
  id: string;
  /** As the user's system calls it, with no folder part. */
  name: string;
  /** The media type that the browser gave. */
  type: string;
  size: number;
  path: string;
  /** @internal SHA-256 of the content. */
  digest: string;
  /** @internal The limit `uploadSize`, if the file went past it and so was not kept. */
  pastLimit?: number;
}

const HOUR = 3_600_000;
const MAX_AGE = 12 * HOUR;
const ID = /^upload-[\w-]{24}$/;

/** An empty file takes room too. */
const LEAST_SIZE = 64 * 1024;

/** The ids of the uploads that wait in the views among a session's records. */
export function uploadsIn(records: Iterable<[name: string, text: string]>): string[] {
  return [...records].flatMap(([name, text]) =>
    /^[\w-]{12}:view$/.test(name) && text.includes('"files":[')
      ? ((JSON.parse(text) as ViewRecord).files ?? [])
      : [],
  );
}

/** All of this user's processes share it, as any of them may get the next submit. */
async function privateFolder(): Promise<string> {
  const uid = process.getuid?.();
  const folder = join(tmpdir(), `wcf-uploads-${uid ?? 'user'}`);
  await mkdir(folder, { recursive: true, mode: 0o700 }).catch(() => undefined);
  const stats = await lstat(folder).catch(() => undefined);
  const isOurs =
    stats?.isDirectory() && (uid === undefined || (stats.uid === uid && (stats.mode & 0o077) === 0));
  return isOurs ? folder : mkdtemp(`${folder}-`);
}

/** The temporary files of uploads. Those of abandoned forms are removed by age. */
export class UploadFolder {
  readonly #given: string | undefined;
  /** When this process made each file. */
  readonly #own = new Map<string, number>();
  /** The sizes of those that have outlasted their request. */
  readonly #waiting = new Map<string, number>();
  #waitingSize = 0;
  #folder: Promise<string> | undefined;
  #sweeper: NodeJS.Timeout | undefined;

  constructor(folder: string | undefined) {
    this.#given = folder;
  }

  async create(): Promise<Pick<Upload, 'id' | 'path'>> {
    const id = `upload-${randomId(18)}`;
    // The system may have cleaned its temporary folder since we last looked.
    await mkdir(await this.#open(), { recursive: true, mode: 0o700 });
    this.#own.set(id, Date.now());
    return { id, path: await this.pathOf(id) };
  }

  async pathOf(id: string): Promise<string> {
    return join(await this.#open(), id);
  }

  async remove(ids: Iterable<string>): Promise<void> {
    for (const id of ids) {
      this.#forget(id);
      // What cannot be removed now is left to the sweep.
      if (ID.test(id)) await rm(await this.pathOf(id), { force: true }).catch(() => undefined);
    }
  }

  /** Notes which of a request's files still wait. If all that wait exceed `maxSize` bytes, the largest go. */
  async noteWaiting(files: Iterable<Upload>, maxSize: number): Promise<void> {
    for (const { id, size } of files) {
      if (!this.#own.has(id)) continue;
      this.#waiting.set(id, Math.max(size, LEAST_SIZE));
      this.#waitingSize += this.#waiting.get(id)!;
    }
    if (this.#waitingSize <= maxSize) return;
    // Another process may have finished with some.
    const present = new Set(await readdir(await this.#open()).catch(() => []));
    const largestFirst = [...this.#waiting].sort(([, a], [, b]) => b - a).map(([id]) => id);
    for (const id of largestFirst) if (!present.has(id)) this.#forget(id);
    for (const id of largestFirst) if (this.#waitingSize > maxSize) await this.remove([id]);
  }

  /** `keep` is for sessions that outlive the process. */
  async close(keep: boolean): Promise<void> {
    clearInterval(this.#sweeper);
    if (!keep) await this.remove([...this.#own.keys()]);
  }

  #forget(id: string): void {
    this.#own.delete(id);
    this.#waitingSize -= this.#waiting.get(id) ?? 0;
    this.#waiting.delete(id);
  }

  #open(): Promise<string> {
    if (!this.#folder) {
      this.#folder = this.#given === undefined ? privateFolder() : Promise.resolve(this.#given);
      this.#sweeper = setInterval(() => void this.#sweep(), HOUR).unref();
      void this.#sweep();
    }
    return this.#folder;
  }

  async #sweep(): Promise<void> {
    for (const [id, made] of this.#own) if (Date.now() - made > MAX_AGE) this.#forget(id);
    try {
      const folder = await this.#open();
      const ids = (await readdir(folder)).filter((name) => ID.test(name));
      for (const id of ids) {
        const stats = await lstat(join(folder, id)).catch(() => undefined);
        if (stats && Date.now() - stats.mtimeMs > MAX_AGE) await this.remove([id]);
      }
    } catch {
      // No folder, so nothing to sweep.
    }
  }
}
