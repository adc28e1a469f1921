import type { Tags } from '../tag.js';

export const compositionTags: Tags = {};
