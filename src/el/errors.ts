import { WcfError, type WcfErrorCode } from '../errors.js';

/** `offset` counts characters from the start of the text that was compiled. */
export type ExpressionError = WcfError & { offset: number };

export const fault = (code: WcfErrorCode, reason: string, offset: number): ExpressionError =>
  Object.assign(new WcfError(code, reason), { offset });

/** Gives an error of ours an offset, unless it has one from further in. */
export const placed = (error: unknown, offset: number): unknown =>
  error instanceof WcfError && !('offset' in error) ? Object.assign(error, { offset }) : error;

export const shorten = (text: string): string => (text.length > 40 ? `${text.slice(0, 40)}…` : text);
