import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const ROOT = join(import.meta.dirname, '..');

function digestOf(paths) {
  const hash = createHash('sha256');
  function add(path) {
    const file = join(ROOT, path);
    if (!existsSync(file)) return;
    if (statSync(file).isDirectory()) for (const name of readdirSync(file).sort()) add(join(path, name));
    else hash.update(`\0${path}\0`).update(readFileSync(file));
  }
  paths.forEach(add);
  return hash.digest('hex');
}

/** Runs the steps with Node.js, unless the inputs and the output are as the last run left them. */
export function runIfStale({ name, inputs, output, steps }) {
  const stampFile = join(ROOT, '.cache', name);
  // Taken first, so that an edit during the run leads to another.
  const given = digestOf(inputs);
  const stamp = () => `${given} ${digestOf([output])}`;
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp()) return;
  for (const args of steps) {
    const { status } = spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' });
    if (status !== 0) throw new Error(`This step failed: node ${args.join(' ')}`);
  }
  mkdirSync(dirname(stampFile), { recursive: true });
  writeFileSync(stampFile, stamp());
}
