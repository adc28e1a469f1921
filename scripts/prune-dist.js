// Removes from dist/ what must not be published: declarations that no entry point leads to, which may
// name types that were stripped as internal, and the output of sources that no longer exist.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';

const root = join(import.meta.dirname, '..');
const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const reached = new Set(Object.values(exports).flatMap(({ types }) => (types ? join(root, types) : [])));
for (const file of reached) {
  const imports = readFileSync(file, 'utf8').matchAll(/(?:from |import[ (])['"](\.[^'"]*)\.js['"]/g);
  for (const [, path] of imports) reached.add(join(dirname(file), `${path}.d.ts`));
}

function isWanted(name) {
  if (name.endsWith('.d.ts')) return reached.has(join(root, 'dist', name));
  if (!name.endsWith('.js') || dirname(name) === 'browser') return true;
  return existsSync(join(root, 'src', name.replace(/js$/, 'ts')));
}

for (const name of readdirSync(join(root, 'dist'), { recursive: true }))
  if (!isWanted(name)) rmSync(join(root, 'dist', name), { force: true });
