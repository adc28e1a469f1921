import { WcfError } from '../errors.js';

/** Values nested deeper than this are refused, well before the stack would overflow. */
export const MAX_DEPTH = 500;

export type Trail = (string | number)[];

export function notStorable(name: string, trail: Trail, what: string, advice: string): WcfError {
  const steps = trail.slice(0, 20).map((key) => {
    return typeof key === 'string' && /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(key)
      ? `.${key}`
      : `[${JSON.stringify(key)}]`;
  });
  const path = name + steps.join('') + (trail.length > steps.length ? '…' : '');
  return new WcfError('WCF_STATE_NOT_STORABLE', `"${name}" cannot be stored: ${path} is ${what}. ${advice}`);
}
