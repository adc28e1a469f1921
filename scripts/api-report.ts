// Reports the public API of dist/, one file in api/ for each entry point.
// "npm run api" rewrites the reports. With --check, it fails if one is stale.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  CompilerState,
  Extractor,
  ExtractorConfig,
  ExtractorLogLevel,
  type IConfigFile,
} from '@microsoft/api-extractor';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as {
  exports: Record<string, string | { types: string }>;
};
const entries = Object.entries(manifest.exports).flatMap(([path, target]) =>
  typeof target === 'string'
    ? []
    : {
        name: path.slice(2) || 'index',
        specifier: `fastify-wcf${path.slice(1)}`,
        types: join(ROOT, target.types),
      },
);
type Entry = (typeof entries)[number];

const scratch = mkdtempSync(join(tmpdir(), 'wcf-api-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

function configOf({ name, types }: Entry): ExtractorConfig {
  const silent = { logLevel: ExtractorLogLevel.None };
  const configObject: IConfigFile = {
    projectFolder: ROOT,
    mainEntryPointFilePath: types,
    newlineKind: 'lf',
    compiler: {
      overrideTsconfig: {
        compilerOptions: { module: 'NodeNext', target: 'ES2023', lib: ['ES2023'], types: ['node'] },
        files: entries.map((entry) => entry.types),
      },
    },
    apiReport: {
      enabled: true,
      reportFileName: name,
      reportFolder: scratch,
      reportTempFolder: join(scratch, 'temp'),
      // A type that is not exported is API all the same, if an exported one leads to it.
      includeForgottenExports: true,
    },
    messages: { extractorMessageReporting: { default: silent }, tsdocMessageReporting: { default: silent } },
  };
  return ExtractorConfig.prepare({
    configObject,
    configObjectFullPath: undefined,
    packageJsonFullPath: join(ROOT, 'package.json'),
  });
}

/** API Extractor leaves out `declare module`, which is how `app.wcf` gets its type. */
function augmentations(): string[] {
  return readdirSync(join(ROOT, 'dist'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.d.ts'))
    .sort()
    .flatMap(
      (file) =>
        readFileSync(join(ROOT, 'dist', file), 'utf8').match(/^declare (module|global)\b.*?^}/gms) ?? [],
    );
}

const compilerState = CompilerState.create(configOf(entries[0]!));

/** The declarations, less the notes on doc comments: only a change of the API changes a report. */
function declarationsOf(entry: Entry): string[] {
  const { succeeded } = Extractor.invoke(configOf(entry), {
    localBuild: true,
    compilerState,
    messageCallback: (message) => void (message.handled = message.category === 'console'),
  });
  if (!succeeded) throw new Error(`API Extractor could not read ${entry.types}`);
  const [, code] = /^```ts\n(.*)^```/ms.exec(readFileSync(join(scratch, `${entry.name}.api.md`), 'utf8'))!;
  return code!
    .replace(/^ *\/\/ .*\n/gm, '')
    .trim()
    .split(/\n{2,}/);
}

const main = declarationsOf(entries[0]!);
const inMain = new Set(main.map((declaration) => declaration.replace(/^export /, '')));

async function reportOf(entry: Entry): Promise<string> {
  const isMain = entry === entries[0];
  const declarations = isMain
    ? [...main, ...augmentations()]
    : declarationsOf(entry).filter((declaration) => !inMain.has(declaration));
  // The declarations do not tell a class that is exported as a type from one that is a value.
  const values = Object.keys((await import(entry.specifier)) as object);
  return `<!-- Made by "npm run api". -->

# The API of \`${entry.specifier}\`

Exported at run time: ${values.map((name) => `\`${name}\``).join(', ')}.

A declaration with no \`export\` cannot be imported, but an exported one leads to it.${isMain ? '' : ' Those shared with the main entry point are in [its report](index.api.md).'}

\`\`\`ts
${declarations.join('\n\n')}
\`\`\`
`;
}

const stale: string[] = [];
for (const entry of entries) {
  const file = `api/${entry.name}.api.md`;
  const [fresh, saved] = [join(scratch, 'fresh.md'), join(ROOT, file)];
  const report = await reportOf(entry);
  if (!process.argv.includes('--check')) writeFileSync(saved, report);
  if (existsSync(saved) && readFileSync(saved, 'utf8') === report) continue;
  stale.push(file);
  writeFileSync(fresh, report);
  spawnSync('git', ['--no-pager', 'diff', '--no-index', saved, fresh], { stdio: 'inherit' });
}

if (stale.length > 0) {
  console.error(`\nThe public API differs from ${stale.join(', ')}.`);
  console.error('If the change is meant, run "npm run api" and commit the result.');
  process.exitCode = 1;
}
