import { writeFileSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { createControls } from '../components/form/controls/index.js';
import { extensionsWith, type XsltFunctions } from '../xslt/extensions.js';
import { parseArguments, UsageError, warn, type Command } from './arguments.js';
import { checkPaths, filesIn, isFolder } from './check/files.js';
import { checkLanguage, isBundleFile } from './check/languages.js';
import { linesOf, Report } from './check/report.js';
import { functionsWith, loadShape, typesWith, type Settings } from './check/settings.js';
import { vocabularyOf } from './check/vocabulary.js';
import { xformSchema } from './check/xsd.js';
import { additionsIn } from './config.js';

const OPTIONS = {
  model: { type: 'string' },
  root: { type: 'string' },
  bundles: { type: 'string' },
  bundle: { type: 'string' },
  type: { type: 'string', multiple: true },
  function: { type: 'string', multiple: true },
  'xslt-function': { type: 'string', multiple: true },
  xsd: { type: 'string' },
} as const;

/** Adds functions of which only the names are known. A check never calls them. */
function xsltFunctionsWith(configured: XsltFunctions | undefined, names: string[] = []): XsltFunctions {
  const functions = { ...configured };
  for (const given of names) {
    const [, namespace, name] = /^\{(.+)\}(.+)$/.exec(given) ?? [];
    if (!namespace) throw new UsageError(`--xslt-function takes {NAMESPACE}NAME, not "${given}"`);
    functions[namespace] = { ...functions[namespace], [name!]: () => '' };
  }
  // Refuses a wrong one here, so that no skin gets the blame.
  extensionsWith(functions);
  return functions;
}

export const command: Command = {
  usage: `Usage: wcf check PATH… [options]

Reports the mistakes in forms, skins and bundles, as file:line:column: message. A PATH is a file or a folder.
Your own controls and xsltFunctions are read from wcf.config.js: in the root, a PATH or the working folder.

  --model FILE     A sample of the model, as JSON or XML, or a JSON Schema
  --root DIR       The folder that files may be read from (default: the PATH, or its folder)
  --bundles DIR    The folder of the bundles (default: the root)
  --bundle NAME    The default bundle
  --type NAME      A field type of the application; may be repeated
  --function NAME  A function of the application; may be repeated
  --xslt-function {NAMESPACE}NAME
                   A function for skins; may be repeated
  --xsd FILE       Writes the XML Schema of forms, with your own controls
`,

  async run(args) {
    const { values, positionals } = parseArguments(args, OPTIONS, ['PATH…']);
    const config = await additionsIn([values.root ?? [], positionals, '.'].flat());
    const settings: Omit<Settings, 'root'> = {
      bundles: values.bundles && resolve(values.bundles),
      bundle: values.bundle,
      types: typesWith(values.type),
      controls: createControls(config.controls),
      xsltFunctions: xsltFunctionsWith(config.xsltFunctions, values['xslt-function']),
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
    const bundles = positionals
      .flatMap((path) => (isFolder(path) ? filesIn(path, /./) : path))
      .filter(isBundleFile);
    const others = positionals.filter((path) => !bundles.includes(path));
    const reports = await checkPaths(others, values.root, settings);
    reports.push(...bundles.map((file) => checkLanguage(resolve(file), positionals.includes(file))));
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
