import { dirname, resolve } from 'node:path';
import type { Controls } from '../../components/form/vocabulary.js';
import {
  createFunctionTable,
  typeOfJsonSchema,
  typeOfSample,
  type FunctionTable,
} from '../../el/expression.js';
import { createTypes, type FieldType } from '../../format/index.js';
import { loadModel } from '../../xml/model.js';
import type { XsltFunctions } from '../../xslt/extensions.js';
import { rootFor } from '../root.js';
import type { Shape } from './shapes.js';

export interface Settings {
  root: string;
  /** Default: the root. */
  bundles: string | undefined;
  bundle: string | undefined;
  types: ReadonlyMap<string, FieldType>;
  controls: Controls;
  functions: FunctionTable;
  xsltFunctions?: XsltFunctions;
  model: Shape | undefined;
}

/** Of an application's types only the names are known, so they take any text. */
export function typesWith(names: string[] = []): Settings['types'] {
  const anyText: FieldType = { format: String, parse: (text) => text };
  return createTypes(Object.fromEntries(names.map((name) => [name, anyText])));
}

/** Likewise its functions take any arguments. They are never called. */
export function functionsWith(names: string[] = []): FunctionTable {
  const overloads = [{ flags: 'fv' }, { flags: 'fv*', rest: true }];
  return createFunctionTable(
    names.map((name) => ({ name, description: name, overloads, evaluate: () => null })),
  );
}

export function isJsonSchema(data: unknown): boolean {
  const { $schema, $ref, type, properties } = (data ?? {}) as Record<string, unknown>;
  if (typeof $schema === 'string') return /json-schema\.org/.test($schema);
  return typeof $ref === 'string' || (type === 'object' && typeof properties === 'object');
}

export function loadShape(file: string, root: string | undefined): Shape {
  const data = loadModel(file, { root: rootFor(file, resolve(root ?? dirname(file))) });
  const isXml = /\.xml$/i.test(file);
  if (!isXml && isJsonSchema(data)) return { type: typeOfJsonSchema(data) };
  return { type: typeOfSample(data), sample: data, isXml };
}
