import type { Tags } from '../tag.js';

export const wcfTags: Tags = {};
