import { WcfError } from '../errors.js';
import { element, type Element } from '../xml/dom.js';
import { serializeXml } from '../xml/serialize.js';

/** The part of JSON Schema that a draft uses. */
export interface Schema {
  $ref?: string;
  type?: string | string[];
  title?: string;
  description?: string;
  format?: string;
  enum?: unknown[];
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  anyOf?: Schema[];
  oneOf?: Schema[];
  minimum?: number;
  maximum?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  readOnly?: boolean;
}

const FORMATS: Record<string, string> = { date: 'date', 'date-time': 'dateTime', email: 'email', uri: 'url' };
const SAMPLE_FORMATS = {
  date: /^\d{4}-\d\d-\d\d$/,
  'date-time': /^\d{4}-\d\d-\d\dT\d\d:\d\d/,
  email: /^[^\s@]+@[^\s@]+\.\w+$/,
  uri: /^https?:\/\/\S+$/,
};

export function schemaOfSample(value: unknown): Schema {
  if (Array.isArray(value)) return { type: 'array', items: schemaOfSample(value[0]) };
  if (typeof value === 'number') return { type: Number.isInteger(value) ? 'integer' : 'number' };
  if (typeof value === 'string')
    return {
      type: 'string',
      format: Object.entries(SAMPLE_FORMATS).find(([, pattern]) => pattern.test(value))?.[0],
    };
  if (typeof value !== 'object' || value === null)
    return { type: typeof value === 'boolean' ? 'boolean' : 'string' };
  return {
    type: 'object',
    properties: Object.fromEntries(Object.entries(value).map(([key, item]) => [key, schemaOfSample(item)])),
  };
}

function labelOf(key: string): string {
  const words = key
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[_-]+/g, ' ')
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

const pathOf = (prefix: string, key: string): string =>
  /^[\p{L}_][\p{L}\p{N}_]*$/u.test(key)
    ? `${prefix}${prefix && '.'}${key}`
    : `${prefix}[${JSON.stringify(key)}]`;

const kindOf = ({ type, properties, enum: values }: Schema): string =>
  [type].flat().find((name) => name && name !== 'null') ??
  (properties ? 'object' : typeof values?.[0] === 'number' ? 'number' : 'string');

const typeOf = (schema: Schema): string =>
  ({ integer: 'int', number: 'double' })[kindOf(schema)] ?? FORMATS[schema.format ?? ''] ?? 'string';

const itemsOf = (values: unknown[], name: string): Element[] =>
  values.flatMap((value) =>
    value === null ? [] : element(name, { value: String(value), label: String(value) }),
  );

/** `refs` are those on the way here: a schema that holds itself is followed once. */
function controlsOf(
  given: Schema,
  root: Schema,
  path: string,
  key: string,
  required: boolean,
  refs: string[],
): Element[] {
  const { $ref, anyOf, oneOf, ...own } = given;
  if ($ref !== undefined) {
    const target = $ref
      .split('/')
      .slice(1)
      .reduce<unknown>((found, step) => (found as Record<string, unknown> | undefined)?.[step], root);
    if (!$ref.startsWith('#') || !target)
      throw new WcfError('WCF_MODEL_INVALID', `The $ref "${$ref}" names nothing in this file`);
    return refs.includes($ref)
      ? []
      : controlsOf({ ...target, ...own }, root, path, key, required, [...refs, $ref]);
  }
  const choice = (anyOf ?? oneOf)?.find(({ type }) => type !== 'null');
  if (choice) return controlsOf({ ...choice, ...own }, root, path, key, required, refs);

  const [kind, label] = [kindOf(own), own.title ?? labelOf(key)];
  if (kind === 'object') {
    const inner = Object.entries(own.properties ?? {}).flatMap(([name, schema]) =>
      controlsOf(schema, root, pathOf(path, name), name, own.required?.includes(name) ?? false, refs),
    );
    return path ? [element('subtitle', { value: label }), ...inner] : inner;
  }
  const common = {
    modelReference: path || '.',
    label,
    hint: own.description,
    required: required || undefined,
    disabled: own.readOnly || undefined,
  };
  const { items = {} } = own;
  if (kind === 'array' && items.enum)
    return [element('checkBoxes', { type: typeOf(items), ...common }, itemsOf(items.enum, 'checkBox'))];
  if (kind === 'array')
    return [
      element(
        'repeat',
        { modelReference: common.modelReference, label },
        controlsOf(items, root, '', key, false, refs),
      ),
    ];
  if (kind === 'boolean') return [element('checkBox', { ...common, required: undefined })];
  if (own.enum) return [element('listBox1', { type: typeOf(own), ...common }, itemsOf(own.enum, 'listItem'))];
  if (/password/i.test(`${key} ${own.format}`)) return [element('password', common)];
  // A pattern of JSON Schema may match anywhere, and ours must match the whole text.
  const pattern = own.pattern && (/^\^[^|]*\$$/.test(own.pattern) ? own.pattern : `.*(?:${own.pattern}).*`);
  const limits = {
    min: own.minimum,
    max: own.maximum,
    minlength: own.minLength,
    maxlength: own.maxLength,
    pattern,
  };
  return [element('textField', { type: typeOf(own), ...common, ...limits })];
}

function indented(node: Element, indent: string): string {
  const empty = serializeXml(node.cloneNode(false));
  if (node.children.length === 0) return `${indent}${empty}\n`;
  const children = node.children.map((child) => indented(child, `${indent}  `)).join('');
  return `${indent}${empty.slice(0, -2)}>\n${children}${indent}</${node.nodeName}>\n`;
}

/** An xform with a control for each property. */
export function draftForm(schema: Schema, name: string): string {
  const controls =
    kindOf(schema) === 'object' || schema.$ref ? controlsOf(schema, schema, '', name, false, ['#']) : [];
  if (controls.length === 0)
    throw new WcfError('WCF_MODEL_INVALID', 'The model must be an object with at least one property');
  const buttons = element(
    'buttons',
    {},
    element('button', { action: 'validate', label: 'Save' }),
    element('button', { action: 'revert', label: 'Reset' }),
  );
  return indented(
    element(
      'xform',
      { style: 'twocolumn' },
      element('title', { value: schema.title ?? labelOf(name) }),
      controls,
      buttons,
    ),
    '',
  );
}
