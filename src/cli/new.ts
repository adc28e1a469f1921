import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { WcfError } from '../errors.js';
import { loadModel } from '../xml/model.js';
import { parseArguments, type Command } from './arguments.js';
import { isJsonSchema } from './check/settings.js';
import { draftForm, schemaOfSample, type Schema } from './draft-form.js';
import { PACKAGE, packSelf } from './pack-self.js';

function writeApplication(given: string): void {
  const folder = resolve(given);
  if (existsSync(folder) && readdirSync(folder).length > 0)
    throw new WcfError('WCF_CLI_FOLDER_NOT_EMPTY', `${given} is not empty, so nothing was written`);
  // The copy that writes the application is sure to fit it, and may be on no registry.
  const tarball = packSelf();
  mkdirSync(join(folder, 'vendor'), { recursive: true });
  writeFileSync(join(folder, 'vendor', tarball.name), tarball.content);
  cpSync(join(PACKAGE, 'starter'), folder, { recursive: true });
  const manifest = {
    name: basename(folder)
      .toLowerCase()
      .replace(/[^a-z0-9-]+/g, '-'),
    private: true,
    type: 'module',
    scripts: { start: 'node server.js', dev: 'node --watch server.js --dev', test: 'node --test' },
    dependencies: { fastify: '^5.0.0', 'fastify-wcf': `file:vendor/${tarball.name}` },
  };
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  writeFileSync(join(folder, '.gitignore'), 'node_modules\n');
  process.stdout.write(`Wrote ${given}. To run it:\n\n  cd ${given}\n  npm install\n  npm run dev\n`);
}

export const command: Command = {
  usage: `Usage: wcf new DIR
       wcf new --form MODEL

Writes a small application into DIR, with a form, a table and a test.

  --form MODEL  Prints a first xform for a sample (JSON or XML) or a JSON Schema
`,

  async run(args) {
    const wantsForm = args.some((arg) => /^--form(=|$)/.test(arg));
    const { values, positionals } = parseArguments(
      args,
      { form: { type: 'string' } },
      wantsForm ? [] : ['DIR'],
    );
    if (values.form === undefined) return writeApplication(positionals[0]!);
    const file = resolve(values.form);
    const data = loadModel(file, { root: dirname(file) });
    process.stdout.write(
      draftForm(isJsonSchema(data) ? (data as Schema) : schemaOfSample(data), parse(file).name),
    );
  },
};
