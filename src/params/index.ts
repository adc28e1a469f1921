import type { Context } from '../core/context.js';
import { visitOf } from '../runtime/visit.js';
import type { ParamPool } from '../state/param-pool.js';

/** The session parameters of this browser tab. */
export const paramPool = (context: Pick<Context, 'request'>): ParamPool => visitOf(context).pool;
