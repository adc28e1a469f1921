import { statSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { parseLines } from 'dot-properties';
import { WcfError } from '../errors.js';
import { decodeText } from '../xml/decode.js';
import { readFileLimited, resolveWithin, withDefaultLimits, type FileLimits } from '../xml/files.js';
import { Source } from '../xml/source.js';

export interface Texts {
  file: string;
  entries: ReadonlyMap<string, string>;
}

/** Where a bundle's files may lie, less their locale and extension: dots are folders, or part of the name. */
export function bundleStems(name: string): string[] {
  const stem = name.replace(/\.(?:properties|json)$/, '');
  return stem.includes('/') || !stem.includes('.') ? [stem] : [stem.replaceAll('.', '/'), stem];
}

function readProperties(text: string): Map<string, string> {
  const lines = parseLines(text.replace(/\r\n?/g, '\n'));
  return new Map(lines.filter((line): line is [string, string] => Array.isArray(line)));
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const { message } = cause as Error;
    const position = /at position (\d+)/.exec(message)?.[1];
    const location = position ? new Source(file, text).locate(Number(position)) : { file };
    throw new WcfError('WCF_BUNDLE_INVALID', `The bundle is not valid JSON: ${message}`, { location, cause });
  }
}

/** Nested keys are joined with dots. A null stands for a text that is not yet translated. */
function readJson(text: string, file: string, { depth }: FileLimits): Map<string, string> {
  const root = parseJson(text, file);
  const location = { file };
  if (typeof root !== 'object' || root === null || Array.isArray(root)) {
    throw new WcfError('WCF_BUNDLE_INVALID', 'Expected an object of keys and texts', { location });
  }
  const entries = new Map<string, string>();
  const collect = (object: object, prefix: string, level: number): void => {
    if (level > depth) {
      const reason = `The bundle is nested more than ${depth} levels deep (the limit "depth")`;
      throw new WcfError('WCF_LIMIT_DEPTH', reason, { location });
    }
    for (const [key, value] of Object.entries(object)) {
      if (typeof value !== 'object') entries.set(prefix + key, String(value));
      else if (value !== null) collect(value, `${prefix}${key}.`, level + 1);
    }
  };
  collect(root, '', 1);
  return entries;
}

function fileStats(path: string): Stats | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? stats : undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOTDIR') return undefined;
    throw new WcfError('WCF_FILE_UNREADABLE', `The bundle ${path} cannot be read`, { cause: error });
  }
}

/** The parsed files under one folder. Each is held once, however many locales fall back on it. */
export class BundleFiles {
  readonly #dir: string;
  readonly #limits: FileLimits;
  readonly #parsed = new Map<string, Texts & { stamp: string }>();

  constructor(dir: string, limits?: Partial<FileLimits>) {
    this.#dir = dir;
    this.#limits = withDefaultLimits(limits);
  }

  /** Refuses a stem that leads out of the folder, whether or not a file is there. */
  check(stem: string): void {
    resolveWithin(this.#dir, stem);
  }

  /** The `.properties` and the `.json` file of this stem, as far as they exist. */
  read(stem: string): Texts[] {
    return [`${stem}.properties`, `${stem}.json`].flatMap((uri) => this.#readFile(uri) ?? []);
  }

  #readFile(uri: string): Texts | undefined {
    const stats = fileStats(join(this.#dir, uri));
    if (!stats) return undefined;
    const stamp = `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`;
    let texts = this.#parsed.get(uri);
    if (texts?.stamp !== stamp) {
      const file = resolveWithin(this.#dir, uri);
      const text = decodeText(readFileLimited(file, this.#limits), file);
      const entries = uri.endsWith('.json') ? readJson(text, file, this.#limits) : readProperties(text);
      this.#parsed.set(uri, (texts = { file, entries, stamp }));
    }
    return texts;
  }
}
