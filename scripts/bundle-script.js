// Bundles the optional script. build-script.js runs this file when its sources have changed.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

export default async function bundleScript() {
  await build({
    entryPoints: [pathOf('../src/browser/main.ts')],
    outfile: pathOf('../dist/browser/wcf.js'),
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    banner: { js: '/*! fastify-wcf (MIT), with Idiomorph (0BSD) */' },
  });
  // wcf.js imports this one when a page has a lookup.
  await build({
    entryPoints: [pathOf('../src/browser/lookup/main.ts')],
    outfile: pathOf('../dist/browser/wcf-lookup.js'),
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    banner: { js: '/*! fastify-wcf (MIT) */' },
  });
}

if (process.argv[1] === pathOf(import.meta.url)) await bundleScript();
