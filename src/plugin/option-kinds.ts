import type { RouteShorthandOptions } from 'fastify';
import { kindOf } from '../components/options.js';
import { WcfError } from '../errors.js';
import type { PageOptions, WcfOptions } from './options.js';

type Kind = 'a string' | 'a function' | 'an array' | 'an object';

/** What each option may be, or `[]` where any value passes. The compiler refuses a list that leaves one out. */
type Kinds<Options> = Record<keyof Options, Kind[]>;

const PLUGIN: Kinds<WcfOptions> = {
  root: [],
  prefix: [],
  publicPrefix: ['a string'],
  beans: ['an object'],
  actions: ['an object'],
  pages: ['a string'],
  definitions: ['a string', 'an array'],
  classes: ['an array'],
  roles: ['a function'],
  locale: ['a string', 'a function'],
  timeZone: ['a string', 'a function'],
  bundles: ['a string'],
  bundle: ['a string'],
  types: ['an object'],
  controls: ['an object'],
  handlers: ['an object'],
  xsltFunctions: ['an object'],
  xslUri: ['a string'],
  renderParams: ['an object'],
  template: ['a function'],
  store: ['an object'],
  db: ['an object'],
  uploadDir: ['a string'],
  origins: ['an array'],
  limits: ['an object'],
  functions: [],
  xslCache: [],
  engine: [],
  script: [],
  secret: [],
  dev: [],
  preview: [],
};

/** All other options of a page are Fastify's. */
export const PAGE_OPTIONS: Kinds<Omit<PageOptions, keyof RouteShorthandOptions>> = {
  components: ['an array'],
  beans: ['an object'],
  actions: ['an object'],
  role: ['a string'],
  title: ['a string', 'a function'],
  template: ['a function'],
  contentType: ['a string'],
  connect: ['an array'],
  strict: [],
};

/** Plain JavaScript has no compiler to catch these, and most would fail only in a request. */
function assertKinds<Options extends object>(
  options: Options,
  kinds: Partial<Kinds<Options>>,
  owner: string,
): void {
  for (const [name, expected] of Object.entries(kinds) as [keyof Options & string, string[]][]) {
    const value = options[name];
    if (value == null || expected.length === 0 || expected.includes(kindOf(value))) continue;
    const reason = `The option "${name}" of ${owner} must be ${expected.join(' or ')}, but is ${kindOf(value)}`;
    throw new WcfError('WCF_OPTION_INVALID', reason);
  }
}

export function assertPluginOptions(options: WcfOptions): void {
  assertKinds(options, PLUGIN, 'the plugin');
  if (options.store && typeof options.store.acquire !== 'function') {
    const reason = 'The option "store" needs acquire(), as memoryStore() and redisStore() have it';
    throw new WcfError('WCF_OPTION_INVALID', reason);
  }
}

export const assertPageOptions = (options: PageOptions, path: string): void =>
  assertKinds(options, PAGE_OPTIONS, `the page ${path}`);
