import type { Context } from '../core/context.js';
import { openPageOf } from '../runtime/open-page.js';
import type { ParamPool } from '../state/param-pool.js';

/** The session parameters of this browser tab. */
export const paramPool = (context: Pick<Context, 'request'>): ParamPool => openPageOf(context).pool;
