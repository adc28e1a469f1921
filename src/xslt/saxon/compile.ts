import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { WcfError } from '../../errors.js';
import { compilerCommand, versions } from './api.js';
import { cacheFolder, readEntry, writeEntry } from './cache.js';
import { MAIN, type StagedSkin } from './stage.js';

const EXPORT = 'skin.sef.json';
const TIMEOUT_SECONDS = 300;

function cacheKey({ files }: StagedSkin): string {
  return createHash('sha256')
    .update(JSON.stringify([versions(), [...files]]))
    .digest('hex');
}

/** The compiled skin: from the cache, or else from the compiler. */
export async function compiledForm(staged: StagedSkin): Promise<object> {
  const key = cacheKey(staged);
  const folder = await cacheFolder();
  const cached = await readEntry(folder, key);
  if (cached) return cached;
  const compiled = await runCompiler(staged, folder);
  if (folder) await writeEntry(folder, key, compiled);
  return JSON.parse(compiled) as object;
}

async function runCompiler(staged: StagedSkin, spareFolder?: string): Promise<string> {
  const cwd = await makeScratchFolder([tmpdir(), spareFolder, '/dev/shm']);
  try {
    await Promise.all([...staged.files].map(([name, text]) => writeFile(path.join(cwd, name), text)));
    const args = [compilerCommand(), `-xsl:${MAIN}`, `-export:${EXPORT}`, '-nogo'];
    // The host's loaders and debugger port are not for the compiler.
    const env = { ...process.env, NODE_OPTIONS: '' };
    const run = (...more: string[]): Promise<unknown> =>
      promisify(execFile)(process.execPath, [...args, ...more], {
        cwd,
        env,
        timeout: TIMEOUT_SECONDS * 1000,
      });
    await run('-relocate:on').catch(async (error: Error & { killed?: boolean }) => {
      // With that flag, the report of a faulty expression does not name its file.
      if (!error.killed) await run();
      throw error;
    });
    return await readFile(path.join(cwd, EXPORT), 'utf8');
  } catch (cause) {
    throw compileError(cause as Error, staged);
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}

async function makeScratchFolder(parents: (string | undefined)[]): Promise<string> {
  for (const parent of parents) {
    const folder = parent && (await mkdtemp(path.join(parent, 'wcf-compile-')).catch(() => undefined));
    if (folder) return folder;
  }
  throw new WcfError(
    'WCF_XSLT_COMPILE',
    'The XSLT compiler needs a folder to write to: set TMPDIR or WCF_CACHE_DIR to one',
  );
}

function compileError(cause: Error & { stderr?: string; killed?: boolean }, staged: StagedSkin): WcfError {
  const report = cause.killed
    ? `Compiling took more than ${TIMEOUT_SECONDS} seconds`
    : cause.stderr || cause.message;
  const first = report.slice(Math.max(0, report.search(/^Error/m))).split(/\n(?=Error|Failed to|\s+at )/)[0]!;
  const place = / (?:on|at) line (\d+) (?:in|of) \S*?((?:module-\d+|main)\.xsl)/;
  const [, line, file] = place.exec(first) ?? [];
  const reason = first
    .replace(place, '')
    .replace(/^Error:? /, '')
    .replace(/Q\{\}/g, '')
    .replace(/Q\{urn:wcf:host\}site-(\d+)/g, (_, site: string) => staged.sites[Number(site)]!.name)
    .replace(/\s+/g, ' ')
    .trim();
  return new WcfError('WCF_XSLT_COMPILE', reason, { location: staged.locate(file, Number(line)), cause });
}
