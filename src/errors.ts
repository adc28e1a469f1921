import type { ERROR_CODES } from './error-codes.js';

export type WcfErrorCode = keyof typeof ERROR_CODES;

/** A place in an author's file. Lines and columns count from 1. */
export interface SourceLocation {
  file: string;
  line?: number;
  column?: number;
}

export interface WcfErrorOptions {
  location?: SourceLocation;
  cause?: unknown;
  /** The HTTP status, where the fault lies with the request. */
  statusCode?: number;
}

export function formatLocation({ file, line, column }: SourceLocation): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

/** Every error that this library raises. `code` is stable; the message is not. */
export class WcfError extends Error {
  override readonly name = 'WcfError';
  readonly code: WcfErrorCode;
  /** The message without its location. */
  readonly reason: string;
  readonly location: SourceLocation | undefined;
  readonly statusCode: number | undefined;

  constructor(code: WcfErrorCode, reason: string, { location, cause, statusCode }: WcfErrorOptions = {}) {
    super(location ? `${formatLocation(location)}: ${reason}` : reason, cause === undefined ? {} : { cause });
    this.code = code;
    this.reason = reason;
    this.location = location;
    this.statusCode = statusCode;
  }
}

/** Gives an error from a lower layer the place in the author's file that caused it. */
export function locate(error: unknown, location: SourceLocation | undefined): unknown {
  if (!(error instanceof WcfError) || error.location || !location) return error;
  return new WcfError(error.code, error.reason, {
    location,
    cause: error.cause,
    statusCode: error.statusCode,
  });
}
