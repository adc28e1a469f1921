import type { FastifyInstance } from 'fastify';
import { WcfError } from '../errors.js';
import { TestPage, type Navigate } from './page.js';

export type { FieldValue } from './entries.js';
export type { TestPage };

const MAX_REDIRECTS = 20;

/** Opens a page as a new user, with no browser and no socket. `headers` go with each of that user's requests. */
export function openPage(
  app: FastifyInstance,
  url: string,
  { headers = {} }: { headers?: Record<string, string> } = {},
): Promise<TestPage> {
  const cookies = new Map<string, string>();
  const navigate: Navigate = async (start, data) => {
    let [current, form] = [start, data];
    for (let count = 0; count <= MAX_REDIRECTS; count++) {
      const cookie = [
        ...[...cookies].map(([name, value]) => `${name}=${encodeURIComponent(value)}`),
        headers.cookie ?? [],
      ]
        .flat()
        .join('; ');
      const response = await app.inject({
        url: current,
        method: form ? 'POST' : 'GET',
        payload: form?.toString(),
        headers: { ...headers, cookie, ...(form && { 'content-type': 'application/x-www-form-urlencoded' }) },
      });
      for (const { name, value } of response.cookies) cookies.set(name, value);
      const next = response.headers.location
        ? new URL(response.headers.location, `http://localhost${current}`)
        : undefined;
      if (next?.hostname !== 'localhost')
        return new TestPage(current, response.statusCode, response.body, navigate);
      [current, form] = [next.pathname + next.search, undefined];
    }
    throw new WcfError('WCF_TEST_REDIRECTS', `${start} redirects more than ${MAX_REDIRECTS} times`);
  };
  return navigate(url);
}
