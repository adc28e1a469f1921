import type { Arrival } from '../runtime/visit.js';
import type { PageRoute } from './page.js';

/** A request that holds its session's lock, and has not yet found its view. */
export interface Exchange extends Arrival {
  page: PageRoute;
  /** The page's URL, without our own parameters. */
  url: string;
  tabId: string | undefined;
  /** The ids of the uploads to remove after the request. */
  uploads: string[];
}
