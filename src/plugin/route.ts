import type { RenderSetup } from '../render/page-renderer.js';
import type { PageRequest } from '../runtime/page-request.js';
import type { Page } from '../runtime/site.js';
import type { PageOptions } from './options.js';

/** A page, with the options that only the plugin reads. */
export type PageRoute = Page & Pick<PageOptions, 'role' | 'title' | 'template' | 'contentType'>;

export interface RouteRequest extends PageRequest<PageRoute> {
  renderSetup: RenderSetup;
}
