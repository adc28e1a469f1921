import { existsSync, writeFileSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { createControls } from '../components/form/controls/index.js';
import { parseArguments, warn, type Command } from './arguments.js';
import { checkPaths } from './check/files.js';
import { linesOf, Report } from './check/report.js';
import { functionsWith, loadShape, typesWith, type Settings } from './check/settings.js';
import { vocabularyOf } from './check/vocabulary.js';
import { xformSchema } from './check/xsd.js';
import { readConfig } from './config.js';

const OPTIONS = {
  model: { type: 'string' },
  root: { type: 'string' },
  bundles: { type: 'string' },
  bundle: { type: 'string' },
  type: { type: 'string', multiple: true },
  function: { type: 'string', multiple: true },
  xsd: { type: 'string' },
} as const;

/** Those of the first `wcf.config.js` in these folders. It may need what only a server has, so a failure is a warning. */
async function controlsIn(folders: string[]): Promise<Settings['controls']> {
  const folder = folders.find((candidate) => existsSync(join(candidate, 'wcf.config.js')));
  const config = folder && (await readConfig(resolve(folder)).catch(({ message }: Error) => warn(message)));
  return createControls(config ? config.controls : undefined);
}

export const command: Command = {
  usage: `Usage: wcf check PATH… [options]

Reports the mistakes in forms and skins, as file:line:column: message. A PATH is a file or a folder.
Your own controls are read from wcf.config.js: in the root, a PATH or the working folder.

  --model FILE     A sample of the model, as JSON or XML, or a JSON Schema
  --root DIR       The folder that files may be read from (default: the PATH, or its folder)
  --bundles DIR    The folder of the bundles (default: the root)
  --bundle NAME    The default bundle
  --type NAME      A field type of the application; may be repeated
  --function NAME  A function of the application; may be repeated
  --xsd FILE       Writes the XML Schema of forms, with your own controls
`,

  async run(args) {
    const { values, positionals } = parseArguments(args, OPTIONS, ['PATH…']);
    const settings: Omit<Settings, 'root'> = {
      bundles: values.bundles && resolve(values.bundles),
      bundle: values.bundle,
      types: typesWith(values.type),
      controls: await controlsIn([values.root ?? [], positionals, '.'].flat()),
      functions: functionsWith(values.function),
      model: undefined,
    };
    if (values.xsd) writeFileSync(values.xsd, xformSchema(vocabularyOf(settings.controls)));
    const modelReport = new Report(resolve(values.model ?? ''));
    try {
      if (values.model !== undefined) settings.model = loadShape(modelReport.file, values.root);
    } catch (error) {
      modelReport.caught(error);
    }
    const reports = await checkPaths(positionals, values.root, settings);
    if (reports.length === 0) warn(`There is no form or skin in ${positionals.join(', ')}`);

    const findings = [modelReport, ...reports].flatMap((report) => report.findings);
    const errors = findings.filter(({ severity }) => severity === 'error');
    const warnings = findings.filter(({ severity }) => severity === 'warning');
    const absolute = positionals.some((path) => isAbsolute(path));
    process.stderr.write(linesOf(warnings, absolute));
    process.stdout.write(linesOf(errors, absolute));
    // What wcf.config.js has opened, such as a connection, must not keep the command running.
    setTimeout(() => process.exit(), 1000).unref();
    return errors.length > 0 ? 1 : 0;
  },
};
