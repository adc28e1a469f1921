// Compiles the default skin into dist/, so that no application waits for the compiler to show it.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { SkinFiles } from '../dist/xslt/files.js';
import { entryName, precompiledFolder } from '../dist/xslt/saxon/cache.js';
import { cacheKey, runCompiler } from '../dist/xslt/saxon/compile.js';
import { stage } from '../dist/xslt/saxon/stage.js';
import { readSkin } from '../dist/xslt/skin.js';

const staged = stage(readSkin('wcf:wcf.xsl', new SkinFiles('.')));
const file = path.join(precompiledFolder, entryName(cacheKey(staged)));

if (!existsSync(file)) {
  const compiled = await runCompiler(staged);
  rmSync(precompiledFolder, { recursive: true, force: true });
  mkdirSync(precompiledFolder);
  writeFileSync(file, compiled);
}
