import { WcfError } from '../errors.js';

export function assertOption(store: string, name: string, value: number, least: number): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  throw new WcfError(
    'WCF_OPTION_INVALID',
    `The ${store} store's ${name} must be a whole number of at least ${least}, not ${String(value)}.`,
  );
}
