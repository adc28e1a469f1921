import { resolve } from 'node:path';
import type { ComponentContext, ComponentOptions } from '../../core/component.js';
import type { KnownComponent } from '../../core/inference.js';
import { ActionError } from '../../core/context.js';
import type { Site } from '../../core/site.js';
import { WcfError } from '../../errors.js';
import { assertOptions, COMPONENT_OPTIONS, type OptionList } from '../options.js';
import { form } from '../form/form.js';
import type { RenderHandler } from '../../core/handler.js';
import { holdForm } from '../form/host.js';
import type { FormApi } from '../form/options.js';
import { readSettings } from './settings.js';

export interface LogformOptions extends ComponentOptions {
  /** A form of your own, bound to `logVersion`, `logLevel`, `logFile` and `logConf`. */
  xmlUri?: string;
  bundle?: string;
  /** The folder of the settings, absolute or from the root. Each is a `NAME.properties` with `level=LEVEL`. */
  logDir: string;
}

export const LOGFORM_OPTIONS: OptionList<LogformOptions> = {
  ...COMPONENT_OPTIONS,
  xmlUri: 'text',
  bundle: 'text',
  logDir: 'text!',
};

/** Fills a list with the names of the settings. */
export const logItems: RenderHandler = (_list, { model, setItems }) => setItems(model?.logConfs ?? []);

/** Several settings may have one level, so the level alone does not tell which was chosen. */
const chosen = new WeakMap<object, string>();

function modelOf(context: ComponentContext, settings: Map<string, string>): object {
  const { translator } = context;
  const { log, version } = context.request.server;
  const startLevel = log.level;
  const matching = [chosen.get(log) ?? '', ...settings.keys()].find(
    (name) => settings.get(name) === startLevel,
  );
  let current = matching ?? '';
  return {
    labels: Object.fromEntries(
      ['title', 'version', 'level', 'setting', 'apply'].map((key) => [
        key,
        translator.say(`wcf.logform.${key}`),
      ]),
    ),
    logVersion: `Fastify ${version}`,
    logConfs: matching === undefined ? ['', ...settings.keys()] : [...settings.keys()],
    get logLevel() {
      return log.level ?? 'silent';
    },
    get logFile() {
      return '';
    },
    set logFile(name: string) {
      if (name) throw new ActionError(translator.say('wcf.logform.fixedFile'), 'logFile');
    },
    get logConf() {
      return current;
    },
    set logConf(name: string) {
      log.level = settings.get(name) ?? startLevel;
      chosen.set(log, (current = name));
    },
  };
}

/** A form that sets the level of Fastify's logger in this process. */
export function logform<Id extends string = string>(
  options: LogformOptions & { id: Id },
): KnownComponent<FormApi, Id, object> {
  assertOptions('logform()', options, LOGFORM_OPTIONS);
  const { logDir, xmlUri = 'wcf:log.xml', ...common } = options;
  const { id, role } = common;
  if (!logDir) throw new WcfError('WCF_COMPONENT_INVALID', `The logform "${id}" needs a logDir`);
  const settingsOf = (site: Site): Promise<Map<string, string>> => {
    if (!role?.trim() && !site.dev) {
      const reason = `The logform "${id}" needs a role, or any visitor could change the logging`;
      throw new WcfError('WCF_COMPONENT_INVALID', reason);
    }
    return readSettings(resolve(site.root, logDir));
  };
  const page = form({ ...common, xmlUri });
  return {
    ...page,
    open: (context) =>
      holdForm(context, page, { model: async () => modelOf(context, await settingsOf(context.site)) }),
    async prepare(site) {
      await settingsOf(site);
      await page.prepare?.(site);
    },
  };
}
