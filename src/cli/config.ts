import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { WcfError } from '../errors.js';
import type { WcfOptions } from '../plugin/options.js';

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
