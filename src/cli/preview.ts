import { parseArguments, type Command } from './arguments.js';
import { createFormApp, FORM_OPTIONS, FORM_USAGE } from './form-app.js';
import { toJson } from './json.js';
import { addressOf, listen, LISTEN_OPTIONS, LISTEN_USAGE } from './listen.js';
import { startWithStore, STORE_OPTIONS, STORE_USAGE } from './store.js';

const OPTIONS = { ...FORM_OPTIONS, ...STORE_OPTIONS, ...LISTEN_OPTIONS };

export const command: Command = {
  usage: `Usage: wcf preview FORM.xml [options]

Serves the form at /, and your session's model at /model.json. Edited files show at the next request.
Your own controls and xsltFunctions are read from wcf.config.js: in the root or the working folder.

${FORM_USAGE}${STORE_USAGE}${LISTEN_USAGE}`,

  async run(args) {
    const { values, positionals } = parseArguments(args, OPTIONS, ['FORM.xml']);
    const address = addressOf(values);
    await startWithStore(values.store, async (store) => {
      const { app, component } = await createFormApp(positionals[0]!, values, { dev: true, store });
      app.wcf.page('/', { components: [component] });
      app.wcf.page('/model.json', {
        contentType: 'application/json',
        template: async (_page, { bean }) => `${toJson(await bean('model'), 2)}\n`,
      });
      await listen(app, address);
    });
  },
};
