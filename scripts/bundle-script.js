// Bundles the optional script. build-script.js runs this file when its sources have changed.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { minify } from 'terser';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

// We give Idiomorph only nodes of the body, and keep the focus and the controls' values ourselves.
// Without these calls the minifier drops the code behind them, a third of the library.
const UNUSED = [
  ['withHeadBlocking(\n      ctx,', '((ctx, a, b, run) => run(ctx))(ctx,'],
  ['saveAndRestoreFocus(ctx, () =>', '((ctx, run) => run())(ctx, () =>'],
  ['is.headElement(oldNode) && ctx.head.style !== "morph"', 'false'],
  ['typeof newContent === "string"', 'false'],
  ['syncInputValue(oldElt, newElt, ctx);', ''],
];

const withoutUnused = {
  name: 'idiomorph-without-unused',
  setup({ onLoad }) {
    onLoad({ filter: /idiomorph\.esm\.js$/ }, async ({ path }) => {
      let contents = await readFile(path, 'utf8');
      for (const [call, replacement] of UNUSED) {
        if (!contents.includes(call)) throw new Error(`Idiomorph has changed, and no longer has: ${call}`);
        contents = contents.replace(call, replacement);
      }
      return { contents };
    });
  },
};

export default async function bundleScript() {
  const { outputFiles } = await build({
    entryPoints: [pathOf('../src/browser/main.ts')],
    bundle: true,
    format: 'iife',
    target: 'es2022',
    plugins: [withoutUnused],
    write: false,
  });
  const { code } = await minify(outputFiles[0].text, { ecma: 2020, compress: { passes: 3 } });
  await mkdir(pathOf('../dist/browser'), { recursive: true });
  await writeFile(
    pathOf('../dist/browser/wcf.js'),
    `/*! fastify-wcf (MIT), with Idiomorph (0BSD) */\n${code}\n`,
  );
}

if (process.argv[1] === pathOf(import.meta.url)) await bundleScript();
