import { isAbsolute, resolve } from 'node:path';
import { parseArguments, warn, type Command } from './arguments.js';
import { checkPaths } from './check/files.js';
import { linesOf, Report } from './check/report.js';
import { functionsWith, loadShape, typesWith, type Settings } from './check/settings.js';

const OPTIONS = {
  model: { type: 'string' },
  root: { type: 'string' },
  bundles: { type: 'string' },
  bundle: { type: 'string' },
  type: { type: 'string', multiple: true },
  function: { type: 'string', multiple: true },
} as const;

export const command: Command = {
  usage: `Usage: wcf check PATH… [options]

Reports the mistakes in forms and skins, as file:line:column: message. A PATH is a file or a folder.

  --model FILE     A sample of the model, as JSON or XML, or a JSON Schema
  --root DIR       The folder that files may be read from (default: the PATH, or its folder)
  --bundles DIR    The folder of the bundles (default: the root)
  --bundle NAME    The default bundle
  --type NAME      A field type of the application; may be repeated
  --function NAME  A function of the application; may be repeated
`,

  async run(args) {
    const { values, positionals } = parseArguments(args, OPTIONS, ['PATH…']);
    const settings: Omit<Settings, 'root'> = {
      bundles: values.bundles && resolve(values.bundles),
      bundle: values.bundle,
      types: typesWith(values.type),
      functions: functionsWith(values.function),
      model: undefined,
    };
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
    return errors.length > 0 ? 1 : 0;
  },
};
