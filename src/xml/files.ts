import { readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { WcfError } from '../errors.js';

export interface FileLimits {
  /** Bytes in one file. */
  fileSize: number;
  /** Levels of elements, or of a JSON model's objects and arrays. */
  depth: number;
  /** Characters that entities and attribute defaults may add to one document. */
  entityExpansion: number;
}

export const defaultFileLimits: Readonly<FileLimits> = Object.freeze({
  fileSize: 32 * 1024 * 1024,
  depth: 500,
  entityExpansion: 1_000_000,
});

export function withDefaultLimits(limits: Partial<FileLimits> = {}): FileLimits {
  return {
    fileSize: limits.fileSize ?? defaultFileLimits.fileSize,
    depth: limits.depth ?? defaultFileLimits.depth,
    entityExpansion: limits.entityExpansion ?? defaultFileLimits.entityExpansion,
  };
}

/**
 * The absolute path that `uri` names, whether or not the file exists. A leading `/` means the root;
 * any other path starts at `fromDir`.
 */
export function resolveWithin(root: string, uri: string, fromDir: string = root): string {
  if (/^(?:[a-z][a-z0-9+.-]*:|[/\\]{2})/i.test(uri) || uri.includes('\0')) {
    throw new WcfError(
      'WCF_FILE_URL',
      `${JSON.stringify(uri)} is not read: expected a path within the root, not a URL`,
    );
  }
  const base = path.resolve(root);
  const file = uri.startsWith('/') ? path.join(base, uri) : path.resolve(fromDir, uri);
  if (!isInside(realPath(base), realPath(file))) {
    throw new WcfError('WCF_FILE_OUTSIDE_ROOT', `"${uri}" is not read: it lies outside the root ${base}`);
  }
  return file;
}

function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/** Follows the links in as much of the path as exists. */
function realPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    const parent = path.dirname(file);
    return parent === file ? file : path.join(realPath(parent), path.basename(file));
  }
}

export function readFileLimited(file: string, limits?: Partial<FileLimits>): Buffer {
  try {
    const stats = statSync(file);
    // A device or a pipe has no size to check, and may never end.
    if (!stats.isFile()) {
      const kind = stats.isDirectory() ? 'a folder' : 'a device or a pipe';
      throw new WcfError('WCF_FILE_UNREADABLE', `Expected a file, but ${file} is ${kind}`);
    }
    assertFileSize(stats.size, file, withDefaultLimits(limits));
    return readFileSync(file);
  } catch (cause) {
    if (cause instanceof WcfError) throw cause;
    const { code } = cause as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') {
      throw new WcfError('WCF_FILE_NOT_FOUND', `The file ${file} does not exist`, { cause });
    }
    throw new WcfError('WCF_FILE_UNREADABLE', `The file ${file} cannot be read (${code})`, { cause });
  }
}

export function assertFileSize(size: number, file: string, { fileSize }: FileLimits): void {
  if (size <= fileSize) return;
  const reason = `The file has ${size} bytes, and its size may be at most ${fileSize} (the limit "fileSize")`;
  throw new WcfError('WCF_LIMIT_FILE_SIZE', reason, { location: { file } });
}
