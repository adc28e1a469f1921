import { randomUUID } from 'node:crypto';
import { lstat, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import path from 'node:path';

const entryName = (key: string): string => `${key}.sef.json`;

/** A compiled skin is code, so only a folder that no other user can write to is trusted. */
export async function cacheFolder(): Promise<string | undefined> {
  for (const folder of candidates()) {
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      const stats = await lstat(folder);
      const isPrivate = !process.getuid || (stats.uid === process.getuid() && (stats.mode & 0o222) === 0o200);
      if (stats.isDirectory() && isPrivate) return folder;
    } catch {
      continue;
    }
  }
  return undefined;
}

function candidates(): string[] {
  const { WCF_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  if (WCF_CACHE_DIR) return [path.resolve(WCF_CACHE_DIR)];
  const temporary = path.join(tmpdir(), `fastify-wcf-${process.getuid?.() ?? 'skins'}`);
  try {
    return [path.join(XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'fastify-wcf'), temporary];
  } catch {
    // The user has no home folder, as in some containers.
    return [temporary];
  }
}

/** A missing or damaged entry is a miss. */
export async function readEntry(folder: string | undefined, key: string): Promise<object | undefined> {
  if (!folder) return undefined;
  try {
    const entry: unknown = JSON.parse(await readFile(path.join(folder, entryName(key)), 'utf8'));
    return typeof entry === 'object' && entry ? entry : undefined;
  } catch {
    return undefined;
  }
}

/** Other processes see the whole entry or none. A full or read-only disk only costs time. */
export async function writeEntry(folder: string, key: string, content: string): Promise<void> {
  const draft = path.join(folder, `${randomUUID()}.tmp`);
  try {
    await writeFile(draft, content, { mode: 0o600 });
    await rename(draft, path.join(folder, entryName(key)));
  } catch {
    await rm(draft, { force: true }).catch(() => {});
  }
}
