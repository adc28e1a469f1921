import { statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import Fastify, { type FastifyInstance } from 'fastify';
import { WcfError } from '../errors.js';
import { form } from '../components/form/form.js';
import type { Component } from '../core/component.js';
import type { WcfOptions } from '../plugin/options.js';
import { wcf } from '../pages/plugin.js';
import { loadModel } from '../xml/model.js';
import { parseParams, warn } from './arguments.js';
import { additionsIn } from './config.js';
import { plainLogger } from './logger.js';
import { rootFor } from './root.js';

export const FORM_OPTIONS = {
  model: { type: 'string' },
  xsl: { type: 'string' },
  root: { type: 'string' },
  bundles: { type: 'string' },
  bundle: { type: 'string' },
  param: { type: 'string', multiple: true },
  role: { type: 'string', multiple: true },
  'time-zone': { type: 'string' },
} as const;

export const FORM_USAGE = `  --model FILE        The model, as JSON or XML
  --xsl FILE          A skin in place of the default one
  --root DIR          The folder that files may be read from (default: the form's)
  --bundles DIR       The folder of the bundles (default: the root)
  --bundle NAME       The default bundle
  --param NAME=VALUE  A render parameter; may be repeated
  --role NAME         A role of the user; may be repeated
  --time-zone ZONE    The zone of times, such as Europe/Oslo (default: UTC)
`;

type FormValues = Partial<Record<'model' | 'xsl' | 'root' | 'bundles' | 'bundle' | 'time-zone', string>> &
  Partial<Record<'param' | 'role', string[]>>;

export interface FormApp {
  app: FastifyInstance;
  component: Component;
}

function modelBean(file: string | undefined, root: string): NonNullable<WcfOptions['beans']> {
  const load = (): unknown => (file ? loadModel(resolve(file), { root: rootFor(file, root) }) : {});
  const stamp = (): number => (file ? (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) : 0);
  load();
  return {
    // Each session edits its own copy, until the file is edited.
    copy: { scope: 'session', create: () => ({ stamp: stamp(), model: load() }) },
    async model({ bean }) {
      const copy = await bean<{ stamp: number; model: unknown }>('copy');
      if (copy.stamp !== stamp()) Object.assign(copy, { model: load(), stamp: stamp() });
      return copy.model;
    },
  };
}

/** An application around one form whose code may not exist yet. Its model is the bean `model`. */
export async function createFormApp(
  file: string,
  values: FormValues,
  options: Partial<WcfOptions>,
): Promise<FormApp> {
  const renderParams = parseParams(values.param);
  const root = resolve(values.root ?? dirname(file));
  if (values.bundles && !statSync(values.bundles, { throwIfNoEntry: false })?.isDirectory()) {
    throw new WcfError('WCF_FILE_NOT_FOUND', `The folder of the bundles, ${values.bundles}, does not exist`);
  }
  const xslRoot = values.xsl === undefined ? root : rootFor(values.xsl, root);
  const uriOf = (path: string, base: string): string =>
    `/${relative(base, resolve(path)).split(sep).join('/')}`;
  const app: FastifyInstance = Fastify({
    loggerInstance: plainLogger(options.dev ?? false),
    forceCloseConnections: true,
  });
  await app.register(wcf, {
    root,
    renderParams,
    bundles: values.bundles && resolve(values.bundles),
    bundle: values.bundle,
    timeZone: values['time-zone'],
    roles: () => values.role,
    xslUri: values.xsl && uriOf(values.xsl, xslRoot),
    beans: modelBean(values.model, root),
    preview: { warn, xslRoot },
    ...(await additionsIn([root, '.'])),
    ...options,
  });
  return { app, component: form({ id: 'form', xmlUri: uriOf(file, root), model: '#{model}' }) };
}
