import type { Tags } from '../tag.js';
import { beanTags } from './beans.js';
import { compositionTags } from './composition.js';
import { coreTags } from './core.js';
import { paramTags } from './params.js';
import { recordTags } from './records.js';
import { sqlTags } from './sql.js';
import { wcfTags } from './wcf.js';

export const TAGS: Tags = {
  ...coreTags,
  ...beanTags,
  ...wcfTags,
  ...sqlTags,
  ...recordTags,
  ...paramTags,
  ...compositionTags,
};
