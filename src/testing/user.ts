import type { FastifyInstance, InjectOptions, LightMyRequestResponse } from 'fastify';
import { WcfError } from '../errors.js';
import { failures } from '../runtime/failures.js';
import type { Parameter } from './entries.js';
import { inject } from './inject.js';
import { TestPage } from './page.js';

export interface OpenPageOptions {
  /** They go with each of the user's requests. */
  headers?: Record<string, string>;
  /** `true` gives the page that a user would see, instead of throwing, when a page or an action fails. */
  allowFailure?: boolean;
}

const MAX_REDIRECTS = 20;

const encoded = (parameters: Parameter[]): string =>
  String(
    new URLSearchParams(
      parameters.map(([name, value]): [string, string] => [
        name,
        typeof value === 'string' ? value : value.name,
      ]),
    ),
  );

/** The body of a submit. */
export async function bodyOf(parameters: Parameter[], enctype?: string): Promise<InjectOptions> {
  if (enctype?.toLowerCase() !== 'multipart/form-data')
    return { headers: { 'content-type': 'application/x-www-form-urlencoded' }, payload: encoded(parameters) };
  const data = new FormData();
  for (const [name, value] of parameters) {
    if (typeof value === 'string') data.append(name, value);
    else data.append(name, new Blob([value.content], { type: value.type }), value.name);
  }
  const body = new Response(data);
  const headers = { 'content-type': body.headers.get('content-type')! };
  return { headers, payload: Buffer.from(await body.arrayBuffer()) };
}

/** Users see only that something went wrong. A test needs to know what. */
function throwFailure(url: string, response: LightMyRequestResponse): void {
  const { raw, statusCode, body } = response;
  const isKnown = failures.has(raw.req);
  if (!isKnown && statusCode !== 500) return;
  const cause = failures.get(raw.req);
  const reason = isKnown ? ((cause as Partial<Error> | null)?.message ?? String(cause)) : body.slice(0, 1000);
  const what = statusCode === 500 ? `${url} failed with status 500` : `An action of ${url} failed`;
  throw new WcfError('WCF_TEST_PAGE_FAILED', `${what}: ${reason}`, { cause });
}

/** One person's browser: cookies and redirects over injected requests. */
export class User {
  cookies = new Map<string, string>();
  app: FastifyInstance;
  headers: Record<string, string>;
  readonly #allowFailure: boolean;

  constructor(app: FastifyInstance, { headers = {}, allowFailure = false }: OpenPageOptions) {
    this.app = app;
    this.headers = headers;
    this.#allowFailure = allowFailure;
  }

  async send(options: InjectOptions): Promise<LightMyRequestResponse> {
    const own = [...this.cookies].map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
    const cookie = [...own, this.headers.cookie ?? []].flat().join('; ');
    const response = await inject(this.app, {
      ...options,
      headers: { ...this.headers, cookie, ...options.headers },
    });
    for (const { name, value, maxAge, expires } of response.cookies) {
      if (maxAge === undefined ? expires && expires.getTime() <= Date.now() : maxAge <= 0)
        this.cookies.delete(name);
      else this.cookies.set(name, value);
    }
    return response;
  }

  async open(url: string): Promise<TestPage> {
    return this.follow(url, await this.send({ url }));
  }

  async submit(
    url: string,
    parameters: Parameter[],
    form: { method?: string; enctype?: string },
  ): Promise<TestPage> {
    if (form.method?.toLowerCase() !== 'post')
      return this.open(`${url.split('?')[0]}?${encoded(parameters)}`);
    return this.follow(
      url,
      await this.send({ method: 'POST', url, ...(await bodyOf(parameters, form.enctype)) }),
    );
  }

  /** The page that a response leads to. A redirect to another host is not followed. */
  async follow(start: string, first: LightMyRequestResponse): Promise<TestPage> {
    let [url, response] = [start, first];
    for (let count = 0; count <= MAX_REDIRECTS; count++) {
      if (!this.#allowFailure) throwFailure(url, response);
      const { location } = response.headers;
      const next = location && new URL(location, `http://localhost${url}`);
      if (!next || next.hostname !== 'localhost') return this.show(url, response);
      url = next.pathname + next.search;
      response = await this.send({ url });
    }
    throw new WcfError('WCF_TEST_REDIRECTS', `${start} redirects more than ${MAX_REDIRECTS} times`);
  }

  protected show(url: string, response: LightMyRequestResponse): TestPage {
    return new TestPage(this, url, response);
  }
}
