import { WcfError } from '../../errors.js';
import type { FunctionDefinition, Resolver } from '../functions/definition.js';

export type Functions = readonly (FunctionDefinition | Resolver)[];

/** An argument that is evaluated for each element of a set. */
export type PerElement = (element: unknown) => unknown;

export const badArgument = (reason: string): WcfError => new WcfError('WCF_EL_ARGUMENT', reason);

/** A position or a count. Null is 0. */
export function wholeNumber(value: number | null): number {
  if (value === null || Number.isInteger(value)) return value ?? 0;
  throw badArgument(`Expected a whole number, but found ${value}.`);
}

/** The flags for calling a function also as a property or method of its first argument. */
export const alsoDotted = (...overloads: string[]): string[] =>
  overloads.flatMap((flags) => [flags, (flags.length > 3 ? 'm' : 'p') + flags.slice(1)]);
