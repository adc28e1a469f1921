import type { Context } from '../dispatch/context.js';
import { visitOf } from '../dispatch/visit.js';
import type { ParamPool } from './pool.js';

/** The session parameters of this browser tab. */
export const paramPool = (context: Pick<Context, 'request'>): ParamPool => visitOf(context).pool;
