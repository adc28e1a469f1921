import type { Context } from '../../core/context.js';
import { isMap } from '../../el/members.js';
import { parsePath, readPath } from '../../el/path.js';
import { WcfError } from '../../errors.js';
import type { AnyFormOptions } from './options.js';
import { stampOfValue } from './state.js';

export async function resolveModel({ id, model }: AnyFormOptions, context: Context): Promise<object> {
  if (model === undefined) return {};
  const value = await context.resolve<unknown>(model);
  if (typeof value === 'object' && value !== null) return value;
  // As when a bean finds no row for the id in the URL.
  if (value === null || value === undefined) {
    throw new WcfError('WCF_MODEL_NOT_FOUND', `The model of the form "${id}" is ${value}`, {
      statusCode: 404,
    });
  }
  throw new WcfError(
    'WCF_MODEL_INVALID',
    `The model of the form "${id}" must be an object, but is a ${typeof value}`,
  );
}

/** Tells one record from another, where a form is used for several in turn. */
export function recordKeyOf(model: unknown, { modelKey = 'id' }: AnyFormOptions): string | undefined {
  // Most models have no key, and a path takes long to find that out.
  const isAbsent =
    modelKey === 'id' && !('id' in (model as object) || 'getId' in (model as object) || isMap(model));
  const key = isAbsent ? undefined : readPath(model, parsePath(modelKey), true);
  return key === undefined || key === null || key === '' ? undefined : stampOfValue(key);
}
