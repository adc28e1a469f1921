// Installs the package as users do, into empty projects outside the checkout: npm run check:package
// It needs a registry and takes minutes, so it is no part of "npm test".
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { after, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';

const CHECKOUT = join(import.meta.dirname, '../..');
const manifest = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'wcf-package-'));
after(() => rmSync(scratch, { recursive: true, force: true }));

const env = {
  ...process.env,
  // The checkout's tools must not stand in for those that an install lacks.
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((folder) => !folder.includes('node_modules/.bin'))
    .join(delimiter),
  NODE_TEST_CONTEXT: undefined,
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

const run = (cwd: string, command: string, ...args: string[]) =>
  new Promise<string>((resolve, reject) =>
    execFile(command, args, { cwd, env: { ...env, WCF_CACHE_DIR: join(cwd, '.cache') } }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    ),
  );
const bin = (cwd: string, name: string, ...args: string[]) =>
  run(cwd, join(cwd, 'node_modules/.bin', name), ...args);
const pinned = (...names: string[]) => names.map((name) => `${name}@${manifest.devDependencies[name]}`);

async function install(project: string, source: string) {
  cpSync(join(import.meta.dirname, 'consumer'), project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  await run(project, 'npm', 'install', source, ...pinned('fastify', 'typescript', '@types/node'));
}

async function compileAndRun(project: string, name: string) {
  const options =
    '--strict --declaration --skipLibCheck false --module nodenext --target es2023 --lib es2023 --types node';
  await bin(project, 'tsc', ...options.split(' '), `${name}.ts`);
  await run(project, process.execPath, `${name}.js`);
}

function worksIn(project: string) {
  test('types, skins, assets and Saxon work, with no optional peer', async () => {
    for (const peer of Object.keys(manifest.peerDependenciesMeta))
      assert.ok(!existsSync(join(project, 'node_modules', peer)), `${peer} is installed`);
    await compileAndRun(project, 'app');
  });

  test('a CommonJS application can use it', async () => {
    await run(project, process.execPath, 'common.cjs');
  });

  test('the command runs', async () => {
    assert.equal(await bin(project, 'wcf', '--version'), `${manifest.version}\n`);
    assert.match(await bin(project, 'wcf', 'render', 'form.xml'), /<label[^>]*>Name/);
  });
}

describe('the package', { concurrency: true }, () => {
  describe('from npm pack', { concurrency: false }, () => {
    const project = join(scratch, 'packed');
    const installed = join(project, 'node_modules/fastify-wcf');
    const tarball = join(scratch, `${manifest.name}-${manifest.version}.tgz`);
    const published = () =>
      readdirSync(installed, { recursive: true, encoding: 'utf8' }).filter(
        (file) => !file.startsWith('node_modules'),
      );

    test('it packs and installs', async () => {
      await run(CHECKOUT, 'npm', 'pack', '--silent', '--pack-destination', scratch);
      await install(project, tarball);
    });

    test('it holds no stray file', () => {
      const expected = [
        /^(LICENSE|README\.md|package\.json)$/,
        /^starter\/README\.md$/,
        /^dist\/.*\.(js|d\.ts)$/,
        /^messages\/\w+\.properties$/,
        /^docs\/.*\.(md|png)$/,
        /^(forms|starter|stylesheets)\/[^.]*(\.test)?\.(xml|xsd|xsl|css|js|png|svg)$/,
        /^[a-z][^.]*$/, // a folder
      ];
      assert.deepEqual(
        published().filter((file) => !expected.some((pattern) => pattern.test(file))),
        [],
      );
      assert.match(
        readFileSync(join(installed, 'LICENSE'), 'utf8'),
        new RegExp(`^${manifest.license} License`),
      );
    });

    test('the links of its docs lead to files that it holds', () => {
      const broken = published()
        .filter((file) => file.endsWith('.md'))
        .flatMap((file) => {
          const prose = readFileSync(join(installed, file), 'utf8').replace(/^```.*?^```|`[^`\n]*`/gms, '');
          const links = prose.match(/(?<=\]\()(?!\w+:)[^)#]+/g) ?? [];
          return links
            .filter((link) => !existsSync(join(installed, dirname(file), link)))
            .map((link) => `${file}: ${link}`);
        });
      assert.deepEqual(broken, []);
    });

    test('publint finds nothing', async () => {
      await bin(CHECKOUT, 'publint', 'run', tarball, '--strict');
    });

    // There is no CommonJS build, since two copies would not share their classes. The profile leaves out
    // the resolutions that need one: TypeScript's node10, and node16 from CommonJS.
    test('are-the-types-wrong finds nothing', async () => {
      await bin(CHECKOUT, 'attw', tarball, '--profile', 'esm-only');
    });

    worksIn(project);

    test('"wcf new" writes an application that installs and passes its test, wherever it is moved', async () => {
      const moved = `${project}-shop`;
      await bin(project, 'wcf', 'new', 'shop');
      renameSync(join(project, 'shop'), moved);
      assert.ok(!readFileSync(join(moved, 'package.json'), 'utf8').includes(scratch));
      await run(moved, 'npm', 'install');
      assert.match(await run(moved, 'npm', 'test'), /\bpass 1\b/);
    });

    test('./sql and ./redis work once their peers are installed', async () => {
      await run(project, 'npm', 'install', ...pinned('kysely', 'libsql', 'ioredis'));
      await compileAndRun(project, 'peers');
    });
  });

  describe('from a git URL', { concurrency: false }, () => {
    const project = join(scratch, 'cloned');

    test('it builds itself and installs', async () => {
      // A repository of the working tree, so that changes count before they are committed.
      const repository = join(scratch, 'repository');
      const files = await run(
        CHECKOUT,
        'git',
        'ls-files',
        '-z',
        '--cached',
        '--others',
        '--exclude-standard',
      );
      for (const file of files.split('\0').filter((name) => name && existsSync(join(CHECKOUT, name))))
        cpSync(join(CHECKOUT, file), join(repository, file));
      const git = (line: string) => run(repository, 'git', ...line.split(' '));
      await git('init --quiet');
      await git('add --all');
      await git(
        '-c user.name=check -c user.email=check@example.org -c commit.gpgsign=false commit --quiet -m Check',
      );
      await install(project, `git+${pathToFileURL(repository)}`);
    });

    worksIn(project);
  });
});
