// Checks the imports of src/, type imports included: they point down the layers, and form no circle.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';

/** A folder may import from its own layer and from those after it. */
const LAYERS = [
  ['index', 'cli', 'testing'],
  ['pages', 'resource'],
  ['plugin'],
  ['components'],
  ['render', 'params', 'sql', 'redis', 'sheets'],
  ['runtime'],
  ['data'],
  ['core'],
  ['state', 'el', 'xslt'],
  ['format'],
  ['i18n'],
  ['xml', 'errors', 'error-codes'],
  ['browser'],
];

const source = process.argv[2] ?? 'src';
const folderOf = (file) => posix.parse(file.split('/')[0]).name;
const layerOf = (folder) => LAYERS.findIndex((folders) => folders.includes(folder));

/** What is wrong with one import. `target` is a file, from the source folder, or a package. */
function mistakeIn(file, target, isTypeOnly) {
  // The one file that names what the script and the server share.
  if (file === 'browser/protocol.ts') return undefined;
  const from = folderOf(file);
  if (target === 'fastify' && !isTypeOnly && layerOf(from) > layerOf('plugin'))
    return 'only plugin/ and the layers above it run Fastify';
  if (from === 'browser' && target.startsWith('node:')) return 'the script runs in a browser';
  if (!target.endsWith('.ts')) return undefined;
  const to = folderOf(target);
  if (from === 'components' && to === 'runtime') return 'a component uses only the contracts in core/';
  return layerOf(to) < layerOf(from) ? `${to} lies above ${from}` : undefined;
}

const mistakes = [];
const imports = new Map();
for (const name of readdirSync(source, { recursive: true }).sort()) {
  if (!name.endsWith('.ts')) continue;
  const file = name.replaceAll('\\', '/');
  const text = readFileSync(join(source, file), 'utf8');
  if (layerOf(folderOf(file)) < 0) mistakes.push(`${source}/${file}: its folder is in no layer`);
  imports.set(file, []);
  for (const { fileName, pos } of ts.preProcessFile(text).importedFiles) {
    const target = fileName.startsWith('.')
      ? posix.join(posix.dirname(file), fileName).replace(/\.js$/, '.ts')
      : fileName;
    const before = text.slice(0, pos);
    const mistake = mistakeIn(file, target, /\b(?:im|ex)port type [^;]*$|\bmodule $/.test(before));
    if (mistake)
      mistakes.push(`${source}/${file}:${before.split('\n').length}: imports ${target}, but ${mistake}`);
    imports.get(file).push(target);
  }
}

/** The shortest way from a file back to itself, if there is one. */
function circleThrough(start) {
  const trails = new Map([[start, [start]]]);
  for (const [file, trail] of trails) {
    for (const next of imports.get(file) ?? []) {
      if (next === start) return trail;
      if (!trails.has(next)) trails.set(next, [...trail, next]);
    }
  }
}

// Circles that share a file are mostly one knot, so only the shortest of them is shown.
const reported = new Set();
const circles = [...imports.keys()].map(circleThrough).filter(Boolean);
for (const circle of circles.sort((a, b) => a.length - b.length)) {
  if (circle.some((file) => reported.has(file))) continue;
  for (const file of circle) reported.add(file);
  mistakes.push(`${source}/${circle[0]}: a circle: ${[...circle, circle[0]].join(' → ')}`);
}

for (const mistake of mistakes) console.error(mistake);
process.exitCode = mistakes.length > 0 ? 1 : 0;
