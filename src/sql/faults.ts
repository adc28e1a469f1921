import { WcfError } from '../errors.js';

export function unavailable(cause: unknown): WcfError {
  const { message, code } = cause as { message?: string; code?: string };
  return new WcfError('WCF_DATABASE_UNAVAILABLE', `The database is not available: ${message || code}`, {
    statusCode: 503,
    cause,
  });
}

/** Loads an optional package, or says how to install it. */
export async function load<Module>(name: string, importer: () => Promise<Module>): Promise<Module> {
  try {
    return await importer();
  } catch (cause) {
    const reason = `This database needs the package "${name}", which could not be loaded. Run: npm install ${name}`;
    throw new WcfError('WCF_PACKAGE_MISSING', reason, { cause });
  }
}

/** An integer as a number where that loses nothing. */
export function narrow(integer: bigint | string): number | bigint {
  const number = Number(integer);
  return Number.isSafeInteger(number) ? number : BigInt(integer);
}
