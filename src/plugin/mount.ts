import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { defineBeans, type SharedBeans } from '../runtime/bean-definitions.js';
import { secretsOf } from '../runtime/bookmark-url.js';
import type { Limits } from '../core/limits.js';
import type { Page, MountedSite } from '../runtime/site.js';
import { tidyPrefix } from '../runtime/urls.js';
import { EMBEDDABLE } from '../components/embeddable.js';
import { createControls } from '../components/form/controls/index.js';
import { logItems } from '../components/logform/logform.js';
import { createFunctionTable } from '../el/expression.js';
import { WcfError } from '../errors.js';
import { assertTimeZone, createTypes } from '../format/index.js';
import { Bundles } from '../i18n/bundles.js';
import type { RenderSetup } from '../render/page-renderer.js';
import { Skins } from '../render/skins.js';
import { memoryStore } from '../state/memory-store.js';
import type { Store } from '../state/store.js';
import { UploadFolder, uploadsIn } from '../state/uploads.js';
import { defaultFileLimits } from '../xml/files.js';
import { assertPluginOptions } from './option-kinds.js';
import type { WcfOptions } from './options.js';
import { PagePaths } from './page-paths.js';

const DEFAULT_LIMITS: Required<Limits> = {
  ...defaultFileLimits,
  bodySize: 4 * 1024 * 1024,
  uploadSize: 100 * 1024 * 1024,
  fields: 20_000,
  views: 32,
  sessionSize: 16 * 1024 * 1024,
  exports: 4,
  exportTime: 10 * 60_000,
};

/** One registration of the plugin. */
export interface Mount {
  readonly options: WcfOptions;
  readonly site: MountedSite;
  readonly renderSetup: RenderSetup;
  readonly store: Store;
  readonly pages: Page[];
  readonly paths: PagePaths;
  readonly sharedBeans: SharedBeans;
}

const invalid = (reason: string): WcfError => new WcfError('WCF_OPTION_INVALID', reason);

function rootOf({ root }: WcfOptions): string {
  if (typeof root !== 'string')
    throw invalid('The option "root" is required: the folder of your forms and skins');
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory())
    throw invalid(`The root "${root}" is not a folder`);
  return resolve(root);
}

function publicPrefixOf({ publicPrefix }: WcfOptions): string {
  const prefix = tidyPrefix(publicPrefix ?? '');
  if (/[?#:*\\]|\/\.\.?(\/|$)/.test(prefix))
    throw invalid(
      `The option "publicPrefix" must be a plain path, such as "/shop", but is "${publicPrefix}"`,
    );
  // Spelt as browsers spell it.
  return prefix && new URL(prefix, 'http://base.invalid').pathname;
}

function limitsOf(options: WcfOptions): Required<Limits> {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(options.limits ?? {})) {
    if (!Object.hasOwn(limits, name)) {
      throw invalid(`There is no limit "${name}". The limits are: ${Object.keys(limits).join(', ')}`);
    }
    if (value === undefined) continue;
    if (!Number.isSafeInteger(value) || value < 1)
      throw invalid(`The limit "${name}" must be a positive integer`);
    limits[name as keyof Limits] = value;
  }
  return limits;
}

function warnOnce(log: (message: string) => void): MountedSite['warn'] {
  const said = new Set<string>();
  return (message) => {
    if (said.has(message)) return;
    if (said.size >= 10_000) said.clear();
    said.add(message);
    log(message);
  };
}

export function createMount(app: FastifyInstance, options: WcfOptions, context: string): Mount {
  assertPluginOptions(options);
  const root = rootOf(options);
  const limits = limitsOf(options);
  const dev = options.dev ?? false;
  if (typeof options.timeZone === 'string') assertTimeZone(options.timeZone);
  const publicPrefix = publicPrefixOf(options);
  const paths = new PagePaths(publicPrefix);
  const site: MountedSite = {
    root,
    context,
    publicPrefix,
    limits,
    dev,
    script: options.script ?? true,
    preview: options.preview !== undefined,
    secrets: secretsOf(options.secret),
    beans: defineBeans(options.beans, options.classes ?? []),
    bundles: new Bundles({
      dir: resolve(root, options.bundles ?? '.'),
      defaultBundle: options.bundle,
      reload: dev,
      limits,
    }),
    types: createTypes(options.types),
    controls: createControls(options.controls),
    embeddable: EMBEDDABLE,
    handlers: new Map(Object.entries({ 'com.tonbeller.wcf.log.LogItems': logItems, ...options.handlers })),
    functions: createFunctionTable(options.functions),
    db: options.db,
    uploads: new UploadFolder(options.uploadDir && resolve(options.uploadDir)),
    renderParams: { ...options.renderParams },
    attributeNames: new Set(),
    passwordIds: new Set(),
    warn: warnOnce(options.preview?.warn ?? ((message) => app.log.warn(message))),
    translator: (locale) => site.bundles.translator(locale),
    uploadPath: (id) => site.uploads.pathOf(id),
    declareAttribute: (name) => void site.attributeNames.add(name),
    declareSecret: (name) => void site.passwordIds.add(name),
    findPage: (path) => paths.find(path),
  };
  const renderSetup = {
    skins: new Skins({
      root: options.preview?.xslRoot ?? root,
      limits,
      xslUri: options.xslUri,
      engine: options.engine,
      xsltFunctions: options.xsltFunctions,
      cache: options.xslCache ?? !dev,
      log: (message) => app.log.info(message),
    }),
  };
  const store = options.store ?? memoryStore();
  store.onDrop?.((records) => void site.uploads.remove(uploadsIn(records)));
  return { options, site, renderSetup, store, pages: [], paths, sharedBeans: new Map() };
}
