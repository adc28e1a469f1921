// Types from sample data and from JSON Schemas. Properties are worked out on demand, as both may be cyclic.
import { ABSENT, isMap, javaGetter, member, memberNames } from './members.js';
import { isDecimalText } from './numeric.js';
import { stepOf } from './path-syntax.js';
import { LOGICAL, NUMERIC, setOf, STRING, VALUE, type Type } from './types.js';
import { categoryOf, isObject, toList } from './values.js';

const MAX_NESTING = 32;

function objectType<Source>(
  entries: () => Iterable<readonly [string, Source]>,
  typeOf: (sources: Source[]) => Type,
  open: boolean,
): Type {
  let properties: Map<string, Type> | undefined;
  return {
    category: 'member',
    open,
    get properties() {
      if (properties) return properties;
      const sources = new Map<string, Source[]>();
      for (const [name, source] of entries())
        (sources.get(name) ?? sources.set(name, []).get(name)!).push(source);
      return (properties = new Map([...sources].map(([name, all]) => [name, typeOf(all)])));
    },
  };
}

function* entriesOf(owner: object): Generator<[string, unknown]> {
  if (isMap(owner)) {
    for (const [key, value] of owner) yield [String(key), value];
    return;
  }
  for (const name of new Set([...Object.keys(owner), ...memberNames(owner)])) {
    try {
      const own = member(owner, stepOf({ text: name }, name, true));
      const getter = own === ABSENT ? javaGetter(owner, name) : undefined;
      if (getter) yield [name, getter.length > 0 ? undefined : getter()];
      else if (own !== ABSENT && typeof own !== 'function') yield [name, own];
    } catch {
      // A getter that fails on the sample still exists.
      yield [name, undefined];
    }
  }
}

// Such text may stand for a number or a truth value, as all values of XML data do.
const isPlainText = (text: string): boolean => !isDecimalText(text) && !/^(?:true|false|)$/.test(text);

function typeOfSamples(samples: readonly unknown[], nesting = 0): Type {
  const values = samples.filter((value) => value != null);
  const category = categoryOf(values[0]);
  if (nesting > MAX_NESTING || values.some((value) => categoryOf(value) !== category)) return VALUE;
  switch (category) {
    case 'null':
      return VALUE;
    case 'string':
      return (values as string[]).some(isPlainText) ? STRING : VALUE;
    case 'set':
      return setOf(typeOfSamples([...new Set(values)].flatMap(toList), nesting + 1));
    case 'member':
      return objectType(
        () => (values as object[]).flatMap((value) => [...entriesOf(value)]),
        (all) => typeOfSamples(all),
        values.some(isMap),
      );
    default:
      return { category };
  }
}

/** The elements of a list pool their properties. Null and an empty list tell nothing. */
export const typeOfSample = (value: unknown): Type => typeOfSamples([value]);

type Schema = Record<string, unknown>;

function follow(root: unknown, reference: string): unknown {
  if (reference !== '#' && !reference.startsWith('#/')) return undefined;
  return reference
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))
    .reduce<unknown>(
      (at, key) => (isObject(at) && Object.hasOwn(at, key) ? (at as Schema)[key] : undefined),
      root,
    );
}

/** The schemas, and all that they refer to or combine. */
function branchesOf(schemas: readonly unknown[], root: unknown): Schema[] {
  const all = new Set(schemas);
  for (const schema of all as Set<Schema>) {
    if (!isObject(schema)) continue;
    if (typeof schema.$ref === 'string') all.add(follow(root, schema.$ref) ?? { additionalProperties: true });
    for (const key of ['allOf', 'anyOf', 'oneOf', 'then', 'else']) {
      for (const branch of [schema[key]].flat()) all.add(branch);
    }
  }
  return [...all].filter(isObject) as Schema[];
}

function kindsOf(schema: Schema): unknown[] {
  if (schema.type) return [schema.type].flat().map((kind) => (kind === 'integer' ? 'number' : kind));
  if (schema.properties) return ['object'];
  if (schema.items) return ['array'];
  const values = Array.isArray(schema.enum) ? schema.enum : [schema.const];
  return values.flatMap((value) => (value == null ? [] : typeof value));
}

function typeOfSchemas(schemas: readonly unknown[], root: unknown, nesting = 0): Type {
  const branches = branchesOf(schemas, root);
  const kinds = new Set(branches.flatMap(kindsOf).filter((kind) => kind !== 'null'));
  switch (kinds.size === 1 && nesting <= MAX_NESTING && [...kinds][0]) {
    case 'number':
      return NUMERIC;
    case 'boolean':
      return LOGICAL;
    case 'string':
      return branches.some(({ format, pattern }) => format === 'decimal' || pattern) ? VALUE : STRING;
    case 'array': {
      const items = branches.flatMap(({ items, prefixItems }) => [items, prefixItems].flat());
      return setOf(typeOfSchemas(items, root, nesting + 1));
    }
    case 'object':
      return objectType(
        () => branches.flatMap(({ properties }) => Object.entries(properties ?? {})),
        (all) => typeOfSchemas(all, root),
        branches.some((schema) => schema.additionalProperties || schema.patternProperties) ||
          !branches.some((schema) => schema.properties),
      );
    default:
      return VALUE;
  }
}

/** An object has only the properties that are listed, unless the schema expressly allows more. */
export const typeOfJsonSchema = (schema: unknown): Type => typeOfSchemas([schema], schema);
