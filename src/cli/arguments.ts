import { parseArgs, type ParseArgsConfig } from 'node:util';
import { WcfError } from '../errors.js';

/** A wrong call, as against a fault in a file. */
export class UsageError extends WcfError {
  constructor(reason: string) {
    super('WCF_CLI_USAGE', reason);
  }
}

export interface Command {
  usage: string;
  /** Gives the exit status, if it is not 0. */
  run(args: string[]): Promise<number | void>;
}

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

/** `operands` names those that are required; a last name that ends in `…` takes any number. */
export function parseArguments<T extends Options>(args: string[], options: T, operands: string[]): Parsed<T> {
  let parsed: Parsed<T>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/\. To specify a positional.*/s, ''));
  }
  const { positionals } = parsed;
  if (positionals.length < operands.length)
    throw new UsageError(`${operands[positionals.length]} is missing`);
  if (positionals.length > operands.length && !operands.at(-1)?.endsWith('…')) {
    throw new UsageError(`Unexpected argument "${positionals[operands.length]}"`);
  }
  return parsed;
}

export function parseParams(pairs: string[] = []): Record<string, string> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const mark = pair.indexOf('=');
      if (mark < 1) throw new UsageError(`--param takes NAME=VALUE, not "${pair}"`);
      return [pair.slice(0, mark), pair.slice(mark + 1)];
    }),
  );
}

export function warn(message: string): void {
  process.stderr.write(`warning: ${message}\n`);
}
