// Bundles the optional script. build-script.js runs this file when its sources have changed.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

const bundle = (entry, name, format, credit) =>
  build({
    entryPoints: [pathOf(`../src/browser/${entry}`)],
    outfile: pathOf(`../dist/browser/${name}`),
    bundle: true,
    minify: true,
    format,
    target: 'es2022',
    banner: { js: `/*! ${credit} */` },
  });

export default async function bundleScript() {
  await bundle('main.ts', 'wcf.js', 'iife', 'fastify-wcf (MIT), with Idiomorph (0BSD)');
  // wcf.js imports this one when a page has a lookup.
  await bundle('lookup/main.ts', 'wcf-lookup.js', 'esm', 'fastify-wcf (MIT)');
}

if (process.argv[1] === pathOf(import.meta.url)) await bundleScript();
