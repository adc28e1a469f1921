import type { FastifyBaseLogger } from 'fastify';
import { WcfError } from '../errors.js';
import { warn } from './arguments.js';

/** Writes warnings and errors to standard error as plain lines. An author's mistake gets no stack trace. */
export function plainLogger(showErrors: boolean): FastifyBaseLogger {
  const ignore = (): void => {};
  const error = (entry: unknown, message?: string): void => {
    const err = (entry as { err?: unknown } | undefined)?.err;
    const text =
      err instanceof WcfError ? err.message : err instanceof Error ? err.stack : (message ?? entry);
    if (showErrors) process.stderr.write(`error: ${String(text)}\n`);
  };
  const logger: FastifyBaseLogger = {
    level: 'warn',
    trace: ignore,
    debug: ignore,
    info: ignore,
    silent: ignore,
    warn: (entry: unknown, message?: string) => warn(message ?? String(entry)),
    error,
    fatal: error,
    child: () => logger,
  };
  return logger;
}
