import type { StandardSchemaV1 } from '@standard-schema/spec';
import { WcfError } from '../../errors.js';
import { ActionError, type Awaitable, type Context, type Untyped } from '../../core/context.js';
import { parsePath } from '../../el/path.js';
import type { Field } from './field.js';

export interface Issue {
  message: string;
  /** A `modelReference`, an id, or a path's keys. With none, the issue is the whole form's. */
  path?: string | StandardSchemaV1.Issue['path'];
}

/** Sees the model as it would be after the submit. It gives nothing if all is well. */
export type ModelCheck<Model = Untyped> = (
  values: Model,
  context: Context,
) => Awaitable<readonly Issue[] | Issue | string | null | undefined | void>;

export interface Checks {
  check?: ModelCheck;
  schema?: StandardSchemaV1;
}

async function issuesOf(
  { check, schema }: Checks,
  values: object,
  context: Context,
): Promise<readonly Issue[]> {
  const { issues } = (await schema?.['~standard'].validate(values)) ?? {};
  if (issues) return issues.length > 0 ? issues : [{ message: 'Invalid input' }];
  try {
    const found = await check?.(values, context);
    if (!found) return [];
    const all = typeof found === 'string' ? [{ message: found }] : ([found].flat() as Issue[]);
    if (all.every((issue) => typeof issue?.message === 'string')) return all;
    throw new WcfError(
      'WCF_COMPONENT_INVALID',
      'A check must give nothing, a message, or issues such as { path, message }',
    );
  } catch (error) {
    if (error instanceof ActionError) return [{ message: error.message, path: error.field }];
    throw error;
  }
}

function keysOf(path: Issue['path']): readonly string[] {
  if (typeof path !== 'string')
    return (path ?? []).map((step) => String(typeof step === 'object' ? step.key : step));
  try {
    return parsePath(path).keys;
  } catch {
    return [path];
  }
}

/** The field that holds the value at the keys; an issue with one item of a list is the list's. */
function fieldAt(fields: readonly Field[], keys: readonly string[]): Field | undefined {
  return fields
    .filter(({ path }) => path?.keys.every((key, index) => key === keys[index]))
    .sort((a, b) => Number(b.editable) - Number(a.editable) || b.path!.keys.length - a.path!.keys.length)[0];
}

/** Gives the messages by field id, or else by the name that the check gave. */
export async function checkModel(
  checks: Checks,
  values: object,
  fields: readonly Field[],
  context: Context,
): Promise<Map<string, string>> {
  const errors = new Map<string, string>();
  for (const { message, path } of await issuesOf(checks, values, context)) {
    const keys = keysOf(path);
    const field = fieldAt(fields, keys);
    const name = field?.id ?? (typeof path === 'string' ? path : '');
    // A schema's message does not name its property, and here no field does.
    const text = name === '' && keys.length > 0 ? `${keys.join('.')}: ${message}` : message;
    errors.set(name, errors.has(name) ? `${errors.get(name)} ${text}` : text);
  }
  return errors;
}
