import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { WcfError } from '../errors.js';
import type { WcfOptions } from '../plugin/options.js';
import { warn } from './arguments.js';

export async function readConfig(root: string): Promise<Partial<WcfOptions>> {
  const file = join(root, 'wcf.config.js');
  if (!existsSync(file)) return {};
  const config: unknown = await import(pathToFileURL(file).href).then(
    (module: { default?: unknown }) => module.default,
    (cause: Error) => Promise.reject(new WcfError('WCF_CLI_CONFIG', `${file}: ${cause.message}`, { cause })),
  );
  if (typeof config !== 'object' || config === null)
    throw new WcfError('WCF_CLI_CONFIG', `${file} must export the plugin's options as default`);
  return config;
}

/**
 * The controls and the functions for skins of the first `wcf.config.js` in these folders.
 * It may need what only a server has, so a failure is a warning.
 */
export async function additionsIn(
  folders: string[],
): Promise<Pick<WcfOptions, 'controls' | 'xsltFunctions'>> {
  const folder = folders.find((candidate) => existsSync(join(candidate, 'wcf.config.js')));
  const config = folder && (await readConfig(resolve(folder)).catch(({ message }: Error) => warn(message)));
  return config ? { controls: config.controls, xsltFunctions: config.xsltFunctions } : {};
}
