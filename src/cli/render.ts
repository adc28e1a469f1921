import { WcfError } from '../errors.js';
import { canonicalLocale } from '../i18n/locale.js';
import { inject } from '../testing/inject.js';
import { parseArguments, UsageError, type Command } from './arguments.js';
import { createFormApp, FORM_OPTIONS, FORM_USAGE } from './form-app.js';
import { indentXml } from './indent.js';

const OPTIONS = {
  ...FORM_OPTIONS,
  dom: { type: 'boolean' },
  indent: { type: 'boolean' },
  locale: { type: 'string', default: 'en' },
} as const;

export const command: Command = {
  usage: `Usage: wcf render FORM.xml [options]

Prints the form's HTML.
Your own controls and xsltFunctions are read from wcf.config.js: in the root or the working folder.

  --dom               Print the XML that the skin receives
  --indent            With --dom: put each element on a line of its own
  --locale TAG        The user's locale, such as de-CH (default: en)
${FORM_USAGE}`,

  async run(args) {
    const { values, positionals } = parseArguments(args, OPTIONS, ['FORM.xml']);
    const locale = canonicalLocale(values.locale);
    if (!locale) throw new UsageError(`--locale takes a language tag such as de-CH, not "${values.locale}"`);
    if (values.indent && !values.dom) throw new UsageError('--indent needs --dom');
    const { app, component } = await createFormApp(positionals[0]!, values, { locale });
    let result: Promise<string> | undefined;
    app.wcf.page('/', {
      components: [component],
      template: (page) =>
        (result = values.dom
          ? page.xml(component).then(values.indent ? indentXml : String)
          : page.render(component)),
    });
    try {
      const response = await inject(app, { url: '/' });
      // The promise holds the error itself, where the response has only a page about it.
      const text = await result;
      if (text === undefined)
        throw new WcfError(
          'WCF_CLI_RENDER',
          `The form could not be rendered (status ${response.statusCode})`,
        );
      process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
    } finally {
      await app.close();
    }
  },
};
