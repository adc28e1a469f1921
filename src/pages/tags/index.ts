import type { Tags } from '../tag.js';
import { beanTags } from './beans.js';
import { compositionTags } from './composition.js';
import { coreTags } from './core.js';
import { paramTags } from './params.js';
import { sqlTags } from './sql.js';
import { wcfTags } from './wcf.js';

/** The usual prefix of each namespace. */
export const PREFIXES: ReadonlyMap<string | null, string> = new Map([
  ['urn:wcf', 'wcf'],
  ['urn:wcf:core', 'c'],
  ['urn:wcf:mc', 'mc'],
  ['urn:wcf:sql', 'sql'],
]);

let tags: Tags | undefined;

/** Made on first use, as some tags import the compiler that asks for them. */
export const allTags = (): Tags =>
  (tags ??= { ...coreTags, ...beanTags, ...wcfTags, ...sqlTags, ...paramTags, ...compositionTags() });
