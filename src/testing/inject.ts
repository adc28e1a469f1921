import type { FastifyInstance, InjectOptions, LightMyRequestResponse } from 'fastify';

/**
 * As `app.inject`. Fastify may have a release of light-my-request that requires an ES module, and so
 * fails to load before Node.js 20.19 and 22.12. Our own, older release then stands in.
 */
export async function inject(app: FastifyInstance, options: InjectOptions): Promise<LightMyRequestResponse> {
  try {
    // Not awaited, so that only the failure to load is caught.
    return app.inject(options);
  } catch (error) {
    if ((error as { code?: unknown }).code !== 'ERR_REQUIRE_ESM') throw error;
  }
  const [{ default: send }] = await Promise.all([import('light-my-request'), app.ready()]);
  return send((request, response) => app.routing(request, response), options);
}
