import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { WcfError } from '../errors.js';

export const PACKAGE = fileURLToPath(new URL('../..', import.meta.url));

/** The running copy of this package, as a tarball that npm installs. */
export function packSelf(): { name: string; content: Buffer } {
  const manifest = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8')) as { files: string[] };
  const stage = mkdtempSync(join(tmpdir(), 'wcf-pack-'));
  try {
    for (const part of [...manifest.files, 'README.md', 'LICENSE'].filter((name) =>
      existsSync(join(PACKAGE, name)),
    ))
      cpSync(join(PACKAGE, part), join(stage, part), { recursive: true });
    // An installed copy cannot build itself, and npm 10 runs "prepare" in spite of --ignore-scripts.
    const built = { ...manifest, scripts: undefined, devDependencies: undefined };
    writeFileSync(join(stage, 'package.json'), `${JSON.stringify(built, null, 2)}\n`);
    execSync('npm pack --offline --loglevel=error --pack-destination=.', { cwd: stage, stdio: 'pipe' });
    const name = readdirSync(stage).find((file) => file.endsWith('.tgz'))!;
    return { name, content: readFileSync(join(stage, name)) };
  } catch (cause) {
    const reason = `The package could not be packed, so nothing was written. ${(cause as Error).message.trim()}`;
    throw new WcfError('WCF_CLI_PACK', reason, { cause });
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
