import { WcfError } from '../../src/errors.js';

/** The error that a call must raise, with its place as `line:column`. */
export function faultOf(call: () => unknown) {
  try {
    call();
  } catch (error) {
    if (!(error instanceof WcfError)) throw error;
    const { code, reason, location } = error;
    return { code, reason, file: location?.file, at: `${location?.line}:${location?.column}` };
  }
  throw new Error('Expected the call to fail');
}
