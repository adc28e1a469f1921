import { dirname, resolve } from 'node:path';
import { loadXml } from '../xml/load.js';
import { openStylesheet } from '../xslt/load.js';
import { parseArguments, parseParams, UsageError, warn, type Command } from './arguments.js';
import { additionsIn } from './config.js';
import { rootFor } from './root.js';

const OPTIONS = {
  engine: { type: 'string', default: 'auto' },
  param: { type: 'string', multiple: true },
  root: { type: 'string' },
} as const;

export const command: Command = {
  usage: `Usage: wcf transform SKIN.xsl DOCUMENT.xml [options]

Prints the result, as UTF-8. The default skin is wcf:wcf.xsl.
Your own xsltFunctions are read from wcf.config.js: in the root or the working folder.

  --engine NAME       auto (default), compiled or saxon
  --param NAME=VALUE  A parameter of the skin; may be repeated
  --root DIR          The folder that files may be read from (default: the skin's)
`,

  async run(args) {
    const { values, positionals } = parseArguments(args, OPTIONS, ['SKIN.xsl', 'DOCUMENT.xml']);
    const [skin, source] = positionals as [string, string];
    const { engine } = values;
    if (engine !== 'auto' && engine !== 'compiled' && engine !== 'saxon') {
      throw new UsageError(`--engine takes auto, compiled or saxon, not "${engine}"`);
    }
    const params = parseParams(values.param);
    const isOurs = skin.startsWith('wcf:');
    const root = resolve(values.root ?? dirname(isOurs ? source : skin));
    const document = loadXml(resolve(source), { root: rootFor(source, root) });
    const { xsltFunctions } = await additionsIn([root, '.']);
    const stylesheet = await openStylesheet(isOurs ? skin : resolve(skin), {
      root,
      engine,
      log: warn,
      xsltFunctions,
    });
    process.stdout.write(stylesheet.transform(document, params));
  },
};
