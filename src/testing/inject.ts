import type { FastifyInstance, InjectOptions, LightMyRequestResponse } from 'fastify';
import lightMyRequest from 'light-my-request';

/**
 * As `app.inject`, but through light-my-request 6.6. Fastify may have a later release, which requires an
 * ES module, and so fails before Node.js 20.19 and 22.12.
 */
export async function inject(app: FastifyInstance, options: InjectOptions): Promise<LightMyRequestResponse> {
  await app.ready();
  return lightMyRequest((request, response) => app.routing(request, response), options);
}
